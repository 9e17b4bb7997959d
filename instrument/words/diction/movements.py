"""Turns a run of phonemes into changes of the mouth's controls."""

from collections.abc import Iterator
from itertools import pairwise

from instrument.words.diction import airflow, formant_paths
from instrument.words.diction.segments import Segment
from mappings.changes import Change

_TAKING_OVER_S, _RELAXING_S = 0.015, 0.04
_HISS_AHEAD_S = 0.004


def _follow(control: str, track: airflow.Track, part: int) -> Iterator[Change]:
    name, time = f"mouth.{control}", track[0][0]
    yield Change(time, name, track[0][1], -0.003, part)
    for (_, before), (end, value) in pairwise(track):
        end = max(end, time)
        if value != before:
            yield Change(time, name, value, end - time, part)
        time = end


def movements(segments: list[Segment], part: int) -> list[Change]:
    """In order of time. It starts from silence and ends in silence."""
    start = segments[0].start
    changes = [Change(start, "mouth.on", 1.0, -_TAKING_OVER_S, part)]
    times, poses = zip(*formant_paths.formant_path(segments), strict=True)
    for control, values in zip(
        formant_paths.CONTROLS, zip(*map(formant_paths.as_controls, poses), strict=True), strict=True
    ):
        changes += _follow(control, list(zip(times, values, strict=True)), part)
    friction, spectra = airflow.friction(segments)
    changes += _follow("voicing", airflow.voicing(segments), part)
    changes += _follow("aspiration", airflow.aspiration(segments), part)
    changes += _follow("friction", friction, part)
    for time, spectrum in spectra:
        for control, value in zip(airflow.HISS_CONTROLS, spectrum, strict=True):
            changes.append(Change(max(time - _HISS_AHEAD_S, start), f"mouth.{control}", value, 0.0, part))
    return sorted(changes, key=lambda change: change.time)


def mute_mouth(time: float, part: int) -> list[Change]:
    return [
        Change(time, f"mouth.{name}", value, -_TAKING_OVER_S, part)
        for name, value in (("on", 1), ("voicing", 0))
    ]


def plain_vowels(time: float, part: int) -> list[Change]:
    return [Change(time, "mouth.on", 0.0, -_RELAXING_S, part)]
