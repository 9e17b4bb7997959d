"""handsong play"""

from typing import TYPE_CHECKING, Annotated

import typer

from instrument.cli import options
from instrument.cli.terminal import compile_engine, say
from instrument.setup import Setup
from userfiles.errors import InputError

if TYPE_CHECKING:
    from instrument.stage.player import Player

DEFAULT_MAPPING = "tablet"


def play(
    mapping: Annotated[
        str, typer.Argument(metavar="MAPPING", help="A mapping from `handsong list`, or a mapping file.")
    ] = DEFAULT_MAPPING,
    voice: options.Voice = None,
    settings: options.Settings = None,
    device: options.Device = None,
    headless: Annotated[bool, typer.Option("--headless", help="Open no window.")] = False,
    seconds: options.Seconds = None,
    rate: options.Rate = None,
    block: options.Block = Setup.block,
    seed: options.Seed = 0,
) -> None:
    """Sing live."""
    with make_player(mapping, options.make_setup(voice, settings, rate, block, seed), device) as player:
        if not headless and not player.open_window():
            if not player.has_sound:
                raise InputError("live play needs a screen or sound. `handsong demo` writes files instead.")
            say("Going on with no window, and so with no pen or keys.")
        player.run(seconds)


def make_player(mapping: str, setup: Setup, device: str | None) -> "Player":
    from instrument.voice.dimensions import DIMENSIONS
    from mappings.loading import load_mapping
    from userfiles.files import Files

    files = Files()
    loaded = load_mapping(mapping, DIMENSIONS, files)
    compile_engine()

    from instrument.stage.player import Player

    return Player(loaded, setup, files, device, say)
