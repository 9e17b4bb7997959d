"""Asking a singer for each vowel, and recording it."""

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from instrument.studio.analysis.note import read_note
from instrument.studio.learn.microphone import Microphone
from instrument.studio.learn.stock import PLAIN_VOWELS
from instrument.studio.learn.sung import check_held
from instrument.studio.soundfiles import write_sound
from instrument.voice.vowels import VOWELS
from userfiles.errors import InputError

_SECONDS = 3


def record_vowels(
    output: Path, ask: Callable[[str], str], tell: Callable[[str], None]
) -> list[tuple[str, Path]]:
    """The good recordings are kept beside `output`, so that no one has to sing twice."""
    microphone, recorded = Microphone(), []
    tell(f"Recording from '{microphone.name}'. Hold each vowel on one easy note for {_SECONDS} seconds.")
    for vowel in PLAIN_VOWELS:
        question = f"'{vowel}' as in {VOWELS[vowel].example}: Enter to sing it, or s to skip it"
        while not ask(question).strip().lower().startswith("s"):
            tell("Sing now.")
            sound = microphone.record(_SECONDS)[:, [0, -1]]
            try:
                with TemporaryDirectory() as folder:
                    write_sound(trial := Path(folder, f"{vowel}.wav"), [sound], microphone.rate)
                    check_held(read_note(trial))
            except InputError as error:
                tell(f"That will not do: {error.message}")
                continue
            write_sound(path := output.with_name(f"{output.stem}-{vowel}.wav"), [sound], microphone.rate)
            tell(f"Kept as {path}")
            recorded.append((vowel, path))
            break
    if not recorded:
        raise InputError("every vowel was skipped. Sing at least one.")
    return recorded
