# The formants are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Their bandwidths and upper levels are tuned against recordings of real singers.
format: 1
about: A high male voice with a ringing top
range: [C3, C5]
set: {tension: 44%, breathiness: 11%, vibrato_rate: 5.6 Hz}
life: {vibrato: 30 cents, air: [-37, -35, -37]}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [650, 1080, 2650, 2900, 3250], bandwidths: [80, 75, 80, 85, 95], levels: [0, -6, -17, -15, -25]}
  e: {formants: [400, 1700, 2600, 3200, 3580], bandwidths: [45, 50, 65, 80, 80], levels: [0, -14, -17, -17, -23]}
  i: {formants: [290, 1870, 2800, 3250, 3540], bandwidths: [40, 55, 65, 80, 80], levels: [0, -15, -19, -21, -33]}
  o: {formants: [400, 800, 2600, 2800, 3000], bandwidths: [45, 50, 65, 85, 90], levels: [0, -10, -20, -15, -29]}
  u: {formants: [350, 600, 2700, 2900, 3300], bandwidths: [40, 40, 65, 80, 80], levels: [0, -20, -25, -17, -29]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [4100, 5800, 8300], bandwidths: [350, 500, 450], levels: [-24, -29, -38]}
