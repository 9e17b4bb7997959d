# The tablet, with every note drawn into tune. Lower `attract` as your aim improves.
format: 1
about: The tablet with every note drawn into tune, over two octaves; D switches a drone on and off
extends: tablet
set: {drone_pitch: C3}

controls:
  # To keep to a key, write: attract: {scale: C major}
  pitch: {from: tablet.x, range: [A2, A4], attract: 100%}
  drone: {from: keys.key, toggle: d}
