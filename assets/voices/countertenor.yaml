# The vowels are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Some levels of formants 3 to 5 are moved toward recordings of real singers.
format: 1
about: A male voice in falsetto
range: [G3, E5]
passaggio: E3  # under the range: it sings in head register
set: {effort: 63%, tension: 46%, breathiness: 10%, vibrato_rate: 5.8 Hz}
life: {vibrato: 25 cents, air: [-36, -34, -37]}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [660, 1120, 2750, 3000, 3350], bandwidths: [80, 90, 120, 130, 140], levels: [0, -6, -20, -21, -30]}
  e: {formants: [440, 1800, 2700, 3000, 3300], bandwidths: [70, 80, 100, 120, 120], levels: [0, -14, -18, -20, -20]}
  i: {formants: [270, 1850, 2900, 3350, 3590], bandwidths: [40, 90, 100, 120, 120], levels: [0, -24, -18, -26, -30]}
  o: {formants: [430, 820, 2700, 3000, 3300], bandwidths: [40, 80, 100, 120, 120], levels: [0, -10, -26, -22, -34]}
  u: {formants: [370, 630, 2750, 3000, 3400], bandwidths: [40, 60, 100, 120, 120], levels: [0, -20, -23, -30, -34]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [3900, 6300, 9200], bandwidths: [400, 900, 1400], levels: [-22, -35, -43]}
