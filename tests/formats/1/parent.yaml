format: 1
devices: {hand: glove}
controls: {hoarseness: hand.x}
