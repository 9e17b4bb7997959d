# The vowels are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
format: 1
about: A low, warm female voice
range: [F3, F5]
set: {breathiness: 12%, vibrato_rate: 5.7 Hz}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [800, 1150, 2800, 3500, 4950], bandwidths: [80, 90, 120, 130, 140], levels: [0, -4, -20, -36, -60]}
  e: {formants: [400, 1600, 2700, 3300, 4950], bandwidths: [60, 80, 120, 150, 200], levels: [0, -24, -30, -35, -60]}
  i: {formants: [350, 1700, 2700, 3700, 4950], bandwidths: [50, 100, 120, 150, 200], levels: [0, -20, -30, -36, -60]}
  o: {formants: [450, 800, 2830, 3500, 4950], bandwidths: [70, 80, 100, 130, 135], levels: [0, -9, -16, -28, -55]}
  u: {formants: [325, 700, 2530, 3500, 4950], bandwidths: [50, 60, 170, 180, 200], levels: [0, -12, -30, -40, -64]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [4150, 6300, 8300], bandwidths: [350, 600, 900], levels: [-31, -38, -41]}
