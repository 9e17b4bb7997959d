format: 1
about: A plain baritone
range: [Bb2, F#4]
passaggio: D4
tract: parallel
rules: {register: false}
set: {breathiness: 5%, vibrato_rate: 5.5 Hz}
vowels:
  a: {formants: [700, 1200, 2600, 3000, 3400], bandwidths: [80, 90, 120, 130, 140], levels: [0, -6, -12, -14, -22]}
  i: {formants: [300, 2.1 kHz, 2800, 3250, 3600], bandwidths: [50, 90, 100, 120, 120], levels: [0, -15, -14, -18, -30]}
higher: {formants: [4100, 5800, 7500], bandwidths: [350, 600, 900], levels: [-26, -32, -40]}
life: {shading: 50%, inflection: 120%, vibrato: 20 cents, air: [-40, -38, -36]}
