format: 1
about: A frozen sample
credit: Written for the tests
model: dfm
set: {vibrato: 0, drift: 0}
frame: 50 ms
loop: [0 s, 0.05 s]
frames:
  - 1 1 2 1 0.5
  - 1 1 2 1 0.5
