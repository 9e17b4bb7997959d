# The right hand plays; the left has names of its own. Palm ranges are millimetres from the sensor.
format: 1
about: A Leap Motion, through Reach
type: osc
port: 5678
inputs:
  x: {address: /Right/palm, argument: 1, range: [-200, 200], rest: 0.5}
  y: {address: /Right/palm, argument: 2, range: [100, 400], rest: 0.5}
  z: {address: /Right/palm, argument: 3, range: [150, -150], rest: 0.5}
  grab: /Right/grab
  presence: /Right/presence
  # Every finger follows the grab, so that a glove's mapping plays as it is.
  thumb: /Right/grab
  index: /Right/grab
  middle: /Right/grab
  ring: /Right/grab
  little: /Right/grab
  left_x: {address: /Left/palm, argument: 1, range: [-200, 200], rest: 0.5}
  left_y: {address: /Left/palm, argument: 2, range: [100, 400], rest: 0.5}
  left_z: {address: /Left/palm, argument: 3, range: [150, -150], rest: 0.5}
  left_grab: /Left/grab
  left_presence: /Left/presence
