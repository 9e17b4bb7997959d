"""`handsong sheet` draws the note lines for printing."""

from pathlib import Path
from typing import Annotated

import typer

from instrument.cli import options
from instrument.cli.terminal import say
from instrument.patch.setup import Setup


def sheet(
    output: Annotated[str, typer.Option("-o", "--output", metavar="FILE", help="A .pdf or .svg file.")],
    size: Annotated[
        str,
        typer.Option("--size", metavar="WxH", help="The tablet's active area: 216x135 (mm), or 8.5x5.3in."),
    ],
    mapping: Annotated[
        str, typer.Argument(metavar="MAPPING", help="A name from `handsong list`, or a mapping file.")
    ] = "tablet",
    tuning: options.Tuning = None,
    keymap: options.Keymap = None,
    reference: options.Reference = None,
) -> None:
    """Draw the note lines at the size of your tablet, to print."""
    from instrument.patch.patch import load_patch
    from instrument.studio.sheet import parse_size, write_sheet
    from mappings.mapper import Mapper

    area, setup = parse_size(size), Setup(tuning=tuning, keymap=keymap, reference=reference)
    patch = load_patch(mapping or "tablet", setup)
    mapper = Mapper(patch.mapping.lead, setup.held)
    mapper.start(0.0)
    names = [Path(name).stem for name in (mapping, tuning, keymap) if name]
    title = ", ".join(
        names
        + (
            [f"{reference} Hz" if isinstance(reference, str) else f"A4 = {reference:g} Hz"]
            if reference
            else []
        )
    )
    paper = write_sheet(Path(output), mapper.view(), area, title)
    say(f"Wrote {output}. Print it sideways on {paper} at 100%, with 'fit to page' off.")
