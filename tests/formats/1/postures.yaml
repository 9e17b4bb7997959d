format: 1
devices:
  hand: glove
  shape:
    type: postures
    from: [hand.index, hand.middle]
    examples:
      fist: [[0.9, 0.9], [1.0, 0.8]]
      flat:
        - [0.1, 0.1]
controls:
  vowel: {from: shape.posture, choose: {fist: u, flat: a, none: o}}
  effort: {from: shape, blend: {fist: 90%, flat: 20%}}
  hoarseness: shape.fist
