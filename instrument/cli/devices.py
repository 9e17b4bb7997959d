"""handsong devices"""

import sys
from typing import Annotated

import typer

from instrument.cli.terminal import say, say_table

_TRIAL_SECONDS = 10.0


def devices(
    seconds: Annotated[
        float | None,
        typer.Option(
            min=0, metavar="S", help="How long to wait for a stroke: 10 in a terminal, otherwise 0."
        ),
    ] = None,
) -> None:
    """Show what is plugged in, and what is slow or missing. Paste it into a bug report."""
    from controllers.joystick.connection import joystick_names
    from instrument.stage.diagnostics import survey

    for section in (survey.versions, survey.sound_hosts, survey.sound_outputs, survey.midi):
        for heading, rows in section().items():
            say_table(heading, rows)
    _show("Joysticks (a device's `name`)", joystick_names(), "Plug one in at any time.")
    say("OSC senders cannot be listed. To see what one sends: handsong monitor --osc-port N")
    say("")
    _show_pens(seconds)


def _show_pens(seconds: float | None) -> None:
    from controllers.tablet.readers import find_pens, this_systems_reader

    if (reader := this_systems_reader()) is None:
        _show("Pens", [], "Pressure is not read on this system: a pen plays as a mouse does.")
        return
    pens = find_pens()
    say(f"Pen pressure is read through {reader.through}.")
    if reader.lists_pens:
        _show("Pens", pens, "Plug a tablet in at any time; a mouse plays too.")
    else:
        _show("Pens", ["This system cannot list them."], "")
    if seconds is None and reader.lists_pens and not pens:
        say("No pressure is arriving: the system shows no pen that has it.")
    elif _try_pen(seconds) is not False:
        return
    say_table("If you have a tablet:", [(fix, "") for fix in reader.fixes])


def _try_pen(seconds: float | None) -> bool | None:
    """Whether pressure arrives, or None if that cannot be tried."""
    from controllers.calibration import Calibration
    from controllers.tablet.settings import TabletDevice
    from controllers.tablet.trial import try_pen

    if seconds is None:
        is_watched = all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout))
        seconds = _TRIAL_SECONDS if is_watched else 0
    if not seconds > 0:
        say("To see whether pressure is arriving: handsong devices --seconds 10")
        return None
    if (check := try_pen(seconds, say)) is None:
        say("Pressure cannot be tried: there is no screen. Run this from a desktop session.")
        return None
    say(check.verdict(is_calibrated=bool(Calibration({"tablet": TabletDevice()}).ranges)))
    return check.is_arriving


def _show(heading: str, names: list[str], advice: str) -> None:
    say_table(heading, [(name, "") for name in names or [f"None found. {advice}"]])
