# Gives key: the name of each key as it is pressed, such as a, 1, left or space.
# The bottom two rows are a piano too, from Z: note, gate, velocity and strike. - and = change octave.
format: 1
about: The computer's keyboard
type: keyboard
