"""The output's meter, with the master level and the output's latency."""

from collections.abc import Hashable

import numpy as np
import pygame

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

FLOOR_DB, FALL_DB_A_SECOND, WARNING_SECONDS = -48.0, 36.0, 1.0


class Level(Panel):
    """Draws the peak meter, the gain and the latency."""

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._bar = pygame.Rect(0, layout.header.top, 260 * self.unit, 10 * self.unit)
        self._bar.right = layout.header.right
        self._db, self._time, self._limited_at = FLOOR_DB, 0.0, -np.inf

    def still_key(self, scene: Scene) -> Hashable:
        return scene.latency_ms

    def paint_still(self, scene: Scene) -> None:
        bar = self._bar
        self.canvas.box(palette.FAINT, *bar.topleft, *bar.size)
        for db in (-36, -24, -12, -6):
            self.canvas.box(palette.LINE, self._x(db), bar.bottom, self.canvas.hairline, 4 * self.unit)
        told = "no sound" if scene.latency_ms is None else f"{scene.latency_ms:.0f} ms"
        self.canvas.text(told, 15, palette.MUTED, topright=(bar.right, bar.bottom + 5 * self.unit))

    def paint_slow(self, scene: Scene) -> None:
        bar, peak_db = self._bar, 20 * np.log10(np.abs(scene.scope.sound).max() + 1e-9)
        fallen = self._db - FALL_DB_A_SECOND * abs(scene.time - self._time)
        self._db, self._time = max(float(peak_db), fallen, FLOOR_DB), scene.time
        if scene.scope.is_limited:
            self._limited_at = scene.time
        is_limited = 0 <= scene.time - self._limited_at < WARNING_SECONDS
        self.canvas.box(
            palette.EMBER if is_limited else palette.COOL,
            *bar.topleft,
            self._x(self._db) - bar.left,
            bar.height,
        )
        told = f"gain {round(scene.gain, 1):+g} dB".replace("-", "−")
        self.canvas.text(told, 15, palette.MUTED, topleft=(bar.left, bar.bottom + 5 * self.unit))

    def _x(self, db: float) -> float:
        return self._bar.right - self._bar.width * min(db, 0.0) / FLOOR_DB
