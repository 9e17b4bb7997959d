"""handsong devices"""

from instrument.cli.terminal import say, say_table


def devices() -> None:
    """Show the sound outputs, pens, MIDI ports and joysticks that are plugged in."""
    from controllers.joystick import joystick_names
    from controllers.midi.ports import input_names
    from controllers.tablet import find_pens

    _show_outputs()
    _show("Pens", find_pens(), "Plug a tablet in at any time; a mouse plays too.")
    _show("MIDI inputs (a device's `name`)", input_names(), "Plug one in at any time.")
    _show("Joysticks (a device's `name`)", joystick_names(), "Plug one in at any time.")
    say("OSC senders cannot be listed. To see what one sends: handsong monitor --osc-port N")


def _show(heading: str, names: list[str], advice: str) -> None:
    say_table(heading, [(name, "") for name in names or [f"None found. {advice}"]])


def _show_outputs() -> None:
    from instrument.stage import portaudio, pygame_audio
    from instrument.stage.output import PORTAUDIO_MEND

    mend = None
    try:
        cards = portaudio.list_cards()
    except portaudio.NoPortAudioError:
        cards, mend = [], PORTAUDIO_MEND
    rows = [
        (card.name, f"{card.rate} Hz, {card.channels} channels{', the default' if card.is_default else ''}")
        for card in cards
    ] or [(name, "through pygame") for name in pygame_audio.list_names()]
    say_table("Sound outputs (--device NAME)", rows or [("None found. Connect a sound card.", "")])
    if mend:
        say(f"PortAudio is missing. {mend}")
        say("")
