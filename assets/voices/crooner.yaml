# Sung softly, close to a microphone: lax folds, some breath, and no singer's formant.
format: 1
about: A soft, warm, airy baritone with an easy vibrato
range: [G2, F4]
passaggio: D4
set: {pitch: E3, effort: 45%, tension: 35%, breathiness: 30%, vibrato: 0.25, vibrato_rate: 5.2 Hz}
life: {shading: 120%, inflection: 130%, vibrato: 25 cents, air: [-39, -36, -35]}

vowels:
  a: {formants: [640, 1080, 2450, 3350, 3900], bandwidths: [90, 100, 140, 190, 240], levels: [0, -6, -20, -25, -32]}
  i: {formants: [290, 2050, 2700, 3400, 3900], bandwidths: [90, 100, 140, 190, 240], levels: [0, -18, -20, -25, -32]}
  o: {formants: [440, 800, 2400, 3300, 3900], bandwidths: [90, 100, 140, 190, 240], levels: [0, -7, -27, -30, -36]}
  u: {formants: [320, 820, 2250, 3250, 3900], bandwidths: [90, 100, 140, 190, 240], levels: [0, -15, -32, -34, -40]}

higher: {formants: [5500, 6900, 8600], bandwidths: [500, 700, 1000], levels: [-32, -34, -38]}
