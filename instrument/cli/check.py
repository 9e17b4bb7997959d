"""`handsong check` finds the mistakes in files."""

from typing import Annotated

import typer

from instrument.cli.terminal import say, warn
from userfiles.errors import InputError


def check(
    files: Annotated[
        list[str],
        typer.Argument(metavar="FILE", help="Any file that Handsong reads."),
    ],
    mapping: Annotated[
        str | None,
        typer.Option(
            "--mapping", metavar="MAPPING", help="The mapping that plays a score's gesture columns."
        ),
    ] = None,
) -> None:
    """Find the mistakes in files, and make no sound."""
    from instrument.studio.checking import check_file

    all_good = True
    for file in files:
        try:
            say(f"{file}: a valid {check_file(file, mapping, warn)}.")
        except InputError as error:
            warn(str(error) if error.file == file else f"{file}: {error}")
            all_good = False
    if not all_good:
        raise typer.Exit(2)
