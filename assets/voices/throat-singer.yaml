# A pressed, buzzing source gives `overtone` strong harmonics to pick from. Add `growl` for kargyraa.
format: 1
about: A pressed, steady drone, for overtones and growl
range: [A1, G3]
passaggio: G4  # chest all the way
rules: {heartbeat: off, larynx: off}
set: {pitch: C3, vowel: o, effort: 75%, tension: 75%, breathiness: 4%, drift: 15%}
life: {shading: 40%, inflection: 60%, vibrato: 0, air: [-40, -38, -38]}

vowels:  # narrow formants, as the throat is held tight
  a: {formants: [620, 1000, 2200, 2900, 3400], bandwidths: [50, 50, 80, 120, 140], levels: [0, -3, -14, -20, -28]}
  i: {formants: [280, 1950, 2400, 3000, 3400], bandwidths: [40, 50, 80, 120, 140], levels: [0, -8, -12, -20, -28]}
  o: {formants: [430, 800, 2150, 2850, 3400], bandwidths: [40, 45, 80, 120, 140], levels: [0, -3, -16, -22, -30]}
