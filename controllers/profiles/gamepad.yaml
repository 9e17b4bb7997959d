# Gives left_x, left_y, right_x and right_y (0.5 at the centre, 1 to the right and up), left_trigger,
# right_trigger, and button: the name of each as it is pressed, such as a, b, x, y, left or up.
format: 1
about: A gamepad or joystick
type: joystick
