# The first three formants are the means of the 33 men of Peterson and Barney (1952, JASA 24); `a` is their "hod".
# The rest are estimates: the levels follow those of resonators in series.
format: 1
about: An untrained man, with Peterson and Barney's ten vowels
range: [G2, E4]
passaggio: E4
rules: {larynx: off}  # the formants stay as they were measured
set: {pitch: C3, breathiness: 15%, drift: 50%}
life: {vibrato: 12 cents, air: [-42, -37, -37]}

vowels:
  a: {formants: [718, 1091, 2442, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -7, -30, -37, -45]}
  i: {formants: [267, 2294, 2937, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -19, -18, -24, -35]}
  u: {formants: [307, 876, 2239, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -18, -34, -40, -46]}
  ih: {formants: [392, 1993, 2569, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -14, -18, -28, -36]}
  eh: {formants: [526, 1854, 2481, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -11, -16, -26, -34]}
  ae: {formants: [664, 1727, 2420, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -8, -15, -26, -34]}
  ah: {formants: [631, 1192, 2377, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -10, -28, -36, -44]}
  aw: {formants: [568, 836, 2403, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -8, -34, -40, -46]}
  uh: {formants: [437, 1023, 2245, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -14, -34, -40, -46]}
  er: {formants: [489, 1360, 1709, 3500, 4200], bandwidths: [60, 80, 110, 160, 200], levels: [0, -10, -14, -40, -46]}

higher: {formants: [5200, 6300, 7600], bandwidths: [450, 600, 900], levels: [-36, -40, -44]}
