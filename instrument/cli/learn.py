"""`handsong learn` makes a voice or a timbre from recordings."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from instrument.cli.terminal import compile_engine, progress_bar, say, warn
from instrument.voice.methods import TRACTS
from instrument.voice.vowels import VOWELS
from userfiles.errors import InputError, unknown
from userfiles.shell import quoted

if TYPE_CHECKING:
    from instrument.studio.analysis.note import RecordedNote

_TRACTS = [tract for tract in TRACTS if tract != "none"]


def learn(
    output: Annotated[str, typer.Option("-o", "--output", metavar="VOICE.yaml", help="The file to write.")],
    sounds: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="VOWEL=SOUND",
            help="A held note of each vowel, such as a=ah.wav. With none, it records from the microphone.",
        ),
    ] = None,
    tract: Annotated[
        str | None,
        typer.Option("--tract", metavar="TRACT", help=f"{', '.join(_TRACTS)}. The default is {_TRACTS[0]}."),
    ] = None,
) -> None:
    """Learn a voice from sung vowels, or a timbre from one struck note."""
    from instrument.studio.analysis.note import read_note
    from instrument.studio.learn.sung import check_held

    if tract == "none":
        raise InputError(f"--tract none has no formants to fit. Use one of: {', '.join(_TRACTS)}.")
    if tract is not None and tract not in _TRACTS:
        raise unknown("tract", tract, _TRACTS)
    target, named = Path(output), [_parse(sound) for sound in sounds or []]
    _check_output(target, [path for _, path in named])
    named = named or [*_record(target)]
    notes = [(vowel, read_note(path)) for vowel, path in named]
    if len(notes) == 1 and notes[0][0] is None and notes[0][1].is_struck:
        _learn_struck(named[0][1], target, tract)
        return
    for (_, path), (_, note) in zip(named, notes, strict=True):
        try:
            check_held(note)
        except InputError as error:
            raise error.at(str(path)) from None
    _learn_sung(notes, target, tract or _TRACTS[0])


def _parse(argument: str) -> tuple[str | None, Path]:
    name, equals, path = argument.partition("=")
    vowel = name.strip().lower()
    if not equals or (vowel not in VOWELS and (os.path.lexists(argument) or Path(name).name != name)):
        if vowel in VOWELS and not os.path.lexists(argument):
            raise InputError(f"join the vowel to its sound with no spaces, as in {vowel}=sound.wav.")
        return None, Path(argument)
    if vowel not in VOWELS:
        raise unknown("vowel", name, VOWELS)
    if not path:
        raise InputError(f"'{argument}' names no sound. Write it as {vowel}=sound.wav, with no spaces.")
    # Not every shell expands a ~ that follows an equals sign.
    return vowel, Path(os.path.expanduser(path))


def _check_output(output: Path, sounds: list[Path]) -> None:
    from instrument.studio.checking import spare_other_kinds
    from instrument.studio.learn.results import companions

    if output.suffix.lower() not in (".yaml", ".yml"):
        raise InputError("end the name in .yaml.", str(output))
    spare_other_kinds(output, "voice", "timbre")
    for path in (output, *companions(output)):
        if os.path.isdir(path):
            raise InputError("this is a folder. Give -o another name.", str(path))
        if os.path.realpath(path) in map(os.path.realpath, sounds):
            raise InputError("this recording would be written over. Give -o another name.", str(path))


def _record(output: Path) -> list[tuple[str, Path]]:
    from instrument.studio.learn.prompting import record_vowels

    if not (sys.stdin and sys.stdin.isatty()):
        raise InputError(
            "there is no terminal to prompt for the vowels in. "
            "Run it in one, or give recordings, as in: handsong learn a=ah.wav -o my-voice.yaml"
        )
    return record_vowels(output, lambda text: typer.prompt(text, "", show_default=False, err=True), warn)


def _learn_struck(path: Path, output: Path, tract: str | None) -> None:
    from instrument.studio.resonance import learn_struck

    if tract is not None:
        raise InputError("a struck note becomes a timbre, which has no tract. Leave --tract out.", str(path))
    compile_engine()
    with progress_bar(path.name, total=None):
        written = learn_struck(path, output)
    say(f"{path.name} is a struck note, so it is learnt as a timbre.")
    say(f"Wrote {', '.join(map(str, written))}")
    say(f"Play it with: handsong play --source {quoted(output)} --tract none")


def _learn_sung(notes: "list[tuple[str | None, RecordedNote]]", output: Path, tract: str) -> None:
    from instrument.studio.learn.guessing import guess_vowel
    from instrument.studio.learn.learning import learn_voice
    from instrument.studio.learn.results import save_voice
    from instrument.studio.learn.sung import measure

    compile_engine()
    taken, vowels, guesses = {vowel for vowel, _ in notes}, [], []
    with progress_bar("Learning") as progress:
        for vowel, note in notes:
            sung = measure(note)
            if vowel is None:
                vowel = guess_vowel(sung)
                if vowel in taken:
                    fix = f"Name each vowel, as in {vowel}={note.name}."
                    raise InputError(f"this sounds like '{vowel}', and so does another. {fix}", note.name)
                taken.add(vowel)
                guesses.append(f"{note.name} sounds like '{vowel}'. If it is not, name it: VOWEL={note.name}")
            vowels.append((vowel, sung))
        learnt = learn_voice(vowels, tract, progress)
        written = save_voice(learnt, output)
    for line in (*guesses, *(f"{each.vowel}: {each}" for each in learnt.comparisons)):
        say(line)
    say(f"Wrote {', '.join(map(str, written))}")
    say(f"Play it with: handsong play --voice {quoted(output)}")
