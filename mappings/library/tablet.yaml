# Sing with a pen, after Instrument 2 of RT-CALM (D'Alessandro and others, 2006).
# For a copy of your own to change: handsong new mine.yaml --from tablet
format: 1
about: A pen sings pitch from left to right, effort from bottom to top, and volume by pressure
voice: tenor
set: {reverb: 25%, reverb_time: 0.7 s, gain: 3.5 dB}      # a small room; reverb: 0 is wholly dry

devices:                # your name for it: its profile
  tablet: tablet
  keys: keyboard
  pedals: fcb1010       # a device that is absent joins when it is plugged in

controls:               # what is played: the gesture that plays it
  # Three octaves, with no frets: portamento comes from the hand, and so can vibrato.
  pitch: {from: tablet.x, range: [A2, A5]}

  # The dead zone keeps a pen that barely rests on the tablet silent, and the curve makes a light hand enough.
  volume: {from: tablet.pressure, dead_zone: 2%, curve: fast-start}

  # One gesture can move several things: quiet and lax at the bottom, loud and pressed at the top.
  effort: {from: tablet.y, through: [0, 50%, 80%]}
  tension: {from: tablet.y, range: [25%, 75%]}

  # With "choose", each key sets a value.
  vowel:
    - {from: keys.key, choose: {a: a, e: e, i: i, o: o, u: u}, glide: 80 ms}
    - {from: pedals.expression, through: [u, o, a, e, i], takeover: catch-up}
  voice: {from: keys.key, choose: {1: bass, 2: tenor, 3: countertenor, 4: alto, 5: soprano}}

  # With "step", each key adds an amount. B and H add; the key to the left of each takes away.
  # The range stops V at the little breath that every voice has.
  breathiness: {from: keys.key, step: {v: -20%, b: 20%}, range: [10%, 100%], glide: 150 ms}
  hoarseness: {from: keys.key, step: {g: -20%, h: 20%}, glide: 150 ms}

  # The arrows shift the range of pitch, and narrow it for finer control.
  transpose: {from: keys.key, step: {left: -1 octave, right: 1 octave}}
  zoom: {from: keys.key, step: {down: -1 octave, up: 1 octave}}

  # The pedal board's switches call up a voice, or one of the presets below.
  preset:
    from: pedals.program
    choose: {1: bass, 2: tenor, 3: countertenor, 4: alto, 5: soprano, 6: opera, 7: airy, 8: gravel}

presets:
  opera: {voice: soprano, set: {vibrato: 70 cents}}
  airy: {voice: alto, set: {breathiness: 50%}}
  gravel: {voice: bass, set: {hoarseness: 70%, breathiness: 20%}}
