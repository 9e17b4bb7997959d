"""Defines what the engine reports about itself, for the window and for study."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Scope:
    """A picture of the leading part at one moment: its values and its latest waveforms."""

    rate: int
    sounding: bool
    pitch: float
    """The note being sung, with bend, vibrato and drift."""
    values: dict[str, float]
    """Every numeric dimension as it stands now, and each low-level value as it was set or computed."""
    pulse: NDArray[np.float32]
    """The latest 4,096 samples of the first singer's source: the glottal flow's derivative."""
    sound: NDArray[np.float32]
    """The latest 4,096 samples of the output, in mono."""
    notes: tuple[float, ...] = ()
    """The pitch of each part that sounds, with its bend."""
    is_limited: bool = False
    """Whether the limiter is holding the output down."""


class Sung(NamedTuple):
    """What one part is singing."""

    pitch: float
    """As it sounds, with bend, vibrato and drift."""
    note: float
    """The pitch that it was last sent toward."""
    volume: float
    beginnings: int
    """How often it has been struck, or has leapt to another note."""
    values: list[float]
    """The engine's controls, by number."""
