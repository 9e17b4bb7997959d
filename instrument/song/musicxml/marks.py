"""What directions say about tempo and loudness."""

import re
from xml.etree.ElementTree import Element

from instrument.song.musicxml.document import number

_TYPES = ["maxima", "long", "breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th"]
QUARTERS = {name: 32 / 2**index for index, name in enumerate(_TYPES)}
# MusicXML gives dynamics as a percentage of forte, which is this MIDI velocity.
_FORTE = 90
_VELOCITIES = {"pppp": 16, "ppp": 24, "pp": 36, "p": 49, "mp": 64, "mf": 80, "f": 96, "ff": 112, "fff": 127}


def dotted(quarters: float, dots: int) -> float:
    return quarters * (2 - 0.5**dots)


def tempo_of(direction: Element) -> float | None:
    """Quarter notes a minute. What is to be played outranks what is printed."""
    for sound in direction.iter("sound"):
        if tempo := number(sound.get("tempo"), "the tempo", 0, high=100_000):
            return tempo
    for mark in direction.iter("metronome"):
        unit = QUARTERS.get(mark.findtext("beat-unit", "").strip())
        rate = re.search(r"\d{1,4}(\.\d+)?", mark.findtext("per-minute", ""))  # as in "c. 60-66"
        if unit and rate and float(rate[0]):
            return float(rate[0]) * dotted(unit, len(mark.findall("beat-unit-dot")))
    return None


def loudness_of(element: Element) -> float | None:
    """The level, 0 to 1, that a direction or a note's notations set from here on."""
    for sound in element.iter("sound"):
        if (level := played_loudness(sound)) is not None:
            return level
    for mark in element.iterfind(".//dynamics/*"):
        if velocity := _VELOCITIES.get(re.sub("^fff+$", "fff", re.sub("^pppp+$", "pppp", mark.tag))):
            return velocity / 127
    return None


def played_loudness(element: Element) -> float | None:
    percent = number(element.get("dynamics"), "the dynamics", 0, low=-1e9)
    return min(1, percent / 100 * _FORTE / 127) if percent > 0 else None
