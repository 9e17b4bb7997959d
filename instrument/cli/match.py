"""`handsong match` fits FM operators to a recorded note."""

from pathlib import Path
from typing import Annotated

import typer

from instrument.cli.terminal import compile_engine, progress_bar, say
from instrument.studio.match.settings import MODELS, MOST_OPERATORS, SEARCHES, Settings
from instrument.voice.dimensions import Dimension
from userfiles.errors import InputError, unknown
from userfiles.units import parse_value

_VIBRATO = Dimension("--vibrato", 0, 4, None, "share", "a share of the recorded vibrato")
_POOR = 0.1


def match(
    sound: Annotated[str, typer.Argument(metavar="SOUND", help="A recording of one note.")],
    output: Annotated[str, typer.Option("-o", "--output", metavar="TIMBRE.yaml", help="The file to write.")],
    model: Annotated[
        str, typer.Option("--model", metavar="MODEL", help=f"{', '.join(MODELS)}.")
    ] = Settings.model,
    operators: Annotated[
        int | None,
        typer.Option(
            "--operators",
            min=1,
            max=MOST_OPERATORS,
            metavar="N",
            help=f"How many; {Settings.operators} by default.",
        ),
    ] = None,
    search: Annotated[
        str | None,
        typer.Option(
            "--search", metavar="NAME", help=f"{SEARCHES[0]} (the default), {', '.join(SEARCHES[1:])}."
        ),
    ] = None,
    seed: Annotated[
        int,
        typer.Option("--seed", min=0, max=2**32 - 1, metavar="N", help="The same seed gives the same fit."),
    ] = Settings.seed,
    vibrato: Annotated[
        str,
        typer.Option(
            "--vibrato", metavar="SHARE", help="How much of its vibrato the sound to compare keeps."
        ),
    ] = "100%",
) -> None:
    """Fit a timbre to a recorded note, to play with --source."""
    model = _one_of("model", model, MODELS)
    if model == "additive" and (operators or search is not None):
        raise InputError(
            "the additive model has no operators and needs no search. Remove --operators and --search."
        )
    search = Settings.search if search is None else _one_of("search", search, SEARCHES)
    share = float(parse_value(_VIBRATO, vibrato))
    settings = Settings(model, operators or Settings.operators, search, seed, share)
    if Path(output).suffix.lower() not in (".yaml", ".yml"):
        raise InputError("end the timbre's name in .yaml.", output)

    with progress_bar("Listening", total=None):
        from instrument.studio.analysis.note import read_note
        from instrument.studio.checking import spare_other_kinds
        from instrument.studio.match.matching import match_note

        spare_other_kinds(Path(output), "timbre")
        note = read_note(Path(sound))
    compile_engine()
    with progress_bar(note.name) as done:
        found = match_note(note, Path(sound), Path(output), settings, done)
    say(f"{note.name}: {note.seconds:.2f} s at {note.f0_hz:.1f} Hz; {settings}")
    say(f"Spectral error: {found.error:.3f} over the steady part, {found.frame_error:.3f} in a typical frame")
    if note.is_struck:
        say("This note dies away. 'handsong learn' fits its modes, which suits a struck note better.")
    elif found.error > _POOR and model != "additive":
        say("For a closer fit, use more --operators, or --model additive.")
    say(f"Wrote {', '.join(map(str, found.written))}")


def _one_of(noun: str, written: str, names: tuple[str, ...]) -> str:
    if (name := written.strip().lower().replace("_", "-")) not in names:
        raise unknown(noun, written, names)
    return name
