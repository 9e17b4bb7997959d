# The vowels are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
format: 1
about: A high, clear female voice
range: [C4, C6]
set: {breathiness: 12%, vibrato_rate: 6.2 Hz}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [800, 1150, 2900, 3900, 4950], bandwidths: [80, 90, 120, 130, 140], levels: [0, -6, -32, -20, -50]}
  e: {formants: [350, 2000, 2800, 3600, 4950], bandwidths: [60, 100, 120, 150, 200], levels: [0, -20, -15, -40, -56]}
  i: {formants: [270, 2140, 2950, 3900, 4950], bandwidths: [60, 90, 100, 120, 120], levels: [0, -12, -26, -26, -44]}
  o: {formants: [450, 800, 2830, 3800, 4950], bandwidths: [40, 80, 100, 120, 120], levels: [0, -11, -22, -22, -50]}
  u: {formants: [325, 700, 2700, 3800, 4950], bandwidths: [50, 60, 170, 180, 200], levels: [0, -16, -35, -40, -60]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [4350, 6800, 8900], bandwidths: [350, 600, 900], levels: [-30, -40, -40]}
