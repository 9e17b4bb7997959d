# A low larynx and a half-closed mouth darken the vowels; the folds are pressed and rough.
format: 1
about: A dark, pressed, rough chant with a wide, slow vibrato
range: [F2, D4]
passaggio: A4  # above the range
rules: {jaw: off, larynx: off}
set: {pitch: D3, effort: 75%, tension: 70%, breathiness: 15%, hoarseness: 20%, growl: 12%, vibrato: 0.7, vibrato_rate: 4.6 Hz}
life: {shading: 70%, inflection: 150%, air: [-39, -38, -39]}

vowels:
  a: {formants: [540, 930, 2350, 2950, 3400], bandwidths: [70, 80, 120, 140, 160], levels: [0, -4, -18, -20, -30]}
  i: {formants: [300, 1750, 2350, 2950, 3400], bandwidths: [70, 80, 120, 140, 160], levels: [0, -16, -18, -22, -30]}
  o: {formants: [410, 720, 2350, 2900, 3400], bandwidths: [70, 80, 120, 140, 160], levels: [0, -6, -24, -25, -35]}
  u: {formants: [330, 880, 2200, 2900, 3400], bandwidths: [70, 80, 120, 140, 160], levels: [0, -14, -24, -27, -36]}

higher: {formants: [4000, 5400, 7000], bandwidths: [350, 600, 900], levels: [-34, -40, -46]}
