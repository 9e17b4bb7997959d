"""What this computer has to play with, as tables by their headings, each with a fix for what it lacks."""

import platform
import sys
from contextlib import closing

from controllers.faults import log_path
from controllers.midi.ports import choose_backend, open_system
from instrument.libraries import version_of
from instrument.stage.audio import hosts, portaudio, pygame_audio
from instrument.stage.audio.output import PORTAUDIO_FIX
from instrument.stage.audio.portaudio_library import NoPortAudioError, sounddevice
from instrument.stage.audio.streams import NoSoundError
from instrument.voice.machine.compiling import is_compiled

Tables = dict[str, list[tuple[str, str]]]

_LIBRARIES = ("numba", "numpy", "pygame-ce", "sounddevice", "mido")


def versions() -> Tables:
    voice = "compiled" if is_compiled() else "not compiled yet: the first start takes about 20 seconds"
    return {
        "This computer": [
            ("Handsong", version_of("handsong")),
            ("System", platform.platform()),
            ("Python", f"{platform.python_version()} on {platform.machine()}"),
            ("Libraries", ", ".join(f"{name} {version_of(name)}" for name in _LIBRARIES)),
            ("The voice", voice),
            ("Log of faults", f"{log_path()}{'' if log_path().exists() else ' (none so far)'}"),
        ]
    }


def sound_hosts() -> Tables:
    try:
        cards, library = portaudio.list_cards(), sounddevice().get_portaudio_version()[1].partition(",")[0]
    except NoPortAudioError:
        return {"Sound hosts": [(f"PortAudio is missing. {PORTAUDIO_FIX}", "")]}
    except NoSoundError as error:
        return {"Sound hosts": [(f"PortAudio cannot play: {error}", "")]}
    rows = []
    for host in dict.fromkeys(card.host for card in cards):
        latency = 1000 * next(card for card in cards if card.host == host).latency_seconds
        fix = f". Slow. {hosts.fix_for_delay(host)}" if latency > hosts.SLOWEST_GOOD_MS else ""
        rows.append((host, f"{latency:.0f} ms or more{fix}"))
    if sys.platform == "win32" and "ASIO" not in dict(rows):
        rows.append(("ASIO", "not looked for. If your interface has a driver for it: --device ASIO"))
    return {f"Sound hosts, through {library}, the best first": rows or [("None has an output.", "")]}


def sound_outputs() -> Tables:
    try:
        cards = portaudio.list_cards()
    except NoSoundError:
        cards = []
    default = next((card for card in cards if card.is_default), None)
    rows = [
        (card.name, f"{card.rate} Hz, {card.channels} channels{', the default' if card is default else ''}")
        for card in cards
    ] or [(name, "through pygame") for name in pygame_audio.list_names()]
    return {"Sound outputs (--device NAME)": rows or [("None found. Connect a sound card.", "")]}


def midi() -> Tables:
    inputs, outputs, when = [], [], "Plug one in at any time."
    try:
        with closing(open_system(choose_backend())) as system:
            inputs, outputs, about = system.input_names(), system.output_names(), [system.about]
            if not system.has_hot_plug:
                when = "Plug one in before starting."
                about.append("It has no hot-plug. Unset MIDO_BACKEND, or: pip install --pre supriya-midi")
            elif not system.has_virtual_ports:
                about.append(
                    "Windows has no virtual ports. To reach another program, install a loopback driver."
                )
    except Exception as error:  # each system raises its own kinds
        about = [f"It cannot start: {error}."]
    return {
        "MIDI": [(line, "") for line in about],
        "MIDI inputs (a device's `name`)": [(name, "") for name in inputs or [f"None found. {when}"]],
        "MIDI outputs": [(name, "") for name in outputs or ["None found."]],
    }
