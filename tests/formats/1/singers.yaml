format: 1
devices:
  pad: tablet
  keys: keyboard
  piano: {profile: midi-keyboard, notes: [A0, B3]}
clock: piano
singers:
  high:
    voice: living-voice.yaml
    language: it
    lyrics: ciao
    controls:
      pitch: {from: pad.x, range: [C2, C6]}
      volume: pad.pressure
  low:
    voice: voice.yaml
    set: {pan: 30%}
    controls: {pitch: piano.note, volume: piano.velocity}
harmony:
  scale: C major
  voices: [{steps: 2, voice: voice.yaml, set: {pan: -50%}}]
  chord: piano
controls:
  harmony: {from: keys.key, toggle: c, range: [100%, 0]}
  loop: {from: keys.key, choose: {l: record, k: undo, j: clear, m: mute}}
