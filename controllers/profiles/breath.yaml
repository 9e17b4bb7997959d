# Gives breath (controller 2). A wind controller also gives note, gate and bend.
# For one that sends its breath as expression, add "inputs: {breath: cc11}".
format: 1
about: A MIDI breath or wind controller
type: midi
