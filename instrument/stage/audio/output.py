"""Keeps an engine sounding on the best device there is, and gives the performance its clock."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress

from controllers.gestures import Notify
from instrument.patch.setup import DEFAULT_RATE
from instrument.stage.audio import portaudio, pygame_audio
from instrument.stage.audio.streams import Card, NoInputError, NoSoundError, SilentStream, Stream
from instrument.voice.engine import Engine
from userfiles.errors import InputError

PORTAUDIO_MEND = "For low latency install PortAudio: on Debian or Ubuntu, `sudo apt install libportaudio2`."

_WATCH_SECONDS = 1.0
_LONGEST_LEAD_SECONDS = 0.25
_FADE_SECONDS = 0.2  # the engine's fade, and time for the device's buffers to play it


class AudioOutput:
    def __init__(self, device: str | None, rate: int | None, block: int, seed: int, notify: Notify) -> None:
        self._wanted, self._block, self._seed, self._notify = device, block, seed, notify
        self._asked_rate = rate
        self._lock = threading.Lock()  # keeps a stream from closing while its time is read
        self._stream: Stream | None = None
        self._closing = threading.Event()
        self._keeper: threading.Thread | None = None
        self._earlier_dropouts = 0
        self._has_portaudio = True
        self._has_tried_input = False
        self.listens = False
        """Whether to open the card's input too. Set during play, it takes effect within a second."""
        self.card: Card | None = None
        """None while there is no sound."""
        try:
            self.card = self._find_card(rate or DEFAULT_RATE)
        except NoSoundError as error:
            self._report_silence(error)
        self.engine = Engine(self.card.rate if self.card else rate or DEFAULT_RATE, seed)

    @property
    def dropouts(self) -> int:
        return self._earlier_dropouts + self.engine.dropouts

    def start(self, on_new_engine: Callable[[Engine], None]) -> None:
        """`on_new_engine` is called, on another thread, when a device comes back at another rate."""
        if self.card is None:
            self._stream = SilentStream(self.engine)
        else:
            try:
                self._open(self.card)
            except NoSoundError as error:
                self._report_silence(error)
        self._keeper = threading.Thread(target=self._keep, args=[on_new_engine], name="sound", daemon=True)
        self._keeper.start()

    def now(self, engine: Engine) -> float:
        """When a gesture made now should sound, in seconds of `engine`'s frames."""
        with self._lock:
            stamp = self._stream.stamp() if self._stream and self._stream.engine is engine else None
        next_block = engine.frame / engine.rate
        # A dying device's clock runs on after its last block.
        return next_block if stamp is None else min(stamp, next_block + _LONGEST_LEAD_SECONDS)

    def close(self) -> None:
        """Fade out, and let go of the device."""
        self._closing.set()
        self.engine.fade_out()
        if self.card:
            time.sleep(_FADE_SECONDS + 2 * self._block / self.engine.rate)
        if self._keeper:
            self._keeper.join(2 * _WATCH_SECONDS)
        self._close_stream()

    def _find_card(self, rate: int) -> Card:
        try:
            return portaudio.find_card(self._wanted, rate)
        except NoSoundError as error:
            self._has_portaudio = not isinstance(error, portaudio.NoPortAudioError)
            try:
                card = pygame_audio.find_card(self._wanted, rate)
            except NoSoundError:
                raise (error if self._has_portaudio else NoSoundError("no sound card was found")) from None
            cause = f"PortAudio cannot play ({error})" if self._has_portaudio else "PortAudio is missing"
            mend = "" if self._has_portaudio else f" {PORTAUDIO_MEND}"
            self._notify(f"{cause}, so the sound goes through pygame and comes later.{mend}")
            return card

    def _report_silence(self, cause: NoSoundError) -> None:
        mend = "" if self._has_portaudio else f" {PORTAUDIO_MEND}"
        self._notify(f"There is no sound: {cause}. Connect an output; `handsong devices` lists them.{mend}")

    def _open(self, card: Card) -> None:
        try:
            self._stream = self._open_with_input(card) or card.open(self.engine, self._block)
        except NoSoundError:
            self.card, self._stream = None, SilentStream(self.engine)
            raise
        self.card = card
        if self._asked_rate not in (None, card.rate):
            self._notify(
                f"'{card.name}' refuses {self._asked_rate} Hz, so it plays at its own {card.rate} Hz."
            )

    def _open_with_input(self, card: Card) -> Stream | None:
        self._has_tried_input = self.listens
        if not self.listens:
            return None
        try:
            microphone = card.microphone()
            try:
                stream = card.open(self.engine, self._block, listens=True)
            except NoSoundError as error:
                raise NoInputError(f"the microphone '{microphone}' cannot be used ({error})") from error
        except NoInputError as error:
            self._notify(
                f"The source 'input' is silent: {error}. Mend that and start again, or sing a sound file."
            )
            return None
        self._notify(f"The source 'input' listens to '{microphone}'. Headphones prevent feedback.")
        return stream

    def _close_stream(self) -> None:
        with self._lock:
            stream, self._stream = self._stream, None
        if stream:
            stream.close()

    def _keep(self, on_new_engine: Callable[[Engine], None]) -> None:
        # Hosts report a lost device in many ways, or not at all. All of them stop asking for sound.
        last_frame = -1
        while not self._closing.wait(_WATCH_SECONDS + 2 * self._block / self.engine.rate):
            if self.card is None and self._has_portaudio:
                with suppress(NoSoundError, InputError):
                    self._reopen(on_new_engine)
                last_frame = -1
            elif self.card and self.engine.frame == last_frame:
                self._lose(self.card)
            elif self.card and self.listens and not self._has_tried_input:
                self._close_stream()
                with suppress(NoSoundError):  # it is then looked for, like any lost device
                    self._open(self.card)
                last_frame = -1
            else:
                last_frame = self.engine.frame

    def _lose(self, card: Card) -> None:
        self._notify(f"The sound output '{card.name}' has gone. It will play again when it is back.")
        self.card = None
        if isinstance(card, portaudio.PortAudioCard):
            self._wanted = card.name
        self._close_stream()
        self._stream = SilentStream(self.engine)

    def _reopen(self, on_new_engine: Callable[[Engine], None]) -> None:
        portaudio.rescan()
        card = portaudio.find_card(self._wanted, self.engine.rate)
        if self._closing.is_set():
            return
        self._close_stream()
        if card.rate != self.engine.rate:
            self._earlier_dropouts = self.dropouts
            self.engine = Engine(card.rate, self._seed)
            on_new_engine(self.engine)
        self._open(card)
        self._notify(f"The sound now plays on '{card.name}'.")
