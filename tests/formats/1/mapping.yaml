format: 1
about: Every section of a mapping, façade and all
extends: parent.yaml
voice: voice.yaml
source: calm
tract: parallel
tuning: scale.scl
keymap: keymap.kbm
reference: 440 Hz
chords: false
lyrics: ""
devices:
  hand: {profile: profile.yaml, port: 9100}
  keys: keyboard
  pedal: {type: midi, channel: 2, inputs: {swell: {source: cc7, range: [3, 124]}}}
set: {drift: 0, vibrato: 0 cents, reverb: 0%}
controls:
  pitch: {from: hand.x, range: [A2, A4], attract: {scale: Bb dorian, strength: 0%}}
  volume: {from: hand.squeeze, dead_zone: 2%, curve: slow-start, smooth: 10 ms}
  effort, tension: {from: "max(hand.x, 30%)", range: [0.3, 0.7], smooth: adaptive}
  breathiness:
    combine: maximum
    sources: [pedal.swell, {from: hand.x, when: hand.squeeze < 0.1 and hand.x > 0.9}]
  vowel:
    - {from: keys.key, choose: {a: a, i: i}, glide: 80 ms}
    - {from: pedal.swell, through: [u, o, a], takeover: catch-up}
  transpose: {from: keys.key, step: {up: 1 octave}}
  preset: {from: keys.key, choose: {1: buzz, 2: bass}}
  source: {from: keys.key, choose: {3: pulse, 4: fm.yaml, 5: oboe}}
  hoarseness: none
presets:
  buzz: {voice: tenor, source: pulse, tract: cascade, set: {growl: 10%}}
