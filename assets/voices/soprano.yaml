# The vowels are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Some levels of formants 3 to 5 are moved toward recordings of real singers.
format: 1
about: A high, clear female voice
range: [C4, C6]
passaggio: F#5  # the upper of her two
set: {tension: 48%, breathiness: 15%, vibrato_rate: 6.5 Hz}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [800, 1150, 2900, 3900, 4950], bandwidths: [80, 90, 120, 130, 140], levels: [0, -6, -20, -18, -42]}
  e: {formants: [350, 2000, 2800, 3600, 4950], bandwidths: [60, 100, 120, 150, 200], levels: [0, -20, -15, -22, -42]}
  i: {formants: [270, 2140, 2950, 3900, 4950], bandwidths: [60, 90, 100, 120, 120], levels: [0, -12, -12, -19, -38]}
  o: {formants: [450, 800, 2830, 3800, 4950], bandwidths: [40, 80, 100, 120, 120], levels: [0, -11, -20, -21, -42]}
  u: {formants: [325, 700, 2700, 3800, 4950], bandwidths: [50, 60, 170, 180, 200], levels: [0, -16, -28, -30, -48]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [4250, 6200, 9400], bandwidths: [400, 700, 1200], levels: [-26, -40, -44]}
