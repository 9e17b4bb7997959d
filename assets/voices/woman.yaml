# The first three formants are the means of the 28 women of Peterson and Barney (1952, JASA 24); `a` is their "hod".
# The rest are estimates: the levels follow those of resonators in series.
format: 1
about: An untrained woman, with Peterson and Barney's ten vowels
range: [F3, E5]
passaggio: A4
rules: {larynx: off}  # the formants stay as they were measured
set: {pitch: A3, breathiness: 22%, drift: 50%}
life: {vibrato: 15 cents, air: [-40, -37, -37]}

vowels:
  a: {formants: [864, 1229, 2783, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -6, -32, -40, -46]}
  i: {formants: [310, 2783, 3312, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -17, -18, -26, -37]}
  u: {formants: [378, 961, 2666, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -17, -34, -40, -46]}
  ih: {formants: [441, 2474, 3063, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -14, -17, -27, -36]}
  eh: {formants: [608, 2334, 2999, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -10, -14, -24, -33]}
  ae: {formants: [863, 2049, 2832, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -7, -14, -25, -33]}
  ah: {formants: [758, 1409, 2768, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -9, -28, -37, -45]}
  aw: {formants: [587, 915, 2736, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -9, -34, -40, -46]}
  uh: {formants: [469, 1162, 2685, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -15, -34, -40, -46]}
  er: {formants: [503, 1641, 1977, 4100, 4950], bandwidths: [70, 90, 130, 180, 230], levels: [0, -10, -14, -40, -46]}

higher: {formants: [5900, 7000, 8400], bandwidths: [450, 600, 900], levels: [-36, -40, -44]}
