"""Singing a file into a sound file."""

import heapq
import itertools
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from instrument.patch import load_patch
from instrument.performer import Performer
from instrument.setup import DEFAULT_RATE, Setup
from instrument.song.score import Score, read_score
from instrument.sources import INPUT
from instrument.studio.soundfiles import check_suffix, write_sound
from instrument.voice.engine import Engine
from mappings.changes import Change
from mappings.loading import Mapping
from mappings.mapper import Mapper
from userfiles.errors import InputError, unknown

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
    score = read_score(source)
    rate = setup.rate or DEFAULT_RATE

    def counted(blocks: Iterable[Block]) -> Iterator[Block]:
        frames = 0
        for block in blocks:
            frames += len(block)
            if progress:
                progress(min(frames / rate / score.duration, 1.0))
            yield block

    # Larger pieces than any block are quicker to write, and the engine's samples do not depend on them.
    write_sound(output, counted(sing_score(score, setup, mapping)), rate)


def sing_score(
    score: Score, setup: Setup, mapping_name: str | None = None, block: int = _BLOCK
) -> Iterator[Block]:
    if setup.source == INPUT:
        raise InputError(
            "a render has no sound card to listen to. Record the input, and give --source that sound file; "
            "or sing it live with `handsong play --source input`."
        )
    patch = load_patch(mapping_name or ("tablet" if score.gestures else None), setup)
    engine = Engine(setup.rate or DEFAULT_RATE, setup.seed)
    mapping, performer = patch.mapping, Performer(engine, patch)
    streams: list[Iterable[Change]] = []
    if mapping:
        _check_gestures(score, mapping)
        streams.append(_play_gestures(score, Mapper(mapping, setup.held)))
    if not score.gestures and "volume" not in score.columns and "volume" not in setup.resting:
        streams.insert(0, [Change(0.0, "volume", _USUAL_VOLUME)])
    changes = heapq.merge(*streams, score.changes(), key=lambda change: change.time)
    return perform(changes, score.duration, engine, performer, block)


def perform(
    changes: Iterable[Change], duration: float, engine: Engine, performer: Performer, block: int = _BLOCK
) -> Iterator[Block]:
    """The sound of the changes for `duration` seconds, and then of the last note ringing out."""

    def until(time: float) -> Iterator[Block]:
        while (frames := round(time * engine.rate) - engine.frame) > 0:
            yield engine.render(min(frames, block))

    timely = itertools.takewhile(lambda change: change.time <= duration, changes)
    while batch := list(itertools.islice(timely, _BATCH)):
        performer.apply(batch)
        yield from until(batch[-1].time)
    performer.apply([Change(duration, "volume", 0.0)])
    yield from until(duration)
    while engine.sounding:
        yield from until(engine.frame / engine.rate + _TAIL_STEP_S)


def _play_gestures(score: Score, mapper: Mapper) -> Iterator[Change]:
    yield from mapper.start(0.0)
    for time, report in score.reports:
        yield from mapper.feed(time, report)
    yield from mapper.advance(score.duration)


def _check_gestures(score: Score, mapping: Mapping) -> None:
    offered = {
        f"{name}.{key}": sent
        for name, device in mapping.devices.items()
        for key, sent in device.offers().items()
    }
    for column, first_word in score.gestures.items():
        if column not in offered:
            raise unknown(f"gesture in {mapping.file.name} called", column, offered).at(
                score.name, score.header_line
            )
        if first_word and not offered[column].is_event:
            raise InputError(
                f"{column} takes numbers, not '{first_word[1][:80]}'.", score.name, first_word[0]
            )
