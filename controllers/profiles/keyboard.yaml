# Gives key: the name of each key as it is pressed, such as a, 1, left or space.
format: 1
about: The computer's keyboard
type: keyboard
