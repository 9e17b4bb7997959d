# The formants are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Their bandwidths and upper levels are tuned against recordings of real singers.
format: 1
about: A low, warm female voice
range: [F3, F5]
passaggio: E4
set: {effort: 63%, tension: 42%, breathiness: 9%, vibrato_rate: 5.9 Hz}
life: {vibrato: 30 cents, air: [-36, -33, -37]}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [800, 1150, 2800, 3500, 4950], bandwidths: [55, 80, 150, 160, 175], levels: [0, -4, -18, -25, -49]}
  e: {formants: [400, 1600, 2700, 3300, 4950], bandwidths: [40, 70, 150, 190, 250], levels: [0, -24, -20, -28, -49]}
  i: {formants: [350, 1700, 2700, 3700, 4950], bandwidths: [40, 90, 150, 190, 250], levels: [0, -20, -14, -26, -49]}
  o: {formants: [450, 800, 2830, 3500, 4950], bandwidths: [50, 70, 125, 160, 170], levels: [0, -9, -16, -28, -52]}
  u: {formants: [325, 700, 2530, 3500, 4950], bandwidths: [40, 55, 210, 225, 250], levels: [0, -12, -26, -36, -56]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [3900, 5800, 8600], bandwidths: [350, 600, 900], levels: [-23, -35, -40]}
