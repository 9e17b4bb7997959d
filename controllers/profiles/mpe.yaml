# Gives what midi-keyboard does.
# bend, pressure and timbre are each note's own in a chord, or else the newest note's.
# Add "channel: 16" for an upper zone, or "bend_range: 24" if slides come out twice too wide.
format: 1
about: An MPE keyboard, on which each finger bends, presses and slides
type: midi
mpe: true
