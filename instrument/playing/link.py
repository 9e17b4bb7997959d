"""What a link of the chain is, and what passes from one to the next."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Self

from controllers.gestures import Report
from instrument.voice.controls import CUT_REVERB
from mappings.changes import NOTICE, Change
from mappings.routes.targets import LOOP, STAGE_CONTROLS

CUT_S = 0.01
"""How long a panic takes to end a sound."""
NOT_SUNG = {"gain", "drone", "drone_pitch", CUT_REVERB, NOTICE, LOOP.name, *STAGE_CONTROLS}
"""The changes that belong to the whole instrument, and that no harmony or loop repeats."""


class Reason(Enum):
    """Why a batch is sent down the chain."""

    START = auto()
    PLAY = auto()
    """Gestures have come, or only time has passed."""
    RELEASE = auto()
    """The hand lets go of everything."""
    PANIC = auto()
    RELOAD = auto()
    """In place of START, when the chain has taken over from another."""
    END = auto()
    """A file is over, and whatever is unfinished must be sung now."""


@dataclass(slots=True)
class Batch:
    """Links before the mapping work on its reports, and those after it on its changes."""

    time: float
    reason: Reason
    is_muted: bool
    """Whether a panic held when this batch began."""
    reports: list[Report]
    changes: list[Change] = field(default_factory=list)
    """In order of time."""
    overrides: list[Change] = field(default_factory=list)
    """Changes that come last, and that no later link may delay or alter."""


class Link:
    """One step of the chain, made from a patch. Slow work belongs in its constructor, where no gesture waits.

    What it does may depend on the batches and the seed alone, so that a take replays it.
    """

    def take_over_from(self, old: Self) -> None:
        """Keeps what must outlast a reload. The next batch's reason is RELOAD."""

    def process(self, batch: Batch) -> None:
        raise NotImplementedError
