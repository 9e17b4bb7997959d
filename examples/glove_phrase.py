"""Performs a phrase over OSC, for those with no glove and no keyboard.

Run `handsong play glove` in one terminal, and `python examples/glove_phrase.py` in another.
"""

import argparse
import math
import time
from collections.abc import Iterator

from pythonosc.osc_bundle_builder import IMMEDIATELY, OscBundleBuilder
from pythonosc.osc_message_builder import build_msg
from pythonosc.udp_client import UDPClient

FRAMES_A_SECOND = 100
FINGERS = ("thumb", "index", "middle", "ring", "little")

# The note, its seconds, its vowel, and the finger that closes and opens during it.
PHRASE = [
    ("A3", 1.0, "a", None),
    ("C4", 1.2, "a", "index"),  # effort
    ("E4", 1.2, "o", "middle"),  # breathiness
    ("D4", 1.2, "e", "ring"),  # tension
    ("B3", 1.2, "o", "little"),  # hoarseness
    ("A3", 2.0, "a", "index"),
]

Frame = dict[str, list[float | str]]


def frames() -> Iterator[Frame]:
    """The messages of each hundredth of a second, by address."""
    seconds_left = sum(seconds for _, seconds, _, _ in PHRASE)
    seconds_sung = 0.0
    for note, seconds, vowel, closing in PHRASE:
        count = round(seconds * FRAMES_A_SECOND)
        for step in range(count):
            arch = math.sin(math.pi * step / count)
            # The hand circles: sideways gives vibrato, and forward gives each note its swell.
            across = 0.5 + 0.2 * arch * math.sin(2 * math.pi * 5.5 * seconds_sung)
            forward = (0.6 + 0.25 * arch) * min(1, seconds_sung / 0.15, seconds_left / 0.6)
            frame: Frame = {"/handsong/pitch": [note], "/handsong/vowel": [vowel]} if step == 0 else {}
            yield frame | hand(closing, 0.8 * arch, across, forward)
            seconds_sung += 1 / FRAMES_A_SECOND
            seconds_left -= 1 / FRAMES_A_SECOND


def hand(closing: str | None, bend: float, across: float, forward: float) -> Frame:
    return {
        "/glove/fingers": [bend if finger == closing else 0.0 for finger in FINGERS],
        "/glove/position": [across, 0.5, forward],
        "/handsong/volume": [forward],  # in place of a key held down
    }


def send(client: UDPClient, frame: Frame) -> None:
    bundle = OscBundleBuilder(IMMEDIATELY)
    for address, values in frame.items():
        bundle.add_content(build_msg(address, values))
    client.send(bundle.build())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=9000, help="the port that Handsong printed")
    port = parser.parse_args().port
    client = UDPClient("127.0.0.1", port)
    print(f"Performing to port {port} of this computer, where 'handsong play glove' should be listening.")
    start = time.monotonic()
    try:
        for number, frame in enumerate(frames()):
            time.sleep(max(0, start + number / FRAMES_A_SECOND - time.monotonic()))
            send(client, frame)
    except KeyboardInterrupt:
        pass
    finally:
        send(client, hand(None, 0.0, 0.5, 0.0))  # or the last note would go on


if __name__ == "__main__":
    main()
