"""Packs a timbre for the engine, as the amplitudes of partials and of bands of noise in each frame."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

MOST_PARTIALS = 128
NOISE_BANDS_HZ = (125, 250, 500, 1_000, 2_000, 4_000, 8_000, 16_000)
"""Their centres. Each is an octave wide."""
HEADER = 8
ROW = len(NOISE_BANDS_HZ)


@dataclass(frozen=True)
class PartialFrames:
    """A timbre as the amplitudes of its partials and noise, frame by frame."""

    ratios: NDArray[np.float64]
    """Each partial's frequency over the note's."""
    amplitudes: NDArray[np.float64]
    """Frames × partials. The engine moves in straight lines from frame to frame, so a sign matters."""
    frame_s: float
    loop: tuple[int, int] | None
    """The first and last frame that a held note goes back and forth between. With none, it dies away."""
    noise: NDArray[np.float64] | None = None
    """Frames × bands: the RMS of each."""

    def packed(self, rms: float) -> NDArray[np.float32]:
        """A header, the ratios, and each frame's noise and amplitudes. Its loop, or its peak, gets `rms`."""
        frames, count = len(self.amplitudes), min(len(self.ratios), MOST_PARTIALS)
        rows = np.zeros((frames + 1, ROW + -(-count // ROW) * ROW))
        rows[:-1, ROW : ROW + count] = self.amplitudes[:, :count]
        if self.noise is not None:
            rows[:-1, :ROW] = self.noise
        power = np.sum(rows[:, :ROW] ** 2, axis=1) + np.sum(rows[:, ROW:] ** 2, axis=1) / 2
        first, last = self.loop or (frames, frames)
        usual = power[first : last + 1].mean() if self.loop else power.max() / 2
        ratios = np.ones(rows.shape[1] - ROW)
        ratios[:count] = self.ratios[:count]
        header = np.resize([len(ratios) // ROW, self.frame_s, first, last, self.loop is not None], HEADER)
        parts = header, ratios, np.log2(ratios), rows.ravel() * rms / np.sqrt(max(usual, 1e-30))
        return np.concatenate(parts).astype(np.float32)
