"""Low-latency sound: PortAudio calls the engine's compiled callback, and never enters Python."""

import math
import re
import threading
import time
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from controllers.muting import muted_libraries
from instrument.stage.audio import hosts
from instrument.stage.audio.portaudio_library import load_fresh_copy, misfit, offer_asio, sounddevice
from instrument.stage.audio.streams import NoInputError, NoSoundError, matching
from instrument.voice.engine import Engine
from instrument.voice.machine.memory import TICK

_MARGIN_SECONDS = 0.0004  # for a change to get from its stamp into the ring
_CLOCK_SECONDS = 0.005
_CLOSING_SECONDS = 1.0
_SHORTEST_GAP_SECONDS = 0.004
_ALSA_NUMBER = re.compile(r" \(hw:\d+,\d+\)")  # changes on replugging


@dataclass(frozen=True)
class PortAudioCard:
    """An output that PortAudio offers, with the settings that it will be opened with."""

    name: str
    rate: int
    channels: int
    latency_seconds: float
    index: int
    is_default: bool
    """Of its host."""
    host: str = ""
    rank: int = 0
    is_exclusive: bool = False

    def microphone(self) -> str:
        return _ALSA_NUMBER.sub("", _input_beside(self)["name"])

    def open(self, engine: Engine, block: int, listens: bool = False) -> "PortAudioStream":
        return PortAudioStream(self, engine, block, listens)


def _input_beside(card: PortAudioCard) -> Any:
    """The card's own input, or else its host's default: one stream cannot span two hosts."""
    library = sounddevice()
    devices = library.query_devices()
    if devices[card.index]["max_input_channels"] > 0:
        return devices[card.index]
    default = library.query_hostapis()[devices[card.index]["hostapi"]]["default_input_device"]
    if default < 0:
        raise NoInputError(f"no microphone or line input was found for '{card.name}'")
    return devices[default]


def frames_ahead(block: int, largest_block: int) -> int:
    """A change must be in the ring before its tick is made, and a block's last tick starts before its end."""
    return max(block, largest_block) - math.gcd(block, largest_block, TICK)


class PortAudioStream:
    def __init__(self, card: PortAudioCard, engine: Engine, block: int, listens: bool) -> None:
        self.engine, self._block = engine, block
        self._clock_read_at, self._clock_offset = -math.inf, 0.0
        self._library = library = sounddevice()
        engine.channels = card.channels
        engine.has_input = listens
        engine.reset_clock()
        try:
            with muted_libraries():
                # The route that sounddevice documents for callbacks written in C.
                self._stream = library._StreamBase(
                    "duplex" if listens else "output",
                    samplerate=engine.rate,
                    blocksize=block,
                    device=(_input_beside(card)["index"], card.index) if listens else card.index,
                    channels=(1, card.channels) if listens else card.channels,
                    dtype="float32",
                    latency="low",
                    extra_settings=(None, _settings(card)) if listens else _settings(card),
                    callback=engine.callback_address,
                    userdata=library._ffi.cast("void *", engine.state_address),
                    wrap_callback=None,
                )
        except library.PortAudioError as error:
            raise NoSoundError(f"'{card.name}' will not open: {error.args[0]}") from error
        except (TypeError, AttributeError) as error:
            raise misfit(error) from error
        latency = self._stream.latency
        self.latency_seconds: float = latency[1] if listens else latency
        self._flags_gaps, self._last_origin = card.host != hosts.WASAPI, math.nan
        try:
            self._stream.start()
        except library.PortAudioError as error:
            self.close()
            raise NoSoundError(f"'{card.name}' will not start: {error.args[0]}") from error

    def stamp(self) -> float | None:
        now = time.perf_counter()
        # Asking PortAudio gives up the interpreter, and the wait to get it back can outlast the margin.
        if now - self._clock_read_at > _CLOCK_SECONDS:
            try:
                self._clock_offset, self._clock_read_at = self._stream.time - now, now
            except self._library.PortAudioError:
                return None
        elapsed = now + self._clock_offset - self.engine.clock_origin
        if math.isnan(elapsed):
            return None
        return (
            elapsed
            + frames_ahead(self._block, self.engine.largest_block) / self.engine.rate
            + _MARGIN_SECONDS
        )

    def unflagged_dropouts(self) -> int:
        """WASAPI flags none. After one, the engine's frames lie later on the stream's clock."""
        before, self._last_origin = self._last_origin, self.engine.clock_origin
        gap = max(_SHORTEST_GAP_SECONDS, self.latency_seconds / 3)
        return int(not self._flags_gaps and self._last_origin - before > gap)

    def close(self) -> None:
        # A vanished device may never answer, so wait on it for a moment only.
        closing = threading.Thread(target=self._close_here, name="closing sound", daemon=True)
        closing.start()
        closing.join(_CLOSING_SECONDS)
        if closing.is_alive():
            load_fresh_copy(self._library)

    def _close_here(self) -> None:
        sounddevice()  # readies this thread
        self._stream.close()


def list_cards() -> list[PortAudioCard]:
    """Every device that has outputs, at its own rate and with all its channels. The best is first."""
    library = sounddevice()
    apis = library.query_hostapis()

    def card_of(device: Any) -> PortAudioCard:
        api = apis[device["hostapi"]]
        return PortAudioCard(
            name=f"{_ALSA_NUMBER.sub('', device['name'])} ({api['name']})",
            rate=round(device["default_samplerate"]),
            channels=device["max_output_channels"],
            latency_seconds=device["default_low_output_latency"],
            index=device["index"],
            is_default=device["index"] == api["default_output_device"],
            host=api["name"],
            rank=hosts.rank(api["name"], device["name"]),
        )

    cards = [card_of(device) for device in library.query_devices() if device["max_output_channels"] > 0]
    return sorted(cards, key=lambda card: (card.rank, not card.is_default, card.latency_seconds))


def find_card(
    wanted: str | None, rate: int, is_exclusive: bool = False, refused: Collection[str] = ()
) -> PortAudioCard:
    """The one named, or else the default of the best host that works, but for those in `refused`."""
    if wanted and "asio" in wanted.casefold().replace("(", " ").replace(")", " ").split():
        offer_asio()
    cards = list_cards()
    if not cards:
        raise NoSoundError("no sound card was found")
    if wanted is None:
        cards = [card for card in cards if card.is_default or card.rank == 0] or cards[:1]
    else:
        cards = [cards[matching(wanted, [card.name for card in cards])[0]]]
    for card in cards:
        tried = replace(card, is_exclusive=is_exclusive and card.host == hosts.WASAPI)
        if card.name not in refused and (agreed := _on_its_terms(tried, rate)):
            return agreed
    raise NoSoundError(f"'{cards[0].name}' is busy, or refuses even its own sample rate")


def _on_its_terms(card: PortAudioCard, rate: int) -> PortAudioCard | None:
    """In stereo at `rate` if it agrees."""
    library = sounddevice()
    for channels, offer in product((min(2, card.channels), card.channels), (rate, card.rate)):
        with suppress(library.PortAudioError), muted_libraries():
            library.check_output_settings(card.index, channels, "float32", _settings(card), samplerate=offer)
            return replace(card, rate=offer, channels=channels)
    return None


def _settings(card: PortAudioCard) -> Any:
    return sounddevice().WasapiSettings(exclusive=True) if card.is_exclusive else None
