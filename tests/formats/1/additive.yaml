format: 1
about: A frozen sample
credit: Written for the tests
model: additive
set: {vibrato: 0, drift: 0}
frame: 50 ms
loop: [0 s, 0.05 s]
frames:
  - 0 -6 -12 -18 | -99 -99 -99 -99 -99 -99 -70 -70
  - 0 -6 -12 -18 | -99 -99 -99 -99 -99 -99 -70 -70
