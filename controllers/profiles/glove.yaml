# Handsong's own messages, for a glove that you build or a patch that you write.
# Fingers run from 0 (open) to 1 (closed). x is across, y up and z forward, with 0.5 at the centre.
# For a wireless glove, write {profile: glove, network: true} in the mapping.
format: 1
about: A data glove that sends /glove/fingers and /glove/position
type: osc
port: 9000
inputs:
  thumb: {address: /glove/fingers, argument: 1}
  index: {address: /glove/fingers, argument: 2}
  middle: {address: /glove/fingers, argument: 3}
  ring: {address: /glove/fingers, argument: 4}
  little: {address: /glove/fingers, argument: 5}
  x: {address: /glove/position, argument: 1, rest: 0.5}
  y: {address: /glove/position, argument: 2, rest: 0.5}
  z: {address: /glove/position, argument: 3, rest: 0.5}
