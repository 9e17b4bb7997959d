# The vowels are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Some levels of formants 3 to 5 are moved toward recordings of real singers.
format: 1
about: A deep, dark male voice
range: [D2, E4]
set: {breathiness: 17%, vibrato_rate: 5.2 Hz}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [600, 1040, 2250, 2450, 2750], bandwidths: [60, 70, 110, 120, 130], levels: [0, -7, -12, -12, -20]}
  e: {formants: [400, 1620, 2400, 2800, 3100], bandwidths: [40, 80, 100, 120, 120], levels: [0, -12, -9, -12, -18]}
  i: {formants: [250, 1750, 2600, 3050, 3340], bandwidths: [60, 90, 100, 120, 120], levels: [0, -30, -13, -18, -26]}
  o: {formants: [400, 750, 2400, 2600, 2900], bandwidths: [40, 80, 100, 120, 120], levels: [0, -11, -21, -20, -40]}
  u: {formants: [350, 600, 2400, 2675, 2950], bandwidths: [40, 80, 100, 120, 120], levels: [0, -20, -32, -28, -36]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [3900, 5600, 7600], bandwidths: [350, 600, 900], levels: [-29, -35, -42]}
