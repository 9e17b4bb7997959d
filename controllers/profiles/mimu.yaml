# The glove's own messages, not Glover's. Set the glove to send to this port.
# The range of its bend sensors is not known: calibrate before playing.
# It has no position, so x, y and z are parts of its quaternion (w taken as first): 0.5 when not turned.
format: 1
about: A MiMU glove, sending directly
type: osc
port: 9001
network: true
inputs:
  thumb: {address: /glove/bend, argument: 1}
  index: {address: /glove/bend, argument: 2}
  index2: {address: /glove/bend, argument: 3}
  middle: {address: /glove/bend, argument: 4}
  middle2: {address: /glove/bend, argument: 5}
  ring: {address: /glove/bend, argument: 6}
  ring2: {address: /glove/bend, argument: 7}
  little: {address: /glove/bend, argument: 8}
  x: {address: /quaternion, argument: 2, range: [-1, 1], rest: 0.5, calibrate: false}
  y: {address: /quaternion, argument: 3, range: [-1, 1], rest: 0.5, calibrate: false}
  z: {address: /quaternion, argument: 4, range: [-1, 1], rest: 0.5, calibrate: false}
