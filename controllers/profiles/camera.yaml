# It has a glove's inputs, so it can stand in for one. It needs the `camera` extra: see docs/hands.md.
format: 1
about: Bare hands before a webcam
type: camera
