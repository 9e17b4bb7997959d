# Gives note, gate, velocity, strike, bend, pressure, modulation, sustain, program, and cc0 to cc127.
# It hears every port and channel, unless the mapping narrows it:
#   piano: {profile: midi-keyboard, name: Keystation, channel: 1}
format: 1
about: A MIDI keyboard, with its wheels and pedals
type: midi
