# Breath alone. The open glottis damps the formants and raises the first. Lower `breathiness` to let a note in.
format: 1
about: Breath with no note
range: [C3, C5]
rules: {tuning: off}  # there are no harmonics to tune to
set: {breathiness: 100%, effort: 55%}
life: {shading: 40%, vibrato: 0, air: [-36, -30, -28]}

vowels:
  a: {formants: [880, 1300, 2650, 3600, 4300], bandwidths: [170, 140, 170, 220, 280], levels: [0, 0, -7, -11, -18]}
  i: {formants: [400, 2400, 3050, 3700, 4400], bandwidths: [170, 140, 170, 220, 280], levels: [-6, 0, -1, -6, -13]}
  u: {formants: [420, 950, 2400, 3500, 4300], bandwidths: [170, 140, 170, 220, 280], levels: [0, -3, -15, -18, -24]}

higher: {formants: [5500, 6800, 8500], bandwidths: [600, 800, 1100], levels: [-18, -22, -28]}
