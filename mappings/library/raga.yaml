# Another raga is one word away: handsong list names them.
format: 1
about: Raga Yaman on D in just intonation, over a drone; D switches the drone off and on
extends: tablet
tuning: D raga yaman
set: {drone: 70%, drone_pitch: D3, vibrato: 0}

controls:
  pitch: {from: tablet.x, range: [G#2, D5], attract: 100%}
  drone: {from: keys.key, toggle: d, range: [70%, 0]}
