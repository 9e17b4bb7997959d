"""A glowing line of changing width that cools as it ages, stamped from small ready-made pictures."""

import numpy as np
import pygame
from numpy.typing import NDArray

from instrument.stage.window import palette
from instrument.stage.window.canvas import TILE, Canvas

WIDTHS, AGES = 28, 48
THINNEST, THICKEST = 1.6, 12.0
"""Radii, in units."""
MOST_STAMPS = 1600
"""A wild scribble loses its oldest part, and the frame keeps its time."""
STAMPS_A_CALL = 16

_COOLING_AGES = (0, 0.22, 0.55, 0.82, 1)
_COOLING = np.array([palette.VOICE, (255, 128, 84), palette.EMBER, palette.DUSK, (0, 0, 0)])


class Ribbon:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._radii = np.linspace(THINNEST, THICKEST, WIDTHS) * canvas.unit
        self._reaches = np.ceil(self._radii * 2.6 + 3).astype(int)
        self._shapes: dict[int, pygame.Surface] = {}
        self._stamps: dict[int, pygame.Surface] = {}

    def paint(self, x: NDArray, y: NDArray, weight: NDArray, age: NDArray) -> None:
        """Join the points, oldest first. Weight and age run from 0 to 1; a weight of 0 leaves a gap."""
        weight, age = weight.clip(0, 1), age.clip(0, 1)
        thickness = weight * (1 - 0.75 * age)
        joined = (weight[:-1] > 0) & (weight[1:] > 0)
        spacing = np.maximum(1, (THINNEST + (THICKEST - THINNEST) * thickness[1:]) * self._canvas.unit * 0.4)
        steps = np.concatenate(([0], np.cumsum(np.hypot(np.diff(x), np.diff(y)) / spacing * joined)))
        between = np.interp(steps[-1] - np.arange(min(steps[-1], MOST_STAMPS)), steps, np.arange(len(x)))
        between = between[joined[np.minimum(between.astype(int), len(joined) - 1)]]
        stroke_ends = np.flatnonzero((weight > 0) & np.append(~joined, True))
        places = np.concatenate((between, stroke_ends))
        x, y, thickness, age = (np.interp(places, np.arange(len(x)), row) for row in (x, y, thickness, age))
        self._stamp(x.round().astype(int), y.round().astype(int), thickness, age)

    def _stamp(self, x: NDArray, y: NDArray, thickness: NDArray, age: NDArray) -> None:
        widths = (thickness * (WIDTHS - 1)).round().astype(int)
        kinds = widths * AGES + (age * (AGES - 1)).round().astype(int)
        reach = self._reaches[widths]
        corners = zip((x - reach).tolist(), (y - reach).tolist(), strict=True)
        images = [self._stamps.get(kind) or self._make_stamp(kind) for kind in kinds.tolist()]
        stamps = list(zip(images, corners, strict=True))
        # The brighter of two pixels wins, so overlapping stamps make one even line.
        for first in range(0, len(stamps), STAMPS_A_CALL):
            self._canvas.surface.fblits(stamps[first : first + STAMPS_A_CALL], pygame.BLEND_RGB_MAX)
        margin = 2 * int(self._reaches[-1])
        for column, row in set(zip((x // TILE).tolist(), (y // TILE).tolist(), strict=True)):
            self._canvas.touch(pygame.Rect(column * TILE, row * TILE, TILE, TILE).inflate(margin, margin))

    def _make_stamp(self, kind: int) -> pygame.Surface:
        width, age = divmod(kind, AGES)
        if width not in self._shapes:
            self._shapes[width] = self._make_shape(width)
        stamp = self._stamps[kind] = self._shapes[width].copy()
        tint = stamp.copy()
        tint.fill([round(np.interp(age / (AGES - 1), _COOLING_AGES, channel)) for channel in _COOLING.T])
        stamp.blit(tint, special_flags=pygame.BLEND_RGB_MULT)
        return stamp

    def _make_shape(self, width: int) -> pygame.Surface:
        radius, reach = self._radii[width], self._reaches[width]
        offsets = np.arange(-reach, reach + 1)
        distance = np.hypot(offsets[:, None], offsets)
        core = ((radius - distance) / 2 + 0.75).clip(0, 1)
        halo = 0.62 * (1 - distance / reach).clip(0, 1) ** 1.2
        shape = pygame.Surface(distance.shape, depth=32)
        pygame.surfarray.pixels3d(shape)[:] = (255 * np.maximum(core, halo))[..., None]
        return shape
