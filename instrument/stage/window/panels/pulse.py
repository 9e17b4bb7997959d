"""The glottal pulse: the flow of air as a shape, and its derivative, which is heard, as a line."""

import math

import numpy as np
from numpy.typing import NDArray

from instrument.stage.window import palette
from instrument.stage.window.panel import Card
from instrument.stage.window.scene import Scene
from userfiles.units import to_hz

PERIODS = 2.5
POINTS = 150


class Pulse(Card):
    """Draws the latest periods of the glottal pulse."""

    name, heading = "pulse", "glottal pulse"

    def paint_still(self, scene: Scene) -> None:
        super().paint_still(scene)
        self.canvas.box(
            palette.LINE, self.plot.left, self.plot.centery, self.plot.width, self.canvas.hairline
        )

    def paint_slow(self, scene: Scene) -> None:
        scope, plot = scene.scope, self.plot
        if not scope.sounding:
            return
        period = scope.rate / to_hz(scope.pitch)
        derivative = steady_periods(scope.pulse, period)
        if not (peak := np.abs(derivative).max()) > 1e-9:
            return
        flow = np.cumsum(derivative - derivative[: round(period) + 1].mean())
        flow -= flow.min()
        x = np.linspace(plot.left, plot.right, POINTS)
        places = np.linspace(0, len(derivative) - 1, POINTS)
        flow, derivative = (np.interp(places, np.arange(len(row)), row) for row in (flow, derivative))
        flow_y = plot.centery - flow / max(flow.max(), 1e-9) * plot.height / 2
        self.canvas.fill_under(palette.mix(palette.CARD, palette.DUSK, 0.6), x, flow_y, plot.centery)
        self.canvas.curve(palette.mix(palette.DUSK, palette.MUTED, 0.4), x, flow_y)
        self.canvas.curve(palette.VOICE, x, plot.centery - derivative / peak * plot.height / 2)


def steady_periods(pulse: NDArray, period: float) -> NDArray:
    """The latest periods, cut at a closing of the glottis so that the picture stands still."""
    length, search = max(2, round(PERIODS * period)), math.ceil(period)
    first = len(pulse) - length - search
    if first < 0:
        return pulse
    lead = round(0.75 * period)
    start = first + int(np.argmin(pulse[first + lead : first + lead + search]))
    return pulse[start : start + length]
