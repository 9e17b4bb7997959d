# Written from the textbook picture, and not fitted to a recording. A modulator at twice the carrier gives odd
# harmonics alone, as a pipe closed at one end does. The last operator adds the weak even ones higher up.
format: 1
about: A hollow reed, with strong odd harmonics (FM; not fitted)
model: fm
set: {drift: 0.1}
frame: 40 ms
# Each line is a frame, with '|' between its operators: amplitude carrier modulator index
frames:
  - 0.5 1 2 0.4
  - 0.9 1 2 1.1 | 0.1 5 2 1   | 0.03 6 2 1
  - 1.0 1 2 1.5 | 0.2 5 2 1.8 | 0.08 6 2 1.5
