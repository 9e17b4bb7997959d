"""The look that all of Handsong's pictures share."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from userfiles.saving import replacing

_SCREEN = {
    "figure.facecolor": "#0d1020",
    "axes.facecolor": "#0d1020",
    "axes.edgecolor": "#4a5070",
    "grid.color": "#262b45",
}
_PAPER = {
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#e4e4e4",
    "legend.frameon": False,
    "lines.linewidth": 1.2,
}
_TEXT = {
    "axes.titlelocation": "left",
    "text.parse_math": False,  # titles hold the names of users' files
    "text.usetex": False,
}
_SPECTROGRAM_COLUMNS = 2_000


@contextmanager
def picture(path: Path, width: float, height: float, on_paper: bool = False) -> Iterator[Any]:
    """A matplotlib figure, of a size in inches, which is saved when the block ends."""
    from matplotlib import style
    from matplotlib.figure import Figure

    look: list[Any] = ["default", _PAPER] if on_paper else ["dark_background", _SCREEN]
    with style.context([*look, _TEXT]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a name in a script that the font lacks
        figure = Figure(figsize=(width, height), layout="constrained")
        yield figure
        with replacing(path) as draft:
            figure.savefig(draft, dpi=200 if on_paper else 110)


def draw_spectrogram(axes: Any, sound: NDArray[Any], rate: int, top_hz: float = 8_000) -> None:
    size = max(round(0.04 * rate), 4)
    top_hz = min(top_hz, rate / 2)
    window, bins = np.hanning(size), round(top_hz * size / rate) + 1
    level = np.empty((_SPECTROGRAM_COLUMNS, min(bins, size // 2 + 1)))
    # A column at a time, so that a long sound is never copied.
    for column, start in enumerate(np.linspace(0, len(sound), len(level)).astype(int) - size // 2):
        frame, piece = np.zeros(size), sound[max(start, 0) : start + size]
        frame[max(-start, 0) :][: len(piece)] = piece
        level[column] = 20 * np.log10(np.abs(np.fft.rfft(frame * window))[:bins] + 1e-9)
    extent = (0, len(sound) / rate, 0, top_hz / 1000)
    axes.imshow(
        level.T - max(level.max(), -80),
        origin="lower",
        aspect="auto",
        extent=extent,
        cmap="magma",
        vmin=-85,
        vmax=0,
    )
    axes.set(xlabel="seconds", ylabel="kHz")
