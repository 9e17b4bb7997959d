"""handsong monitor"""

from typing import Annotated

import typer

from instrument.cli import options
from instrument.cli.terminal import say, warn
from instrument.patch.setup import Setup


def monitor(
    mapping: Annotated[
        str | None,
        typer.Argument(
            metavar="MAPPING", help="Whose devices to show. With none: MIDI, joysticks, and --osc-port."
        ),
    ] = None,
    calibrate: Annotated[
        bool, typer.Option("--calibrate", help="At the end, save how far each control has moved.")
    ] = False,
    seconds: options.Seconds = None,
    osc_port: options.OscPort = None,
    osc_host: options.OscHost = None,
) -> None:
    """Show what each device sends, by the names that mappings use."""
    from controllers.devices import DeviceOptions
    from controllers.joystick.settings import JoystickDevice
    from controllers.midi.settings import MidiDevice
    from instrument.patch.patch import load_patch
    from instrument.stage.diagnostics.monitor import run_monitor
    from userfiles.errors import InputError

    if mapping:
        devices = load_patch(mapping, Setup()).mapping.devices
    elif calibrate:
        raise InputError("name the mapping whose devices to calibrate: handsong monitor glove --calibrate")
    else:
        devices = {"midi": MidiDevice(), "joystick": JoystickDevice()}
        if osc_port is None:
            warn("To see OSC too, name a mapping or give --osc-port.")
    run_monitor(devices, DeviceOptions(osc_port, osc_host), say, warn, seconds, calibrate)
