# Written from programs that read this glove, and not tried with one.
# If an axis runs the wrong way, swap the ends of its range.
format: 1
about: The P5 glove, through p5osc
type: osc
port: 47110
inputs:
  button_a: {address: /p5glove_data, argument: 1, range: [0, 1]}
  button_b: {address: /p5glove_data, argument: 2, range: [0, 1]}
  button_c: {address: /p5glove_data, argument: 3, range: [0, 1]}
  thumb: {address: /p5glove_data, argument: 4, range: [0, 63]}
  index: {address: /p5glove_data, argument: 5, range: [0, 63]}
  middle: {address: /p5glove_data, argument: 6, range: [0, 63]}
  ring: {address: /p5glove_data, argument: 7, range: [0, 63]}
  little: {address: /p5glove_data, argument: 8, range: [0, 63]}
  x: {address: /p5glove_data, argument: 9, range: [500, -500], rest: 0.5}
  y: {address: /p5glove_data, argument: 10, range: [-500, 500], rest: 0.5}
  z: {address: /p5glove_data, argument: 11, range: [500, -500], rest: 0.5}
