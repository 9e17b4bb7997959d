format: 1
devices: {pedals: fcb1010}
set: {gain: -3 dB, reverb_time: 1.5 s}
controls:
  piece: {from: pedals.program, choose: {20: next, 19: previous, 1: 2}}
  record: {from: pedals.program, choose: {18: toggle}}
pieces:
  - {title: Entrée, mapping: mapping.yaml, voice: living-voice.yaml, backing: sound.wav}
  - title: Lied
    mapping: postures.yaml
    language: de
    lyrics: schön
