# The first three formants are the means of the 15 children of Peterson and Barney (1952, JASA 24); `a` is their "hod".
# The rest are estimates: the levels follow those of resonators in series.
format: 1
about: A small child, with Peterson and Barney's ten vowels
range: [B3, G5]
passaggio: C5
rules: {larynx: off, notch: off}  # the formants stay as they were measured
set: {pitch: C4, breathiness: 25%, drift: 70%}
life: {vibrato: 8 cents, air: [-39, -37, -38]}

vowels:
  a: {formants: [1030, 1383, 3188, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -6, -33, -40, -46]}
  i: {formants: [360, 3178, 3763, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -18, -18, -26, -37]}
  u: {formants: [432, 1193, 3250, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -19, -34, -40, -46]}
  ih: {formants: [534, 2744, 3604, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -16, -19, -26, -36]}
  eh: {formants: [700, 2616, 3564, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -13, -16, -24, -33]}
  ae: {formants: [1017, 2334, 3366, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -8, -15, -24, -32]}
  ah: {formants: [855, 1592, 3328, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -10, -29, -36, -44]}
  aw: {formants: [694, 1064, 3263, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -9, -34, -40, -46]}
  uh: {formants: [560, 1402, 3332, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -16, -34, -40, -46]}
  er: {formants: [569, 1806, 2194, 4700, 5600], bandwidths: [80, 110, 150, 200, 260], levels: [0, -10, -14, -40, -46]}

higher: {formants: [6700, 7900, 9300], bandwidths: [500, 700, 900], levels: [-36, -40, -44]}
