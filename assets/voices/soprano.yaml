# The formants are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Their bandwidths and upper levels are tuned against recordings of real singers.
format: 1
about: A high, clear female voice
range: [C4, C6]
passaggio: F#5  # the upper of her two
set: {effort: 63%, tension: 40%, breathiness: 9%, vibrato_rate: 6.5 Hz}
life: {vibrato: 30 cents, air: [-36, -33, -37]}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [800, 1150, 2900, 3900, 4950], bandwidths: [55, 80, 150, 160, 175], levels: [0, -6, -20, -22, -46]}
  e: {formants: [350, 2000, 2800, 3600, 4950], bandwidths: [40, 90, 150, 190, 250], levels: [0, -20, -15, -26, -46]}
  i: {formants: [270, 2140, 2950, 3900, 4950], bandwidths: [40, 80, 125, 150, 150], levels: [0, -12, -12, -23, -42]}
  o: {formants: [450, 800, 2830, 3800, 4950], bandwidths: [40, 70, 125, 150, 150], levels: [0, -11, -20, -25, -46]}
  u: {formants: [325, 700, 2700, 3800, 4950], bandwidths: [40, 55, 210, 225, 250], levels: [0, -16, -28, -34, -52]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [4250, 6200, 9400], bandwidths: [400, 700, 1200], levels: [-26, -37, -41]}
