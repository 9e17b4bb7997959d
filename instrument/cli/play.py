"""handsong play"""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from instrument.cli import options
from instrument.cli.models import offer_models
from instrument.cli.process import keep_pauses_short
from instrument.cli.terminal import compile_engine, say
from instrument.patch.setup import LiveOptions, Setup
from userfiles.errors import InputError
from userfiles.files import locate

if TYPE_CHECKING:
    from instrument.patch.backing import Backing
    from instrument.stage.live_app import LiveApp

DEFAULT_MAPPING = "tablet"
_TUNE_USES = "To sing along, use `handsong play --guide {0}`. To hear it, use `handsong render {0}`."
_OTHER_USES = {
    "song": _TUNE_USES,
    "score": _TUNE_USES,
    "sound": "To sing with it, use `handsong play --source {0}`.",
}


@options.with_setup
def play(
    *,
    setup: Setup,
    mapping: Annotated[
        str | None,
        typer.Argument(
            metavar="MAPPING",
            help="A mapping from `handsong list`, a mapping file, a set list or a take. "
            "With none, what was last chosen in the window, or else tablet.",
        ),
    ] = None,
    lyrics: options.Lyrics = None,
    device: options.Device = None,
    headless: Annotated[bool, typer.Option("--headless", help="Open no window.")] = False,
    seconds: options.Seconds = None,
    record: Annotated[
        str | None, typer.Option("--record", metavar="TAKE", help="Keep the gestures in this file.")
    ] = None,
    guide: Annotated[
        str | None, typer.Option("--guide", metavar="MELODY", help="A melody to trace on the surface.")
    ] = None,
    osc_port: options.OscPort = None,
    osc_host: options.OscHost = None,
    exclusive: options.Exclusive = False,
    midi: options.Midi = False,
    osc_out: Annotated[
        str | None, typer.Option("--osc-out", metavar="[HOST:]PORT", help="Send what is sung there, as OSC.")
    ] = None,
    midi_out: Annotated[
        str | None,
        typer.Option(
            "--midi-out", metavar="NAME", help="Send it as MPE to this port, or else to a virtual one."
        ),
    ] = None,
    web: Annotated[
        int | None,
        typer.Option(
            "--web", min=1, max=65_535, metavar="PORT", help="Let a phone or a tablet play, in its browser."
        ),
    ] = None,
    web_host: Annotated[
        str | None,
        typer.Option("--web-host", metavar="ADDRESS", help="Serve that page on this address alone."),
    ] = None,
) -> None:
    """Sing live."""
    live = LiveOptions(
        device, osc_port, osc_host, record, guide, exclusive, midi, osc_out, midi_out, web, web_host
    )
    with make_app(mapping, setup, live, lyrics, with_window=not headless) as app:
        if not headless and not app.open_window():
            if not app.has_sound:
                raise InputError("live play needs a screen or sound. `handsong demo` writes files instead.")
            say("Going on with no window, and so with no pen or keys.")
        app.run(seconds)


def make_app(
    mapping: str | None,
    setup: Setup,
    live: LiveOptions,
    lyrics: str | None = None,
    with_window: bool = False,
) -> "LiveApp":
    """`lyrics` is the option as it was given: if it names a file, that is watched."""
    from instrument.stage.loading.choices import Choices
    from instrument.stage.loading.selection import Selection, read_selection, recall_selection
    from instrument.takes import is_take, read_take

    lyrics_file = lyrics if lyrics and os.path.isfile(locate(lyrics)) else None
    take = read_take(Path(mapping)).through(setup) if mapping and is_take(Path(mapping)) else None
    if live.guide and setup.lyrics is None and not take:
        from instrument.song.melody import words_of

        setup = replace(setup, lyrics=words_of(live.guide))
    if take:
        selection = Selection.of_take(take.patch, setup)
    elif mapping is None:
        selection = recall_selection(setup, lyrics_file, say)
    else:
        try:
            selection = read_selection(Choices(mapping=mapping, lyrics_file=lyrics_file), setup)
        except InputError as error:
            raise _wrong_kind(mapping) or error from None
    if not take and any(each.needs_models for each in selection.patch.mapping.devices.values()):
        offer_models()
    compile_engine(with_window)

    from instrument.stage.live_app import LiveApp

    app = LiveApp(selection, live, say, _kind_of, _accompaniment, take)
    keep_pauses_short()
    return app


def _wrong_kind(name: str) -> InputError | None:
    """The error for a good file that is not a mapping."""
    with suppress(InputError):
        if os.path.isfile(path := locate(name)) and (kind := _kind_of(path)) in _OTHER_USES:
            return InputError(f"this is a {kind}, not a mapping. {_OTHER_USES[kind].format(name)}", name)
    return None


def _accompaniment(song: Path, setup: Setup, rate: int, delay: float) -> "Backing | None":
    from instrument.studio.accompaniment_mix import accompaniment_of  # late: it brings all of rendering

    return accompaniment_of(song, setup, rate, delay)


def _kind_of(path: Path) -> str:
    from instrument.studio.checking import kind_of  # late: it knows every kind of file

    return kind_of(path)
