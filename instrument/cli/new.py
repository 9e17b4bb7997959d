"""`handsong new` gives the user a copy of a mapping to edit."""

from pathlib import Path
from typing import Annotated

import typer

from instrument.cli.play import DEFAULT_MAPPING
from instrument.cli.terminal import say
from userfiles.shell import quoted


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The mapping to write, such as mine.yaml.")],
    original: Annotated[
        str,
        typer.Option("--from", metavar="MAPPING", help="A mapping from `handsong list`, or a mapping file."),
    ] = DEFAULT_MAPPING,
) -> None:
    """Write a commented copy of a mapping, for you to edit."""
    from instrument.studio.copying import copy_mapping

    copy, schema = copy_mapping(original, file)
    say(f"Wrote {copy}, and {schema.name} beside it for completion in editors.")
    say(f"Play it, and each save is heard at once: handsong play {quoted(copy)}")
