# A tract about half as long again as a man's, over folds so slow that single pulses can be heard.
format: 1
about: A huge, rumbling voice, below any bass
range: [E1, G3]
passaggio: D4  # above the range
rules: {notch: off}  # it would lie above all of this voice
set: {pitch: C2, effort: 65%, tension: 42%, breathiness: 18%, hoarseness: 10%, vibrato_rate: 4 Hz}
life: {vibrato: 15 cents, air: [-42, -42, -45]}

vowels:
  a: {formants: [470, 740, 1650, 2150, 2550], bandwidths: [55, 65, 90, 110, 130], levels: [0, -4, -15, -18, -26]}
  i: {formants: [200, 1450, 1900, 2250, 2600], bandwidths: [55, 65, 90, 110, 130], levels: [0, -18, -19, -22, -28]}
  u: {formants: [220, 560, 1500, 2100, 2550], bandwidths: [55, 65, 90, 110, 130], levels: [0, -12, -28, -30, -36]}

higher: {formants: [3200, 4100, 5300], bandwidths: [300, 450, 700], levels: [-32, -38, -45]}
