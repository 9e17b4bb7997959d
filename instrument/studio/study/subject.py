"""What is studied: a recording as it is, or a take, sung again while the engine is watched."""

import tempfile
from array import array
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import Setup
from instrument.studio.analysis.frames import Series
from instrument.takes import Take, is_take, read_take
from mappings.tuning.tuning import Tuning
from userfiles.errors import InputError
from userfiles.sounds import read_sound

if TYPE_CHECKING:
    from instrument.voice.engine import Engine

Traces = dict[str, Series]
TIME = "time_s"

_SHORTEST_S, _LONGEST_RECORDING_S = 0.1, 3_600
_WATCHED_BLOCK = 480
_ALONE = Setup(resting={"drone": 0.0, "reverb": 0.0})  # either would be heard as the pitch
_PEN = ("x", "y", "pressure")
_GLOTTAL = ("open_quotient", "asymmetry", "tilt", "glottal_formant", "glottal_bandwidth")
_GLOTTAL_NOISE = ("jitter", "shimmer", "noise")


@dataclass(frozen=True)
class Subject:
    """The sound to study and, for a take, what the hand and the voice were doing."""

    name: str
    sound: NDArray[np.float32]
    rate: int
    tuning: Tuning | None
    pen: Traces = field(default_factory=dict)
    dimensions: Traces = field(default_factory=dict)
    glottis: Traces = field(default_factory=dict)

    @property
    def seconds(self) -> float:
        return len(self.sound) / self.rate


def open_subject(path: Path, setup: Setup) -> Subject:
    """The setup's tuning judges a take, and does not change how it sounds."""
    if is_take(path):
        take = read_take(path)
        subject = _sing(path.name, take, take.through(setup).patch.tuning)
    else:
        sound = read_sound(path, _LONGEST_RECORDING_S)
        subject = Subject(path.name, sound.samples, sound.rate, load_plain_patch(setup).tuning)
    if subject.seconds < _SHORTEST_S:
        raise InputError(
            f"this lasts under {_SHORTEST_S} s, too short to study. Use a longer one.", str(path)
        )
    return subject


def _sing(name: str, take: Take, tuning: Tuning | None) -> Subject:
    from instrument.studio.render import sing_take

    watched: dict[str, Any] = defaultdict(lambda: array("d"))
    rate, sounding = 1, array("b")

    def watch(engine: "Engine") -> None:
        nonlocal rate
        rate, time = engine.rate, engine.frame / engine.rate
        if len(sounding) and time - watched[TIME][-1] < _WATCHED_BLOCK / rate / 2:
            return
        scope = engine.scope()
        sounding.append(scope.sounding)
        for key, value in ({TIME: time} | scope.values).items():
            watched[key].append(value)

    try:
        with tempfile.TemporaryFile() as spool:  # a take has no limit to its length
            for block in sing_take(take, _ALONE, on_block=watch, block=_WATCHED_BLOCK):
                spool.write(block.mean(axis=1).tobytes())
            spool.flush()
            sound = np.memmap(spool, np.float32, "r") if spool.tell() else np.zeros(0, np.float32)
    except OSError as error:
        raise InputError(
            f"cannot keep the take's sound in the temporary folder: {error.strerror}. Free some space."
        ) from None
    dimensions = {key: np.asarray(values) for key, values in watched.items() if not key.startswith("drone")}
    glottis = {TIME: np.asarray(watched[TIME])} | {
        key: np.where(sounding, dimensions.pop(key, np.nan), np.nan) for key in _GLOTTAL + _GLOTTAL_NOISE
    }
    return Subject(name, sound, rate, tuning, _pen_path(take), dimensions, glottis)


def _pen_path(take: Take) -> Traces:
    """Of the first device that reports a place and a pressure, whatever the mapping calls it."""
    names: list[str] = []
    latest, rows = [np.nan] * len(_PEN), array("d")
    for time, report in take.reports():
        if not names:
            devices = ([f"{key.rpartition('.')[0]}.{axis}" for axis in _PEN] for key in report)
            names = next((keys for keys in devices if all(key in report for key in keys)), [])
        if any(isinstance(report.get(name), float) for name in names):
            sent = zip(map(report.get, names), latest, strict=True)
            latest = [new if isinstance(new, float) else old for new, old in sent]
            rows.extend((time, *latest))
    return dict(zip((TIME, *_PEN), np.reshape(rows, (-1, 4)).T, strict=True)) if rows else {}
