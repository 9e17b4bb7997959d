"""What is known of each of PortAudio's hosts, the ways that a system offers to make sound."""

WASAPI, MME, JACK = "Windows WASAPI", "MME", "JACK Audio Connection Kit"
SLOWEST_GOOD_MS = 35.0

_BEST_FIRST = (JACK, WASAPI, "Core Audio", "ASIO", "ALSA", "PulseAudio", MME, "Windows DirectSound")
_JACKS_CARD = "system"


def rank(host: str, device: str) -> int:
    """Lower is better. PipeWire's JACK has no card "system", and its default is not the user's choice."""
    if host == JACK and device != _JACKS_CARD:
        return len(_BEST_FIRST)
    return _BEST_FIRST.index(host) if host in _BEST_FIRST else len(_BEST_FIRST) + 1


def fix_for_delay(host: str, is_block_to_blame: bool = False) -> str:
    if host in (MME, "Windows DirectSound"):
        return "Choose an output with WASAPI in its name: --device WASAPI."
    if host == JACK:
        return "Start JACK with a shorter period, such as 128 frames."
    if is_block_to_blame:
        return "Play with a smaller --block."
    other = {WASAPI: ", or play with --exclusive or --device ASIO", "Core Audio": ""}.get(
        host, ", or start JACK"
    )
    return f"Bluetooth is slow: use a wired output{other}."
