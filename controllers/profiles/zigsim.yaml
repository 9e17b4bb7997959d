# In the app, choose UDP, OSC and this port. The // stands for any device id, with or without /ZIGSIM.
format: 1
about: A phone's sensors, through ZIG SIM
type: osc
port: 9002
network: true
inputs:
  tilt_x: {address: //gravity, argument: 1, range: [-1, 1], rest: 0.5}
  tilt_y: {address: //gravity, argument: 2, range: [-1, 1], rest: 0.5}
  tilt_z: {address: //gravity, argument: 3, range: [-1, 1], rest: 0.5}
  touch_x: {address: //touch01, range: [-1, 1]}
  touch_y: {address: //touch02, range: [1, -1]}     # it sends -1 at the top
  # Speed of turning, in radians a second.
  gyro_x: {address: //gyro, argument: 1, range: [-10, 10], rest: 0.5}
  gyro_y: {address: //gyro, argument: 2, range: [-10, 10], rest: 0.5}
  gyro_z: {address: //gyro, argument: 3, range: [-10, 10], rest: 0.5}
  quaternion_x: {address: //quaternion, argument: 1, range: [-1, 1], calibrate: false}
  quaternion_y: {address: //quaternion, argument: 2, range: [-1, 1], calibrate: false}
  quaternion_z: {address: //quaternion, argument: 3, range: [-1, 1], calibrate: false}
  quaternion_w: {address: //quaternion, argument: 4, range: [-1, 1], calibrate: false}
