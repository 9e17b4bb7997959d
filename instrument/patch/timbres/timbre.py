"""Defines the timbre, and the models that it can be written in."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from instrument.patch.timbres.operators import PARAMETERS
from instrument.paths import ASSETS
from userfiles.files import Kind

TIMBRES = Kind("timbre", ASSETS / "timbres")
MODELS = (*PARAMETERS, "additive", "resonance")
USUAL_FRAME_S = 1 / 32


@dataclass(frozen=True)
class Timbre:
    """One note's sound, described in the terms of one model."""

    model: str
    values: NDArray[np.float64]
    """By model: frames × operators × parameters; frames × the amplitudes of harmonics; or, for a
    resonance, modes × (hertz, amplitude, seconds to fall by 60 dB)."""
    frame_s: float = USUAL_FRAME_S
    loop: tuple[int, int] | None = None
    """The first and last frame of a held note. With none, it stays on the last frame."""
    noise: NDArray[np.float64] | None = None
    """Of an additive timbre, frames × bands: the RMS of each."""
    pitch: float = 69.0
    """Of a resonance, the note at which its modes have their own frequencies."""
    resting: dict[str, float | str] = field(default_factory=dict)
    about: str = ""
    credit: str = ""
