format: 1
about: A hand that sends OSC
type: osc
port: 9000
network: false
allow: [127.0.0.1]
inputs:
  x: {address: /Hand/xy, argument: 2, range: [-1, 1], rest: 0.5}
  squeeze: /Hand/squeeze
  tap: {address: /Hand/tap, event: true}
