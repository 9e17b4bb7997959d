format: 1
model: resonance
pitch: 220 Hz
modes:
  - 220 1 5
  - 660 0.5 5
