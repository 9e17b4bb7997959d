"""A glove as a hand: where it is, how near, and how far each finger is closed."""

import math

import pygame

from instrument.stage.recent_gestures import Hand
from instrument.stage.window import palette
from instrument.stage.window.canvas import Point
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

# Each finger's root on the palm, its slant in degrees and its length, in half widths of the palm.
FINGERS = (
    ((-0.95, 0.35), -48, 1.35),
    ((-0.72, -0.9), -7, 1.6),
    ((-0.24, -1.0), -1, 1.8),
    ((0.26, -0.95), 5, 1.65),
    ((0.74, -0.8), 13, 1.3),
)
SHARE = 0.165
"""Of the window's width, at its right, where the pitch line has not come yet."""


class Glove(Panel):
    """Draws each hand with its fingers bent as they are reported."""

    can_hide = False

    def paint_slow(self, scene: Scene) -> None:
        field = self.layout.field
        side = min(SHARE * field.width, field.height / max(len(scene.hands), 1) - 24 * self.unit)
        for index, hand in enumerate(scene.hands):
            frame = pygame.Rect(0, 0, side, side)
            frame.topright = (
                self.layout.header.right,
                round(field.top + 20 * self.unit + index * (side + 8 * self.unit)),
            )
            self.canvas.board(frame)
            self._paint_hand(hand, frame)

    def _paint_hand(self, hand: Hand, frame: pygame.Rect) -> None:
        size = frame.width * (0.06 + 0.07 * hand.z)
        reach = frame.inflate(-5.0 * size, -4.6 * size).move(0.3 * size, 0.8 * size)
        x, y = reach.left + hand.x * reach.width, reach.bottom - hand.y * reach.height
        skin = palette.OCTAVE if hand.is_there else palette.FAINT
        self.canvas.box(skin, x - size, y - size, 2 * size, 2.2 * size, 0.6 * size)
        for ((across, down), slant, length), bend in zip(FINGERS, hand.bends, strict=True):
            root = x + across * size, y + down * size
            seen = length * size * (1 - 1.45 * bend)  # a closing finger shortens, and folds over the palm
            angle = math.radians(slant)
            tip = root[0] + seen * math.sin(angle), root[1] - seen * math.cos(angle)
            self._finger(
                palette.mix(skin, palette.VOICE, bend) if hand.is_there else skin, root, tip, 0.23 * size
            )

    def _finger(self, colour: palette.Colour, root: Point, tip: Point, radius: float) -> None:
        self.canvas.touch(pygame.draw.line(self.canvas.surface, colour, root, tip, max(1, round(2 * radius))))
        for end in (root, tip):
            self.canvas.circle(colour, end, radius)
