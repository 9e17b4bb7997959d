"""handsong render"""

import os
from pathlib import Path
from typing import Annotated

import typer

from instrument.cli import options
from instrument.cli.terminal import compile_engine, progress_bar, say
from instrument.setup import Setup
from userfiles.errors import InputError

_SOUND_SUFFIXES = (".wav", ".flac", ".ogg")


def render(
    inputs: Annotated[list[str], typer.Argument(metavar="INPUT...", help="Scores (CSV) or takes.")],
    output: Annotated[
        str,
        typer.Option(
            "-o", "--output", metavar="OUT", help="A .wav, .flac or .ogg file; for several inputs, a folder."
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
    voice: options.Voice = None,
    source: options.Source = None,
    tract: options.Tract = None,
    settings: options.Settings = None,
    tuning: options.Tuning = None,
    keymap: options.Keymap = None,
    reference: options.Reference = None,
    rate: options.Rate = None,
    block: options.Block = Setup.block,
    seed: options.Seed = 0,
) -> None:
    """Sing scores and takes into sound files."""
    setup = options.make_setup(
        settings,
        voice=voice,
        source=source,
        tract=tract,
        tuning=tuning,
        keymap=keymap,
        reference=reference,
        rate=rate,
        block=block,
        seed=seed,
    )
    scores = _scores_by_target([Path(name) for name in inputs], output)
    compile_engine()

    from instrument.studio.render import render_file

    for target, score in scores.items():
        with progress_bar(score.name) as progress:
            render_file(score, target, setup, mapping, progress)
        say(f"Wrote {target}")


def _scores_by_target(scores: list[Path], output: str) -> dict[Path, Path]:
    target = Path(output)
    is_folder = output.endswith(("/", os.sep)) or os.path.isdir(output)  # noqa: PTH112 (it never raises)
    if len(scores) == 1 and not is_folder:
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
    return {target / f"{score.stem}.wav": score for score in scores}
