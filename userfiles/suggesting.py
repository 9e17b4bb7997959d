"""Suggests what the user may have meant by an unknown name."""

from collections.abc import Iterable
from itertools import groupby

_LONG_NAME = 8  # letters, from which two slips are still a near miss
_ONSET = "A note starts and ends as its volume does: give the control `volume` a `smooth` or a `glide`."
_WISHES = {
    "dimension": {
        "attack release decay envelope adsr": _ONSET,
        "portamento glide slide legato": "Give the control `pitch` a `glide`, such as 60 ms.",
        "level loudness master amplitude amp": "`volume` plays the note, and `gain` is the master level.",
        "velocity dynamics expression": "`volume` plays the note, and `effort` how hard it is sung.",
        "delay echo room hall": "The room is `reverb`, and its length `reverb_time`.",
        "detune pitchbend pitch_bend fine": "`bend` is added to the pitch, in semitones or cents.",
        "octave": "The control `transpose` shifts by semitones or octaves.",
        "note frequency freq f0": "`pitch` takes a note such as A3, or a frequency such as 220 Hz.",
        "brightness cutoff filter tone": "`effort` brightens the voice, and so does `tension`.",
        "gender formant size": "`tract_size` moves all the formants, and `formant1` to `formant5` each one.",
        "chorus unison": "`choir` is the number of singers.",
        "tremolo modulation": "`vibrato` moves both pitch and level.",
        "distortion rasp roughness": "`hoarseness` roughens the voice, and `growl` doubles its period.",
    },
    "key": {
        "attack release decay lag": "For the time that a change takes, write `smooth` or `glide`.",
        "min max minimum maximum to": "Give both ends, as `range: [0, 60%]`.",
        "quantize snap": "To draw pitch to a scale, write `attract: 100%`.",
        "cc controller": "Name a MIDI controller as a gesture, such as `from: piano.cc21`.",
    },
    "function": {
        "random rand noise": "Add the device `wave: {type: lfo, shape: random}`, and read `wave.value`.",
        "pow power": "Write a power as `tablet.y ** 2`.",
        "clip limit": "Write `clamp(value, low, high)`.",
        "lerp mix map scale": "Give the control a `range` or `through`, or multiply and add.",
    },
}


def wish(kind: str, name: str) -> str | None:
    """How a thing that people often look for is written here."""
    return next((how for words, how in _WISHES.get(kind, {}).items() if name.lower() in words.split()), None)


def near_miss(written: str, names: Iterable[str]) -> str | None:
    """The name that is a slip of the fingers away, or that it shortens."""
    written = written[:80].lower()
    distances = {name: _distance(written, name.lower()) for name in names}
    nearest = min(distances, key=distances.__getitem__, default=None)
    return nearest if nearest is not None and distances[nearest] < 3 else None


def _distance(written: str, name: str) -> float:
    # Of two gestures only the input counts toward the length, or tablet.q would be near all of tablet's.
    own, other = written.rpartition(".")[2], name.rpartition(".")[2]
    if abs(len(written) - len(name)) <= 2:
        slips = _slips(written, name)
        is_spelt_by_ear = len(own) > 4 and _skeleton(written) == _skeleton(name)
        if slips <= 1 + (len(own) >= _LONG_NAME or is_spelt_by_ear) and (len(own) > 1 or own == other):
            return slips
    stem = written[:-1] if len(own) > 5 else written
    is_shortened = len(own) >= 3 and name.startswith(stem)
    is_on_another_device = "." in name and own == other
    is_part = len(own) >= 4 and written in name.replace("-", " ").replace("_", " ").split()
    return 2.5 if is_shortened or is_on_another_device or is_part else 3


def _skeleton(name: str) -> str:
    """With no vowels and no doubled letters."""
    return "".join(letter for letter, _ in groupby(name) if letter not in "aeiouy")


def _slips(first: str, second: str) -> int:
    """Letters added, dropped, changed or swapped with their neighbour."""
    rows = [list(range(len(second) + 1))]
    for at, letter in enumerate(first, 1):
        row = [at]
        for to, other in enumerate(second, 1):
            row.append(min(row[-1] + 1, rows[-1][to] + 1, rows[-1][to - 1] + (letter != other)))
            if at > 1 and to > 1 and letter == second[to - 2] and first[at - 2] == other:
                row[-1] = min(row[-1], rows[-2][to - 2] + 1)
        rows.append(row)
    return rows[-1][-1]
