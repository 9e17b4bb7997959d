"""`handsong render` sings songs, scores and takes into files."""

import os
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from instrument.cli import options
from instrument.cli.terminal import compile_engine, progress_bar, say, warn
from instrument.patch.setup import Setup
from instrument.song.phrasing import USUAL_VIBRATO_DELAY_S, Phrasing
from instrument.song.song import ALL_VERSES
from userfiles.errors import InputError
from userfiles.letter_case import spelt_as

_SOUND_SUFFIXES = (".wav", ".flac", ".ogg", ".mid", ".midi")


def _amount(name: str, unit: str, most: float, meaning: str, default: float | None = None) -> Any:
    """An option that takes units, as a file does."""

    def parse(written: str) -> float:
        from userfiles.units import parse_quantity

        try:
            amount = parse_quantity(written, unit)
        except InputError as error:
            raise typer.BadParameter(error.message) from None
        if not 0 <= amount <= most:
            raise typer.BadParameter(f"it cannot be {amount:g}. Use 0 to {most:g}.")
        return amount

    return typer.Option(
        name, parser=parse, metavar=unit.upper(), help=meaning + f"  [default: {default}]" * bool(default)
    )


@options.with_setup
def render(
    *,
    setup: Setup,
    inputs: Annotated[
        list[str],
        typer.Argument(
            metavar="INPUT",
            help="MIDI or MusicXML files, songs from `handsong list`, scores (CSV) or takes.",
        ),
    ],
    output: Annotated[
        str,
        typer.Option(
            "-o",
            "--output",
            metavar="OUT",
            help="A .wav, .flac, .ogg or .mid file; for several inputs, a folder.",
        ),
    ],
    mapping: Annotated[
        str | None,
        typer.Option(
            "--mapping",
            metavar="MAPPING",
            help="The mapping that plays a take, or a score's gesture columns.",
        ),
    ] = None,
    part: Annotated[
        list[str] | None,
        typer.Option("--part", metavar="NAME|N", help="Only this part of a song; repeat it, or use commas."),
    ] = None,
    verse: Annotated[
        str | None,
        typer.Option(
            "--verse", metavar="N|all", help="Sing this verse of a MIDI or MusicXML file, or each in turn."
        ),
    ] = None,
    tempo: Annotated[
        str | None,
        typer.Option(
            "--tempo", metavar="N", help="A song's beats a minute at the start, or a share such as 80%."
        ),
    ] = None,
    accompaniment: Annotated[
        str | None,
        typer.Option(
            "--accompaniment",
            metavar="TIMBRE",
            help="What plays the instruments' parts; or voices, or none.  "
            f"[default: {Phrasing.accompaniment}]",
        ),
    ] = None,
    portamento: Annotated[
        float | None,
        _amount(
            "--portamento", "seconds", 2, "The longest slide between a song's notes.", Phrasing.portamento
        ),
    ] = None,
    vibrato_delay: Annotated[
        float | None,
        _amount(
            "--vibrato-delay", "seconds", 10, f"The wait for vibrato, in place of {USUAL_VIBRATO_DELAY_S}."
        ),
    ] = None,
    dynamics: Annotated[
        float | None,
        _amount(
            "--dynamics", "number", 2, "How far a song's loudness varies; 0 is level.", Phrasing.dynamics
        ),
    ] = None,
    stems: Annotated[
        bool,
        typer.Option("--stems", help="Write a sound file for each singer, layer or part, in the folder OUT."),
    ] = False,
) -> None:
    """Sing songs, scores and takes into sound files."""
    from instrument.song.reading import locate_input

    scores = _scores_by_target([locate_input(name) for name in inputs], output, stems)
    sung_verse = _verse(verse)

    from instrument.studio.batch import run_all
    from instrument.studio.render import render_file

    timbre = accompaniment and spelt_as(accompaniment, ("voices", "none"))
    asked = {
        "portamento": portamento,
        "vibrato_delay": vibrato_delay,
        "dynamics": dynamics,
        "accompaniment": timbre,
    }
    given: dict[str, Any] = {name: value for name, value in asked.items() if value is not None}
    how: dict[str, Any] = {
        "part": part,
        "verse": sung_verse,
        "tempo": tempo,
        "phrasing": Phrasing(**given) if given else None,
        "stems": stems,
    }
    jobs = [partial(render_file, score, target, setup, mapping, **how) for target, score in scores.items()]
    compile_engine(needed_by=jobs)
    targets = list(scores)
    with progress_bar(scores[targets[0]].name if len(jobs) == 1 else f"{len(jobs)} files") as progress:
        for index in run_all(jobs, progress, warn):
            say(f"Wrote {targets[index]}")


def _verse(written: str | None) -> int | str | None:
    if written is None or written.strip().lower() == ALL_VERSES:
        return written and ALL_VERSES
    if not (written.strip().isdecimal() and len(written) < 9 and int(written)):
        raise InputError(f"--verse cannot be '{written[:80]}'. Give a number from 1, or all.")
    return int(written)


def _scores_by_target(scores: list[Path], output: str, stems: bool = False) -> dict[Path, Path]:
    target = Path(output)
    if stems and target.suffix.lower() in _SOUND_SUFFIXES and not target.is_dir():
        raise InputError("with --stems, -o names a folder and not a file.", output)
    is_folder = output.endswith(("/", os.sep)) or os.path.isdir(output)
    if len(scores) == 1 and (stems or not is_folder):
        if target.is_file() and scores[0].is_file() and target.samefile(scores[0]):
            raise InputError(
                "this is the file to be sung, and would be written over. Give -o another name.", output
            )
        return {target: scores[0]}
    if not is_folder and (os.path.lexists(output) or target.suffix.lower() in _SOUND_SUFFIXES):
        raise InputError("with several inputs, -o names a folder and not a file.", output)
    by_stem: dict[str, Path] = {}
    for score in scores:
        stem = score.stem.casefold()  # macOS and Windows see one file in A.wav and a.wav
        if stem in by_stem:
            raise InputError(
                f"{by_stem[stem]} and {score} would both be written to {target / score.stem}.wav. "
                "Rename one, or render them one at a time."
            )
        by_stem[stem] = score
    return {target / (score.stem if stems else f"{score.stem}.wav"): score for score in scores}
