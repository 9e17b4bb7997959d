"""The spectrum of the sound, with the places of the formants."""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.panel import Card
from instrument.stage.window.scene import Scene

LOWEST_HZ, HIGHEST_HZ = 70, 12_000
TOP_DB, FLOOR_DB = -6, -90
FALL_DB_A_PICTURE = 8
BANDS = 200
TICKS = {100: "100", 300: "300", 1000: "1k", 3000: "3k", 8000: "8 kHz"}

_BAND_HZ = np.geomspace(LOWEST_HZ, HIGHEST_HZ, BANDS)
_hann = cache(np.hanning)


class Spectrum(Card):
    """Draws the spectrum of the sound."""

    name = heading = "spectrum"

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._floor = self.plot.bottom - 12 * self.unit
        self._levels = np.full(BANDS, float(FLOOR_DB))

    def paint_still(self, scene: Scene) -> None:
        super().paint_still(scene)
        self.canvas.box(palette.LINE, self.plot.left, self._floor, self.plot.width, self.canvas.hairline)
        for hertz, text in TICKS.items():
            self.canvas.text(text, 13, palette.MUTED, midtop=(self._x(hertz), self._floor + 3 * self.unit))

    def paint_slow(self, scene: Scene) -> None:
        scope, plot = scene.scope, self.plot
        self._levels = np.fmax(band_levels(scope.sound, scope.rate), self._levels - FALL_DB_A_PICTURE)
        if self._levels.max() <= FLOOR_DB:
            return
        x = np.linspace(plot.left, plot.right, BANDS)
        y = np.interp(self._levels, (FLOOR_DB, TOP_DB), (self._floor, plot.top))
        self.canvas.fill_under(palette.mix(palette.CARD, palette.COOL, 0.22), x, y, self._floor)
        self.canvas.curve(palette.COOL, x, y)
        for number in range(1, 6):
            if LOWEST_HZ < (hertz := scope.values.get(f"formant{number}", 0)) < HIGHEST_HZ:
                self.canvas.box(palette.VOICE, self._x(hertz), plot.top, 2 * self.unit, 9 * self.unit)

    def _x(self, hertz: float) -> float:
        return self.plot.left + self.plot.width * math.log(hertz / LOWEST_HZ, HIGHEST_HZ / LOWEST_HZ)


def band_levels(sound: NDArray, rate: int) -> NDArray:
    """The strongest component in each band, in dB against a full-scale sine."""
    sizes = np.abs(np.fft.rfft(sound * _hann(len(sound)))) * 4 / len(sound)
    bins = np.minimum(_BAND_HZ * len(sound) / rate, len(sizes) - 1)
    # Low bands are narrower than a bin, and high ones hold many.
    between = np.interp(bins, np.arange(len(sizes)), sizes)
    edges = np.append(bins, bins[-1]).round().astype(int)
    strongest = np.maximum.reduceat(sizes, edges)[:-1]
    return 20 * np.log10(np.where(np.diff(edges) > 0, strongest, between) + 1e-9)
