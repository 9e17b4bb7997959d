"""Plays timed changes through an engine, faster than real time."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from instrument.playing.driver import EngineDriver
from instrument.takes.playback import Reload
from instrument.voice.engine import Engine
from mappings.changes import Change

Block = NDArray[np.float32]

BLOCK = 16_384
_BATCH = 128  # changes handed over at a time; each may become dozens in the engine's ring
_TAIL_STEP_S = 0.05


def perform(
    changes: Iterable[Change | Reload],
    duration: float,
    engine: Engine,
    driver: EngineDriver,
    block: int = BLOCK,
) -> Iterator[Block]:
    """The sound of the changes for `duration` seconds, and then of the last note ringing out."""

    def until(time: float) -> Iterator[Block]:
        while (frames := round(time * engine.rate) - engine.frame) > 0:
            yield engine.render(min(frames, block))

    batch: list[Change] = []
    for change in changes:
        duration = max(duration, change.time)  # the last word's ending may come after it
        if isinstance(change, Change):
            batch.append(change)
        if isinstance(change, Reload) or len(batch) == _BATCH:
            driver.apply(batch)
            batch.clear()
            yield from until(change.time)
        if isinstance(change, Reload):
            driver.adopt(change.patch, change.time)
    driver.apply(batch)
    driver.end(duration)
    yield from until(duration)
    while engine.sounding:
        yield from until(engine.frame / engine.rate + _TAIL_STEP_S)
