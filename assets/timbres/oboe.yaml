# Written from the textbook picture, and not fitted to a recording: at A4 the fundamental is weak, and the
# harmonics peak near 1.2 and 3 kHz.
format: 1
about: A nasal double reed (additive; not fitted)
model: additive
set: {vibrato: 0.08, vibrato_rate: 5.4, drift: 0.15}
frame: 30 ms
# Each line is a frame: the levels of harmonics 1, 2, 3 and so on, in dB. After '|' is the noise, by octaves.
frames:
  - -16 -14 -15 -24 -34 -36 -38 -48              | -99 -99 -60 -48 -46 -48 -58 -99
  - -11 -5 -2 -10 -20 -18 -17 -27 -35 -42 -48    | -99 -99 -64 -54 -52 -54 -62 -99
  - -10 -4 0 -7 -16 -13 -12 -21 -29 -34 -39 -43 -48 -52 -57 -62 | -99 -99 -68 -58 -56 -58 -66 -99
