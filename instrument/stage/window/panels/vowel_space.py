"""The phoneticians' vowel chart: front to the left, open at the bottom. Rounded lips narrow the mark."""

import math

import numpy as np
import pygame

from instrument.stage.window import palette
from instrument.stage.window.canvas import Point
from instrument.stage.window.panel import Card
from instrument.stage.window.scene import Scene
from instrument.voice.vowels import VOWELS

LANDMARKS = ("i", "e", "eh", "ae", "a", "aw", "o", "u", "schwa")
SLANT = 0.3
"""How much of the width the front edge gives up as the jaw opens."""


class VowelSpace(Card):
    """Shows where the vowel lies among the named ones."""

    name = heading = "vowel"

    def paint_still(self, scene: Scene) -> None:
        super().paint_still(scene)
        corners = [self._place(*corner) for corner in ((0, 1), (0, 0), (1, 0), (1, 1), (0, 1))]
        self.canvas.curve(palette.LINE, *np.array(corners).T)
        for name in LANDMARKS:
            vowel = VOWELS[name]
            place = self._place(vowel.openness, vowel.frontness)
            self.canvas.circle(palette.CARD, place, 11 * self.unit)
            self.canvas.text(vowel.sign, 19, palette.MUTED, center=place)

    def paint(self, scene: Scene) -> None:
        if scene.lyrics:  # the words shape the mouth, and these dimensions stand idle
            return
        now = [scene.scope.values[name] for name in ("openness", "frontness", "rounding")]
        x, y = self._place(now[0], now[1])
        width, height = (44 - 16 * now[2]) * self.unit, 28 * self.unit
        colour = palette.VOICE if scene.scope.sounding else palette.MUTED
        self.canvas.pill(colour, pygame.Rect(x - width / 2, y - height / 2, width, height))
        nearest = min(VOWELS.values(), key=lambda vowel: math.dist(vowel[:3], now))
        self.canvas.text(nearest.sign, 21, palette.CARD, center=(x, y - self.unit))

    def _place(self, openness: float, frontness: float) -> Point:
        chart = self.plot.inflate(-36 * self.unit, -18 * self.unit)
        x = chart.right - frontness * (1 - SLANT * openness) * chart.width
        return x, chart.top + openness * chart.height
