"""Reads and writes timbre files."""

import json
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import BeforeValidator, Field

from instrument.patch.resting import read_resting
from instrument.patch.timbres import rows
from instrument.patch.timbres.frames import partial_frames
from instrument.patch.timbres.operators import PARAMETERS
from instrument.patch.timbres.timbre import MODELS, USUAL_FRAME_S, Timbre
from instrument.voice.dimensions import DIMENSIONS, Dimension
from instrument.voice.sources.partial_frames import MOST_PARTIALS, NOISE_BANDS_HZ
from userfiles.errors import InputError, unknown
from userfiles.files import LARGEST_FILE, TextFile
from userfiles.letter_case import Word
from userfiles.saving import replacing
from userfiles.text import plain
from userfiles.units import parse_quantity, parse_value, to_hz
from userfiles.yamlfile import FORMAT, Document, Section

_RowT = TypeVar("_RowT")
_MOST_FRAMES = 4_000
_FULLEST_FILE = LARGEST_FILE * 3 // 4  # which leaves room for comments, and for Windows' line endings
_FRAME = Dimension("frame", 0.005, 10, None, "seconds", "the time from one frame to the next")
_Seconds = Annotated[float, BeforeValidator(lambda value: parse_quantity(value, "seconds"))]


class TimbreFile(Section):
    """The keys that a timbre file may have."""

    about: str = ""
    credit: str = ""
    model: Word
    set: dict[Word, Any] = Field(default={})
    frame: Annotated[float, BeforeValidator(lambda value: parse_value(_FRAME, value))] = USUAL_FRAME_S
    loop: tuple[_Seconds, _Seconds] | None = None
    frames: list[Any] = Field(default=[])
    pitch: Annotated[float, BeforeValidator(lambda value: parse_value(DIMENSIONS["pitch"], value))] = 69.0
    modes: list[Any] = Field(default=[])


def read_timbre(file: TextFile) -> Timbre:
    document = Document(file)
    written = document.validate(TimbreFile)
    model = written.model
    if model not in MODELS:
        with document.at("model"):
            raise unknown("model", written.model, MODELS)
    key, foreign = (
        ("modes", {"frame", "loop", "frames"}) if model == "resonance" else ("frames", {"pitch", "modes"})
    )
    for other in sorted(foreign & written.model_fields_set):
        with document.at(other):
            raise InputError(f"'{other}' does not go with 'model: {model}', which has '{key}'. Remove it.")
    resting = read_resting(document, written.set)
    values, noise = _values(document, model, key, getattr(written, key))
    with document.at("loop"):
        loop = written.loop and _loop_frames(written.loop, written.frame, len(values))
    about, credit = plain(written.about).strip(), plain(written.credit).strip()
    timbre = Timbre(model, values, written.frame, loop, noise, written.pitch, resting, about, credit)
    played = partial_frames(timbre)
    if not played.amplitudes.any() and (noise is None or not noise.any()):
        with document.at(key):
            raise InputError("this timbre is silent. Raise an amplitude, and use ratios and indexes above 0.")
    return timbre


def save_timbre(path: Path, timbre: Timbre) -> None:
    """A note too long for a file keeps every second frame, or fewer."""
    while len((text := _text(timbre)).encode()) > _FULLEST_FILE or len(timbre.values) > _MOST_FRAMES:
        timbre = replace(
            timbre,
            values=timbre.values[::2],
            noise=None if timbre.noise is None else timbre.noise[::2],
            frame_s=2 * timbre.frame_s,
            loop=timbre.loop and (timbre.loop[0] // 2, timbre.loop[1] // 2),
        )
    with replacing(path) as draft:
        draft.write_text(text, "utf-8")


def _values(
    document: Document, model: str, key: str, lines: list[Any]
) -> tuple[NDArray[np.float64], NDArray[np.float64] | None]:
    def each(read: Callable[[Any], _RowT], most: int) -> list[_RowT]:
        with document.at(key):
            if not 1 <= len(lines) <= most:
                raise InputError(f"give '{key}' from 1 to {most:,} lines, each as '- {_legend(model)}'.")
        found = []
        for index, line in enumerate(lines):
            with document.at(key, index):
                found.append(read(line))
        return found

    if model == "resonance":
        return np.array(each(rows.read_mode, MOST_PARTIALS)), None
    if model == "additive":
        noise, amplitudes = np.hsplit(np.array(each(rows.read_levels, _MOST_FRAMES)), [len(NOISE_BANDS_HZ)])
        return amplitudes, noise
    frames = each(lambda line: rows.read_operators(model, line), _MOST_FRAMES)
    count = max(map(len, frames))
    values = np.array([np.resize(frame, (count, frame.shape[1])) for frame in frames])
    values[..., 0] *= np.arange(count) < [[len(frame)] for frame in frames]  # a frame may have fewer
    return values, None


def _loop_frames(seconds: tuple[float, float], frame_s: float, count: int) -> tuple[int, int]:
    start, end = seconds
    if not 0 <= start <= end <= count * frame_s:
        raise InputError(f"the loop needs a start and then an end, from 0 to {(count - 1) * frame_s:g} s.")
    return min(round(start / frame_s), count - 1), min(round(end / frame_s), count - 1)


def _legend(model: str) -> str:
    if model == "additive":
        return "the levels of harmonics 1, 2, 3 and so on, in dB"
    return " ".join(PARAMETERS.get(model, rows.MODE))


def _text(timbre: Timbre) -> str:
    lines = ["# A timbre. Play it with: handsong play --source THIS_FILE --tract none", f"format: {FORMAT}"]
    for key, words in (("about", timbre.about), ("credit", timbre.credit)):
        if words:
            lines.append(f"{key}: {json.dumps(plain(words)[:2_000], ensure_ascii=False)}")
    lines.append(f"model: {timbre.model}")
    if timbre.resting:
        pairs = (f"{k}: {v if isinstance(v, str) else round(float(v), 3)}" for k, v in timbre.resting.items())
        lines.append(f"set: {{{', '.join(pairs)}}}  # resting values, which --set changes")
    heading, written = _mode_lines(timbre) if timbre.model == "resonance" else _frame_lines(timbre)
    return "\n".join([*lines, *heading, *(f"  - {row}" for row in written), ""])


def _mode_lines(timbre: Timbre) -> tuple[list[str], list[str]]:
    heading = [
        f"pitch: {to_hz(timbre.pitch):.2f} Hz  # at this note the modes sound as written",
        "# Each line is a mode: frequency (Hz), amplitude, and the seconds that it takes to fall 60 dB.",
        "modes:",
    ]
    return heading, [rows.numbers_row([mode], 6) for mode in timbre.values]


def _frame_lines(timbre: Timbre) -> tuple[list[str], list[str]]:
    heading = [f"frame: {1000 * timbre.frame_s:g} ms  # from one frame to the next"]
    if timbre.loop:
        start, end = (frame * timbre.frame_s for frame in timbre.loop)
        heading.append(f"loop: [{start:g} s, {end:g} s]  # a held note goes back and forth between these")
    if timbre.model != "additive":
        heading.append(f"# Each line is a frame, with '|' between its operators: {_legend(timbre.model)}")
        return [*heading, "frames:"], [rows.numbers_row(frame, 5) for frame in timbre.values]
    heading.append(f"# Each line is a frame: {_legend(timbre.model)}. {rows.SILENT_DB} is silence.")
    heading.append(
        f"# After '|' is the noise, in octaves from {NOISE_BANDS_HZ[0]} to {NOISE_BANDS_HZ[-1]} Hz."
    )
    gain = 1 / np.abs(timbre.values).max()
    written = [
        rows.levels_row(
            gain * frame[:MOST_PARTIALS], None if timbre.noise is None else gain * timbre.noise[index]
        )
        for index, frame in enumerate(timbre.values)
    ]
    return [*heading, "frames:"], written
