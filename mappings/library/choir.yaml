# The wheels, pedals and vowel keys are those of the mapping "keyboard", and move every singer.
format: 1
about: Chords from a MIDI keyboard or the computer's keys, with several singers a note, in a hall
extends: keyboard
chords: true

set: {choir: 4, reverb: 30%, reverb_time: 2.2 s}      # singers on each note

controls:
  pitch: [piano.note, keys.note]

  # A choir comes in and fades more gently than a key moves.
  volume:
    combine: product
    sources:
      - {from: "max(piano.velocity ** 0.5, keys.velocity)", smooth: 30 ms}
      - piano.expression
      - piano.breath

  choir: {from: keys.key, step: {down: -1, up: 1}, range: [1, 12]}
  reverb: {from: keys.key, step: {left: -10%, right: 10%}}
