format: 1
ranges:
  profile:
    squeeze: [0.2, 0.6]
