# The formants are from the "Formant Values" table of the Csound manual (Barry Vercoe and contributors).
# Their bandwidths and upper levels are tuned against recordings of real singers.
format: 1
about: A deep, dark male voice
range: [D2, E4]
set: {tension: 44%, breathiness: 11%, vibrato_rate: 5.2 Hz}
life: {vibrato: 25 cents, air: [-37, -35, -36]}

vowels:  # formants and bandwidths in Hz; levels in dB, as they come out
  a: {formants: [600, 1040, 2250, 2450, 2750], bandwidths: [60, 70, 75, 80, 85], levels: [0, -7, -20, -15, -23]}
  e: {formants: [400, 1620, 2400, 2800, 3100], bandwidths: [40, 80, 65, 80, 80], levels: [0, -12, -14, -15, -21]}
  i: {formants: [250, 1750, 2600, 3050, 3340], bandwidths: [60, 90, 65, 80, 80], levels: [0, -30, -18, -21, -29]}
  o: {formants: [400, 750, 2400, 2600, 2900], bandwidths: [40, 80, 65, 80, 80], levels: [0, -11, -29, -23, -43]}
  u: {formants: [350, 600, 2400, 2675, 2950], bandwidths: [40, 80, 65, 80, 80], levels: [0, -20, -40, -31, -39]}

# The resonances above the fifth formant. Without them the voice is muffled.
higher: {formants: [3900, 5600, 8300], bandwidths: [350, 500, 450], levels: [-27, -31, -40]}
