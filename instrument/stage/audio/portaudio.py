"""Low-latency sound: PortAudio calls the engine's compiled callback, and never enters Python."""

import atexit
import math
import re
import shutil
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from instrument.stage.audio.streams import NoInputError, NoSoundError, matching, muted_libraries
from instrument.voice.engine import Engine

_MARGIN_SECONDS = 0.0004  # for a change to get from its stamp into the ring
_CLOCK_SECONDS = 0.005
_CLOSING_SECONDS = 1.0
_ALSA_NUMBER = re.compile(r" \(hw:\d+,\d+\)")  # changes on replugging

_stuck_copies: list[object] = []  # kept, or they would be unloaded under the thread that waits in them


class NoPortAudioError(NoSoundError):
    """The library itself is missing."""


def _sounddevice() -> Any:
    try:
        import sounddevice
    except Exception as error:  # OSError with no library; its own error class if that will not start
        raise NoPortAudioError(str(error)) from error
    # Shutting PortAudio down hangs or aborts once a device has vanished. The system tidies up as well.
    atexit.unregister(sounddevice._exit_handler)
    return sounddevice


@dataclass(frozen=True)
class PortAudioCard:
    name: str
    rate: int
    channels: int
    latency_seconds: float
    index: int
    is_default: bool

    def microphone(self) -> str:
        return _ALSA_NUMBER.sub("", _input_beside(self)["name"])

    def open(self, engine: Engine, block: int, listens: bool = False) -> "PortAudioStream":
        return PortAudioStream(self, engine, block, listens)


def _input_beside(card: PortAudioCard) -> Any:
    """The card's own input, or else its host's default: one stream cannot span two hosts."""
    library = _sounddevice()
    devices = library.query_devices()
    if devices[card.index]["max_input_channels"] > 0:
        return devices[card.index]
    default = library.query_hostapis()[devices[card.index]["hostapi"]]["default_input_device"]
    if default < 0:
        raise NoInputError(f"no microphone or line input was found for '{card.name}'")
    return devices[default]


class PortAudioStream:
    def __init__(self, card: PortAudioCard, engine: Engine, block: int, listens: bool) -> None:
        self.engine, self._block = engine, block
        self._clock_read_at, self._clock_offset = -math.inf, 0.0
        self._library = library = _sounddevice()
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
                    callback=engine.callback_address,
                    userdata=library._ffi.cast("void *", engine.state_address),
                    wrap_callback=None,
                )
        except library.PortAudioError as error:
            raise NoSoundError(f"'{card.name}' will not open: {error.args[0]}") from error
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
        return elapsed + max(self._block, self.engine.largest_block) / self.engine.rate + _MARGIN_SECONDS

    def close(self) -> None:
        # A vanished device may never answer, so wait on it for a moment only.
        closing = threading.Thread(target=self._stream.close, name="closing sound", daemon=True)
        closing.start()
        closing.join(_CLOSING_SECONDS)
        if closing.is_alive():
            _load_fresh_copy(self._library)


def _load_fresh_copy(library: Any) -> None:
    """Once a JACK server dies, PortAudio waits on it for minutes. A second copy starts with a clean slate."""
    with suppress(OSError, StopIteration), TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source = Path(library._libname)
        if not source.is_absolute():  # Linux found it by name
            mapped = Path("/proc/self/maps").read_text(errors="replace").splitlines()
            source = next(Path(line[line.index("/") :]) for line in mapped if f"/{source.name}" in line)
        _stuck_copies.append(library._lib)
        library._lib = library._ffi.dlopen(shutil.copyfile(source, f"{folder}/fresh{source.suffix}"))
        library._initialized = 0


def list_cards() -> list[PortAudioCard]:
    """Every device that has outputs, at its own rate and with all its channels."""
    library = _sounddevice()
    hosts = library.query_hostapis()
    return [
        PortAudioCard(
            name=f"{_ALSA_NUMBER.sub('', device['name'])} ({hosts[device['hostapi']]['name']})",
            rate=round(device["default_samplerate"]),
            channels=device["max_output_channels"],
            latency_seconds=device["default_low_output_latency"],
            index=device["index"],
            is_default=device["index"] == library.default.device["output"],
        )
        for device in library.query_devices()
        if device["max_output_channels"] > 0
    ]


def find_card(wanted: str | None, rate: int) -> PortAudioCard:
    """The default device or the one named: in stereo at `rate` if it agrees, else on its own terms."""
    library, cards = _sounddevice(), list_cards()
    if not cards:
        raise NoSoundError("no sound card was found")
    if wanted is not None:
        cards = [cards[place] for place in matching(wanted, [card.name for card in cards])]
    card = min(cards, key=lambda card: (wanted is None and not card.is_default, card.latency_seconds))
    for channels, offer in product((min(2, card.channels), card.channels), (rate, card.rate)):
        try:
            with muted_libraries():
                library.check_output_settings(card.index, channels, "float32", samplerate=offer)
        except library.PortAudioError:
            continue
        return replace(card, rate=offer, channels=channels)
    raise NoSoundError(f"'{card.name}' is busy, or refuses even its own sample rate")


def rescan() -> None:
    """PortAudio lists the devices only as it starts. Call this with no stream open."""
    library = _sounddevice()
    try:
        with muted_libraries():
            if library._initialized:
                library._terminate()
            library._initialize()
    except library.PortAudioError as error:
        raise NoSoundError(error.args[0]) from error
