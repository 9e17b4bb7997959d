"""Mixes a song: it balances the accompaniment against the singers, and puts them all in a small room."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from instrument.patch.patch import Patch
from instrument.playing.driver import EngineDriver
from instrument.song.arrangement import Arrangement
from instrument.studio.performing import Block, perform
from instrument.voice.engine import Engine
from instrument.voice.ensemble.part import DRONE_PART
from mappings.changes import LINE, MIXED_DOWN, Change

ROOM_LINE = "\0room"
"""The name of a silent line that keeps the reverb running."""
_ROOM = {"reverb": 0.25, "reverb_time": 0.7}
_INAUDIBLE = 1e-9
_UNDER_DBA, _LEAST_UNDER_DB = 6.5, 1.0  # the second holds back bass lines and interludes
_HIGHEST_PEAK = 0.75  # leaves enough under the limiter for the pan and the room
_TRIAL_RATE, _FRAME = 16_000, 1_024
_TRIAL = {"gain": -20.0, "reverb": 0.0, "drone": 0.0}
_SOUNDING = 1e-3  # of the power of the loudest frame


class Balance(NamedTuple):
    """What the volumes of the singers and of the accompaniment are multiplied by."""

    sung: float = 1.0
    played: float = 1.0


def find_balance(arrangement: Arrangement) -> Balance:
    """Sings it once to measure it, since the levels depend on the voice, the words and the timbre."""
    changes, loudest = arrangement.changes, _INAUDIBLE

    def apart() -> Iterator[Change]:
        nonlocal loudest
        for change in changes:
            is_played = change.part > DRONE_PART
            if change.name != "pan":
                yield change
            if change.name == LINE:
                yield Change(change.time, "pan", 1.0 if is_played else -1.0, 0.0, change.part)
            elif change.name == "volume" and is_played:
                loudest = max(loudest, float(change.value or 0))

    patch = replace(arrangement.patch, resting=arrangement.patch.resting | _TRIAL)
    engine = Engine(_TRIAL_RATE, patch.setup.seed)
    blocks = perform(apart(), arrangement.duration, engine, EngineDriver(engine, patch))
    weighted, power, peak = np.concatenate([*map(_levels, _frames(blocks))], axis=1)
    sounds = power > _SOUNDING * power.max(axis=0)
    if not sounds.any(axis=0).all():
        return Balance()
    sung, played = weighted[sounds[:, 0]].mean(axis=0)
    ratio = sung / max(played, sung * _INAUDIBLE) / 10 ** (_UNDER_DBA / 10)
    sung, played = np.mean(power, axis=0, where=sounds)
    ratio = math.sqrt(min(ratio, sung / played / 10 ** (_LEAST_UNDER_DB / 10)))
    highest = (peak @ (1.0, ratio)).max() / math.sqrt(2) / 10 ** (_TRIAL["gain"] / 20)
    scale = float(min(1.0, _HIGHEST_PEAK / highest, 1 / (loudest * ratio)))  # no volume can pass 1
    return Balance(scale, scale * ratio)


def mixed(arrangement: Arrangement, balance: Balance) -> Arrangement:
    patch, changes = arrangement.patch, arrangement.changes
    if balance != Balance():
        changes = _balanced(changes, balance)
    given = _given(patch)
    if "reverb" not in given:
        patch = replace(patch, resting=patch.resting | {name: given.get(name, _ROOM[name]) for name in _ROOM})
    if given.get("reverb") != 0 and (part := arrangement.spare_part) is not None:
        # The reverb's slow sway stops in a silence. Kept going, it is the same in each stem as in the mix.
        held = Change(0.0, LINE, ROOM_LINE, None, part), Change(0.0, "volume", _INAUDIBLE, 0.0, part)
        rest = iter(changes)
        changes = chain([next(rest)], held, rest)  # the first change silences every part
    return arrangement._replace(patch=patch, changes=changes)


def _given(patch: Patch) -> dict[str, float | str]:
    """The resting values that the voices' files, the source's file and the user set."""
    source = patch.sources.get(patch.first_source)
    given = {name: value for voice in patch.voices.values() for name, value in voice.resting.items()}
    return given | (source.resting if source else {}) | patch.resting


def _balanced(changes: Iterable[Change], balance: Balance) -> Iterator[Change]:
    for change in changes:
        scale = balance.played if change.part > DRONE_PART else balance.sung
        if change.name == "volume":
            change = change._replace(value=float(change.value or 0) * scale)
        elif change.name == MIXED_DOWN:
            change = change._replace(value=1 - (1 - float(change.value or 0)) * scale)
        yield change


def _frames(blocks: Iterable[Block]) -> Iterator[Block]:
    """Runs of whole frames, each indexed by frame, sample and side."""
    left = np.zeros((_FRAME, 2), np.float32)
    for block in blocks:
        left = np.concatenate([left, block])
        if whole := len(left) // _FRAME * _FRAME:
            yield left[:whole].reshape(-1, _FRAME, 2)
            left = left[whole:]


def _levels(frames: Block) -> NDArray[np.float64]:
    """The A-weighted power (IEC 61672), the power and the peak of each frame and side."""
    squared = np.fft.rfftfreq(_FRAME, 1 / _TRIAL_RATE) ** 2
    weights = squared**4 / np.prod([squared + hz**2 for hz in (20.6, 20.6, 107.7, 737.9, 12_194, 12_194)], 0)
    spectra = np.abs(np.fft.rfft(frames * np.hanning(_FRAME)[:, None], axis=1)) ** 2
    return np.array([weights @ spectra, spectra.sum(axis=1), np.abs(frames).max(axis=1)])
