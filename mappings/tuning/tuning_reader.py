"""From the names, files and notes that a user gives to a tuning, or to the notes that attract a hand."""

import math
from collections.abc import Sequence
from pathlib import Path

from mappings.tuning.named_scales import find_mode, letter_step
from mappings.tuning.scala import Keymap, Scale, read_keymap, read_scale
from mappings.tuning.spelling import scale_names, written_names
from mappings.tuning.tuning import (
    EQUAL,
    KEYS,
    MIDDLE_C,
    NoteSet,
    Tuning,
    on_keymap,
    on_nearest_keys,
    repeated,
)
from userfiles.errors import InputError
from userfiles.files import Files, Kind, TextFile
from userfiles.units import note_name, parse_note, parse_quantity, to_note

_NONE_SHIP = Path(__file__).parents[1] / "library"
SCALES, KEYMAPS = Kind("scale", _NONE_SHIP, ".scl"), Kind("keymap", _NONE_SHIP, ".kbm")
TUNING_KEYS = ("tuning", "keymap", "reference")
_LOWEST_REFERENCE, _HIGHEST_REFERENCE = 220, 880


class TuningReader:
    """Takes the parts of a tuning one by one, so that a mistake in each can be given its own line."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._scale: Scale | str = "chromatic"
        self._keymap: Keymap | None = None
        self._shift = 0.0
        self._anchor: tuple[float, float] | None = None
        self._is_given = False

    def read(self, key: str, written: object, beside: TextFile | None = None) -> None:
        if str(written).strip().lower() == "none":
            return
        self._is_given, text = True, str(written)
        if key == "reference" and "=" in text:
            self._anchor = read_anchor(text)
        elif key == "reference":
            self._shift = 12 * math.log2(checked_reference(parse_quantity(written, "Hz")) / 440)
        elif key == "keymap":
            self._keymap = read_keymap(self._files.open(KEYMAPS, text, beside))
        elif _is_path(text):
            self._scale = read_scale(self._files.open(SCALES, text, beside))
        else:
            find_mode(text)
            self._scale = text

    def tuning(self) -> Tuning | None:
        if not self._is_given:
            return None
        if self._anchor:
            key, pitch = self._anchor
            self._shift = 0.0
            if (written := self._shifted().pitch(key)) is None:
                raise InputError(f"the keymap leaves out {note_name(key)}, so it cannot be the reference.")
            self._shift = pitch - written
        return self._shifted()

    def _shifted(self) -> Tuning:
        if isinstance(self._scale, Scale):
            return on_keymap(self._scale, self._keymap, self._shift)
        letter, steps = find_mode(self._scale)
        if self._keymap is None:
            return on_nearest_keys(letter, steps, self._shift, scale_names(self._scale, steps))
        return on_keymap(Scale(tuple(step - steps[0] for step in steps), 12), self._keymap, self._shift)


def read_notes(
    written: str | Sequence[object] | None, tuning: Tuning | None, files: Files, beside: TextFile | None
) -> NoteSet:
    """The notes of a named scale, a Scala file or a list; or else those of the tuning."""
    tuning = tuning or EQUAL
    if written is None:
        return tuning.scale
    if not isinstance(written, str):
        groups = [_listed(str(each).strip(), tuning) for each in written]
        listed = tuple(sorted({note for group in groups for note in group}))
        return NoteSet(listed, groups[0], written_names(map(str, written)))
    if _is_path(written):
        return on_keymap(read_scale(files.open(SCALES, written, beside)), None, tuning.shift).scale
    letter, steps = find_mode(written)
    names = scale_names(written, steps)
    if any(step % 1 for step in steps):  # it brings its own intonation, and takes only its tonic
        tonic = tuning.note(MIDDLE_C + letter)
        return repeated((tonic + step for step in steps), 12)._replace(names=names)
    notes, tonics, _ = repeated((letter + step for step in steps), 12)
    return NoteSet(_placed(notes, tuning), _placed(tonics, tuning), names)


def _listed(text: str, tuning: Tuning) -> tuple[float, ...]:
    if (letter := letter_step(text)) is not None:
        return _placed(repeated([letter], 12).notes, tuning)
    number = parse_quantity(text, "note")
    if not KEYS[0] <= number <= KEYS[-1]:
        raise InputError(f"'{text[:80]}' is not within C-1 to G9. For a frequency, add Hz.")
    return (number if text.lower().endswith("hz") else tuning.note(number),)


def _placed(notes: tuple[float, ...], tuning: Tuning) -> tuple[float, ...]:
    return tuple(sorted({tuning.note(note) for note in notes if KEYS[0] <= note <= KEYS[-1]}))


def _is_path(text: str) -> bool:
    return bool(Path(text).suffix) or Path(text).name != text


def read_anchor(text: str) -> tuple[float, float]:
    """A key, and the pitch at which it is to sound, from such as A4=415."""
    name, _, written = (each.strip() for each in text.partition("="))
    key, hz = round(parse_note(name)), parse_quantity(written, "Hz")
    if hz <= 0 or abs(to_note(hz) - key) > 12:
        raise InputError(f"{hz:g} Hz is more than an octave from {name[:20]}. Write such as A4=415.")
    return key, to_note(hz)


def checked_reference(hz: float, name: str = "reference") -> float:
    if not _LOWEST_REFERENCE <= hz <= _HIGHEST_REFERENCE:
        raise InputError(
            f"{name} cannot be {hz:g}. "
            f"Give the frequency of A4, from {_LOWEST_REFERENCE} to {_HIGHEST_REFERENCE} Hz."
        )
    return hz
