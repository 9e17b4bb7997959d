"""A glowing line of changing width that cools as it ages, stamped from small ready-made pictures."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pygame
from numpy.typing import NDArray

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas

WIDTHS, AGES = 24, 32
THINNEST, THICKEST = 1.6, 12.0
"""Radii, in units."""
MOST_STAMPS = 1200
"""A wild scribble loses its oldest part, and the frame keeps its time."""
STAMPS_A_CALL = 64

_COOLING_AGES = (0, 0.22, 0.55, 0.82, 1)
_COOLING = np.array([palette.VOICE, (255, 128, 84), palette.EMBER, palette.DUSK, palette.NIGHT_BOTTOM])


class Ribbon:
    """A glowing line of varying width, as the pen's trail and the pitch line are drawn."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._radii = np.linspace(THINNEST, THICKEST, WIDTHS) * canvas.unit
        self._reaches = np.ceil(self._radii * 2.1 + 2).astype(int)
        # Stamps placed on whole pixels make a knotted line, unless the pixels are small.
        self._grain = 2 if canvas.unit < 1.3 else 1
        self._shapes: dict[int, pygame.Surface] = {}
        self._stamps: list[pygame.Surface | None] = [None] * (WIDTHS * 4 * AGES)

    def paint(self, x: NDArray, y: NDArray, weight: NDArray, age: NDArray) -> None:
        """Join the points, oldest first. Weight and age run from 0 to 1; a weight of 0 leaves a gap."""
        self._canvas.give_way()
        indices = np.arange(len(x), dtype=float)
        weight, age = weight.clip(0, 1), age.clip(0, 1)
        thickness = weight * (1 - 0.75 * age)
        joined = (weight[:-1] > 0) & (weight[1:] > 0)
        radius = (THINNEST + (THICKEST - THINNEST) * thickness[1:]) * self._canvas.unit
        spacing = np.maximum(1.6 + 2.5 * age[1:], 0.7 * radius)  # the dim end needs fewer
        steps = np.concatenate(([0], np.cumsum(np.hypot(x[1:] - x[:-1], y[1:] - y[:-1]) / spacing * joined)))
        between = np.interp(steps[-1] - np.arange(min(steps[-1], MOST_STAMPS)), steps, indices)
        between = between[joined[np.minimum(between.astype(int), len(joined) - 1)]]
        stroke_ends = np.flatnonzero((weight > 0) & np.append(~joined, True))
        places = np.concatenate((between, stroke_ends))
        x, y, thickness, age = (np.interp(places, indices, row) for row in (x, y, thickness, age))
        self._canvas.give_way()
        self._stamp(x, y, thickness, age)

    def paint_fresh(self, points: Sequence[tuple[float, float, float]]) -> None:
        """A few points, each with its weight, as a plain line, which costs far less than the glow."""
        canvas = self._canvas
        for (*start, before), (*end, weight) in pairwise(points):
            if before > 0 and weight > 0:
                radius = (THINNEST + (THICKEST - THINNEST) * min(weight, 1)) * canvas.unit
                line = pygame.draw.line(canvas.surface, palette.VOICE, start, end, max(1, round(2 * radius)))
                canvas.touch(line.union(pygame.draw.circle(canvas.surface, palette.VOICE, start, radius)))

    def _stamp(self, x: NDArray, y: NDArray, thickness: NDArray, age: NDArray) -> None:
        widths = (thickness * (WIDTHS - 1)).round().astype(int)
        (x, fine_x), (y, fine_y) = (np.divmod((row * self._grain).astype(int), self._grain) for row in (x, y))
        kinds = (widths * 4 + fine_x * 2 + fine_y) * AGES + (age * (AGES - 1)).round().astype(int)
        reach = self._reaches[widths]
        corners = zip((x - reach).tolist(), (y - reach).tolist(), strict=True)
        images = [self._stamps[kind] or self._make_stamp(kind) for kind in kinds.tolist()]
        stamps = list(zip(images, corners, strict=True))
        # The brighter of two pixels wins, so overlapping stamps make one even line.
        for first in range(0, len(stamps), STAMPS_A_CALL):
            self._canvas.surface.fblits(stamps[first : first + STAMPS_A_CALL], pygame.BLEND_RGB_MAX)
            self._canvas.give_way()
        self._canvas.touch_squares(x, y, reach)

    def _make_stamp(self, kind: int) -> pygame.Surface:
        self._canvas.give_way()
        shape, age = divmod(kind, AGES)
        if shape not in self._shapes:
            self._shapes[shape] = self._make_shape(shape // 4, *divmod(shape % 4, 2))
        stamp = self._stamps[kind] = self._shapes[shape].copy()
        tint = stamp.copy()
        tint.fill([round(np.interp(age / (AGES - 1), _COOLING_AGES, channel)) for channel in _COOLING.T])
        stamp.blit(tint, special_flags=pygame.BLEND_RGB_MULT)
        return stamp

    def _make_shape(self, width: int, fine_x: int, fine_y: int) -> pygame.Surface:
        radius, reach = self._radii[width], self._reaches[width]
        offsets = np.arange(-reach, reach + 1)
        distance = np.hypot(offsets[:, None] - fine_x / 2, offsets - fine_y / 2)
        core = ((radius - distance) / 2 + 0.75).clip(0, 1)
        halo = 0.62 * (1 - distance / reach).clip(0, 1) ** 1.2
        shape = pygame.Surface(distance.shape, depth=32)
        pygame.surfarray.pixels3d(shape)[:] = (255 * np.maximum(core, halo))[..., None]
        return shape
