"""handsong devices"""

from instrument.cli.terminal import say, say_table


def devices() -> None:
    """Show the sound outputs and pens that are plugged in."""
    from controllers.tablet import find_pens

    _show_outputs()
    pens = [(name, "") for name in find_pens()]
    say_table("Pens", pens or [("None found. Plug a tablet in at any time; a mouse plays too.", "")])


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
