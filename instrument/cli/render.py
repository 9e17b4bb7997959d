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
    inputs: Annotated[list[str], typer.Argument(metavar="INPUT...", help="Scores (CSV).")],
    output: Annotated[
        str,
        typer.Option(
            "-o", "--output", metavar="OUT", help="A .wav, .flac or .ogg file; for several inputs, a folder."
        ),
    ],
    mapping: Annotated[
        str | None,
        typer.Option(
            "--mapping", metavar="MAPPING", help="The mapping that plays a score's gesture columns."
        ),
    ] = None,
    voice: options.Voice = None,
    settings: options.Settings = None,
    rate: options.Rate = None,
    block: options.Block = Setup.block,
    seed: options.Seed = 0,
) -> None:
    """Sing scores into sound files."""
    setup = options.make_setup(voice, settings, rate, block, seed)
    sources = _sources_by_target([Path(name) for name in inputs], output)
    compile_engine()

    from instrument.studio.render import render_file

    for target, source in sources.items():
        with progress_bar(source.name) as progress:
            render_file(source, target, setup, mapping, progress)
        say(f"Wrote {target}")


def _sources_by_target(sources: list[Path], output: str) -> dict[Path, Path]:
    target = Path(output)
    is_folder = output.endswith(("/", os.sep)) or os.path.isdir(output)  # noqa: PTH112 (it never raises)
    if len(sources) == 1 and not is_folder:
        return {target: sources[0]}
    if not is_folder and (os.path.lexists(output) or target.suffix.lower() in _SOUND_SUFFIXES):
        raise InputError("with several inputs, -o names a folder and not a file.", output)
    by_stem: dict[str, Path] = {}
    for source in sources:
        stem = source.stem.casefold()  # macOS and Windows see one file in A.wav and a.wav
        if stem in by_stem:
            raise InputError(
                f"{by_stem[stem]} and {source} would both be written to {target / source.stem}.wav. "
                "Rename one, or render them one at a time."
            )
        by_stem[stem] = source
    return {target / f"{source.stem}.wav": source for source in sources}
