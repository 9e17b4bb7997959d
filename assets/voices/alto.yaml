# The vowels are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Some levels of formants 3 to 5 are moved toward recordings of real singers.
format: 1
about: A low, warm female voice
range: [F3, F5]
passaggio: E4
set: {tension: 58%, breathiness: 15%, vibrato_rate: 5.9 Hz}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [800, 1150, 2800, 3500, 4950], bandwidths: [80, 90, 120, 130, 140], levels: [0, -4, -18, -21, -45]}
  e: {formants: [400, 1600, 2700, 3300, 4950], bandwidths: [60, 80, 120, 150, 200], levels: [0, -24, -20, -24, -45]}
  i: {formants: [350, 1700, 2700, 3700, 4950], bandwidths: [50, 100, 120, 150, 200], levels: [0, -20, -14, -22, -45]}
  o: {formants: [450, 800, 2830, 3500, 4950], bandwidths: [70, 80, 100, 130, 135], levels: [0, -9, -16, -24, -48]}
  u: {formants: [325, 700, 2530, 3500, 4950], bandwidths: [50, 60, 170, 180, 200], levels: [0, -12, -26, -32, -52]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [3900, 5800, 8600], bandwidths: [350, 600, 900], levels: [-23, -38, -43]}
