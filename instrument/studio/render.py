"""Singing a file into a sound file."""

import heapq
import itertools
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from instrument.interpreter import Interpreter
from instrument.performer import Performer
from instrument.setup import DEFAULT_RATE, Setup
from instrument.song.score import Score, read_score
from instrument.sources import INPUT
from instrument.studio.gestures import patch_for
from instrument.studio.soundfiles import check_suffix, write_sound
from instrument.takes import Take, is_take, read_take
from instrument.takes.onsets import restore_onsets
from instrument.takes.playback import Reload, take_changes
from instrument.voice.engine import Engine
from mappings.changes import Change
from userfiles.errors import InputError

Block = NDArray[np.float32]

_BLOCK = 16_384
_BATCH = 128  # changes handed over at a time; each may become dozens in the engine's ring
_USUAL_VOLUME = 0.8
_TAIL_STEP_S = 0.05


def render_file(
    source: Path,
    output: Path,
    setup: Setup,
    mapping: str | None = None,
    progress: Callable[[float], None] | None = None,
) -> None:
    check_suffix(output)
    if is_take(source):
        take = read_take(source).through(setup, mapping)
        sound, duration, rate = sing_take(take, Setup()), take.duration, take.setup.rate or DEFAULT_RATE
    else:
        score = read_score(source)
        sound, duration, rate = sing_score(score, setup, mapping), score.duration, setup.rate or DEFAULT_RATE

    def counted(blocks: Iterable[Block]) -> Iterator[Block]:
        frames = 0
        for block in blocks:
            frames += len(block)
            if progress:
                progress(min(frames / rate / duration, 1.0) if duration else 1.0)
            yield block

    # Larger pieces than any block are quicker to write, and the engine's samples do not depend on them.
    write_sound(output, counted(sound), rate)


def sing_score(
    score: Score, setup: Setup, mapping_name: str | None = None, block: int = _BLOCK
) -> Iterator[Block]:
    _refuse_input(setup)
    patch = patch_for(score, setup, mapping_name)
    engine = Engine(setup.rate or DEFAULT_RATE, setup.seed)
    performer = Performer(engine, patch)
    streams: list[Iterable[Change]] = []
    if patch.mapping:
        streams.append(_play_gestures(score, Interpreter(patch, setup)))
    if not score.gestures and "volume" not in score.columns and "volume" not in setup.resting:
        streams.insert(0, [Change(0.0, "volume", _USUAL_VOLUME)])
    changes = heapq.merge(*streams, score.changes(patch.tuning), key=lambda change: change.time)
    return perform(changes, score.duration, engine, performer, block)


def sing_take(
    take: Take,
    setup: Setup,
    mapping_name: str | None = None,
    on_block: Callable[[Engine], None] | None = None,
    block: int = _BLOCK,
) -> Iterator[Block]:
    """What `setup` gives wins over the take's own. No block is longer than `block`; some are shorter."""
    take = take.through(setup, mapping_name)
    _refuse_input(take.setup)
    engine = Engine(take.setup.rate or DEFAULT_RATE, take.setup.seed)
    restore_onsets(engine, take.onsets)
    performer = Performer(engine, take.patch)
    for sound in perform(take_changes(take), take.duration, engine, performer, block):
        if on_block:
            on_block(engine)
        yield sound


def perform(
    changes: Iterable[Change | Reload],
    duration: float,
    engine: Engine,
    performer: Performer,
    block: int = _BLOCK,
) -> Iterator[Block]:
    """The sound of the changes for `duration` seconds, and then of the last note ringing out."""

    def until(time: float) -> Iterator[Block]:
        while (frames := round(time * engine.rate) - engine.frame) > 0:
            yield engine.render(min(frames, block))

    batch: list[Change] = []
    for change in itertools.takewhile(lambda change: change.time <= duration, changes):
        if isinstance(change, Change):
            batch.append(change)
        if isinstance(change, Reload) or len(batch) == _BATCH:
            performer.apply(batch)
            batch.clear()
            yield from until(change.time)
        if isinstance(change, Reload):
            performer.adopt(change.patch, change.time)
    performer.apply([*batch, Change(duration, "volume", 0.0), Change(duration, "drone", 0.0)])
    yield from until(duration)
    while engine.sounding:
        yield from until(engine.frame / engine.rate + _TAIL_STEP_S)


def _play_gestures(score: Score, interpreter: Interpreter) -> Iterator[Change]:
    yield from interpreter.start(0.0)
    for time, report in score.reports:
        yield from interpreter.feed(time, report)
    yield from interpreter.advance(score.duration)


def _refuse_input(setup: Setup) -> None:
    if setup.source == INPUT:
        raise InputError(
            "a render has no sound card to listen to. Record the input, and give --source that sound file; "
            "or sing it live with `handsong play --source input`."
        )
