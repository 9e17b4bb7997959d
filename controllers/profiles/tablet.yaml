# Gives x, y, pressure, tilt_x, tilt_y, touch, near, eraser, button1 and button2.
format: 1
about: A pen tablet, or a mouse in its place
type: tablet
