"""The look that all of Handsong's pictures share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from userfiles.saving import replacing

_STYLE = {
    "figure.facecolor": "#0d1020",
    "axes.facecolor": "#0d1020",
    "axes.edgecolor": "#4a5070",
    "axes.titlelocation": "left",
    "grid.color": "#262b45",
    "text.parse_math": False,  # titles hold the names of users' files
}
_SPECTROGRAM_COLUMNS = 2_000


@contextmanager
def picture(path: Path, width: float, height: float) -> Iterator[Any]:
    """A matplotlib figure, of a size in inches, which is saved when the block ends."""
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["dark_background", _STYLE]):
        figure = Figure(figsize=(width, height), layout="constrained")
        yield figure
        with replacing(path) as draft:
            figure.savefig(draft, dpi=110)


def draw_spectrogram(axes: Any, sound: NDArray[Any], rate: int, top_hz: float = 8_000) -> None:
    size = round(0.04 * rate)
    padded = np.pad(sound, size // 2 + 1)
    starts = np.linspace(0, len(sound), _SPECTROGRAM_COLUMNS).astype(int)
    frames = np.lib.stride_tricks.sliding_window_view(padded, size)[starts] * np.hanning(size)
    top_hz = min(top_hz, rate / 2)
    level = 20 * np.log10(np.abs(np.fft.rfft(frames))[:, : round(top_hz * size / rate) + 1] + 1e-9)
    extent = (0, len(sound) / rate, 0, top_hz / 1000)
    axes.imshow(level.T - level.max(), origin="lower", aspect="auto", extent=extent, cmap="magma", vmin=-85)
    axes.set(xlabel="seconds", ylabel="kHz")
