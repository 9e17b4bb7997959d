# Continuous outputs, from 0 to 1. For more of them, add inputs in the mapping.
format: 1
about: Wekinator's outputs
type: osc
port: 12000
inputs:
  output1: {address: /wek/outputs, argument: 1}
  output2: {address: /wek/outputs, argument: 2}
  output3: {address: /wek/outputs, argument: 3}
  output4: {address: /wek/outputs, argument: 4}
  output5: {address: /wek/outputs, argument: 5}
  output6: {address: /wek/outputs, argument: 6}
  output7: {address: /wek/outputs, argument: 7}
  output8: {address: /wek/outputs, argument: 8}
  output9: {address: /wek/outputs, argument: 9}
  output10: {address: /wek/outputs, argument: 10}
  output11: {address: /wek/outputs, argument: 11}
  output12: {address: /wek/outputs, argument: 12}
  output13: {address: /wek/outputs, argument: 13}
  output14: {address: /wek/outputs, argument: 14}
  output15: {address: /wek/outputs, argument: 15}
  output16: {address: /wek/outputs, argument: 16}
