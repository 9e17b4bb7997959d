format: 1
about: A frozen sample
credit: Written for the tests
model: afm
set: {vibrato: 0, drift: 0}
frame: 50 ms
loop: [0 s, 0.05 s]
frames:
  - 1 1 3 1 1.5
  - 1 1 3 1 1.5
