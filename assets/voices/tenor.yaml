# The vowels are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Some levels of formants 3 to 5 are moved toward recordings of real singers.
format: 1
about: A high male voice with a ringing top
range: [C3, C5]
set: {breathiness: 17%, vibrato_rate: 5.6 Hz}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [650, 1080, 2650, 2900, 3250], bandwidths: [80, 90, 120, 130, 140], levels: [0, -6, -9, -12, -22]}
  e: {formants: [400, 1700, 2600, 3200, 3580], bandwidths: [70, 80, 100, 120, 120], levels: [0, -14, -12, -14, -20]}
  i: {formants: [290, 1870, 2800, 3250, 3540], bandwidths: [40, 90, 100, 120, 120], levels: [0, -15, -14, -18, -30]}
  o: {formants: [400, 800, 2600, 2800, 3000], bandwidths: [70, 80, 100, 130, 135], levels: [0, -10, -12, -12, -26]}
  u: {formants: [350, 600, 2700, 2900, 3300], bandwidths: [40, 60, 100, 120, 120], levels: [0, -20, -17, -14, -26]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [4100, 5800, 7500], bandwidths: [350, 600, 900], levels: [-26, -32, -40]}
