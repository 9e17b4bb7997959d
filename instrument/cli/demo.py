"""handsong demo"""

from pathlib import Path
from typing import Annotated

import typer

from instrument.cli import options
from instrument.cli.play import DEFAULT_MAPPING, make_app
from instrument.cli.terminal import compile_engine, progress_bar, say
from instrument.patch.setup import LiveOptions, Setup


def demo(
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="DIR", help="Write demo.wav and demo.png here instead."),
    ] = None,
    device: options.Device = None,
    seconds: options.Seconds = None,
    block: options.Block = Setup.block,
    exclusive: options.Exclusive = False,
    midi: options.Midi = False,
) -> None:
    """Show and sing a short piece, then hand over the pen.

    With no screen or no sound, write demo.wav and demo.png to this folder.
    """
    compile_engine(with_window=output is None)
    if output is None and _perform(
        Setup(block=block), LiveOptions(device, exclusive=exclusive, midi=midi), seconds
    ):
        return

    from instrument.studio.demo import write_demo

    with progress_bar("Writing the demo", total=None):
        written = write_demo(output or Path())
    for path in written:
        say(f"Wrote {path}")


def _perform(setup: Setup, live: LiveOptions, seconds: float | None) -> bool:
    from instrument.song.score import read_score
    from instrument.studio.demo import DEMO
    from instrument.studio.gestures import events_of, mapped_patch_for

    with make_app(DEFAULT_MAPPING, setup, live) as app:
        if not (app.has_sound and app.open_window()):
            return False
        score = read_score(DEMO)
        wordless = score.duration, mapped_patch_for(score, Setup(), DEFAULT_MAPPING)
        app.run(seconds, replay=[*events_of(score, Setup(), DEFAULT_MAPPING), wordless])
    return True
