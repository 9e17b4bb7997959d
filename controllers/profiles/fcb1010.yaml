# The switches give program: 1 to 10 in bank 00, 11 to 20 in bank 01, and so on.
format: 1
about: The Behringer FCB1010 pedal board, as it leaves the factory
type: midi
channel: 1
inputs:                 # the pedals rarely reach 0 or 127
  expression: {source: cc27, range: [3, 124]}   # pedal A
  volume: {source: cc7, range: [3, 124]}        # pedal B
