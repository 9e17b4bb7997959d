# In the app, choose UDP, OSC and this port. The * stands for any device id.
format: 1
about: A phone's sensors, through ZIG SIM
type: osc
port: 9002
network: true
inputs:
  tilt_x: {address: /ZIGSIM/*/gravity, argument: 1, range: [-1, 1], rest: 0.5}
  tilt_y: {address: /ZIGSIM/*/gravity, argument: 2, range: [-1, 1], rest: 0.5}
  tilt_z: {address: /ZIGSIM/*/gravity, argument: 3, range: [-1, 1], rest: 0.5}
  touch_x: {address: /ZIGSIM/*/touch0, argument: 1, range: [-1, 1]}
  touch_y: {address: /ZIGSIM/*/touch0, argument: 2, range: [-1, 1]}
  # Speed of turning, in radians a second.
  gyro_x: {address: /ZIGSIM/*/gyro, argument: 1, range: [-10, 10], rest: 0.5}
  gyro_y: {address: /ZIGSIM/*/gyro, argument: 2, range: [-10, 10], rest: 0.5}
  gyro_z: {address: /ZIGSIM/*/gyro, argument: 3, range: [-10, 10], rest: 0.5}
  quaternion_x: {address: /ZIGSIM/*/quaternion, argument: 1, range: [-1, 1]}
  quaternion_y: {address: /ZIGSIM/*/quaternion, argument: 2, range: [-1, 1]}
  quaternion_z: {address: /ZIGSIM/*/quaternion, argument: 3, range: [-1, 1]}
  quaternion_w: {address: /ZIGSIM/*/quaternion, argument: 4, range: [-1, 1]}
