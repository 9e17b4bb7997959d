"""Keeps an engine sounding on the best device there is, and gives the performance its clock."""

import threading
import time
from collections import deque
from collections.abc import Callable, Hashable
from contextlib import suppress

from controllers.gestures import Notify
from instrument.patch.setup import DEFAULT_RATE
from instrument.stage.audio import hosts, portaudio, pygame_audio
from instrument.stage.audio.portaudio_library import NoPortAudioError, rescan, sounddevice
from instrument.stage.audio.streams import Card, NoInputError, NoSoundError, SilentStream, Stream
from instrument.stage.audio.system_default import default_output
from instrument.voice.engine import Engine
from userfiles.errors import InputError

PORTAUDIO_FIX = "For low latency install PortAudio: on Debian or Ubuntu, `sudo apt install libportaudio2`."

_WATCH_SECONDS, _LOST_SECONDS = 0.2, 1.0
_LONGEST_LEAD_SECONDS = 0.25
_FADE_SECONDS = 0.2  # the engine's fade, and time for the device's buffers to play it


class AudioOutput:
    """Owns the sound card's stream. Its thread opens another when the device goes or is changed."""

    def __init__(
        self,
        device: str | None,
        rate: int | None,
        block: int,
        seed: int,
        notify: Notify,
        is_exclusive: bool = False,
    ) -> None:
        self._wanted, self._block, self._seed, self._notify = device, block, seed, notify
        self._asked_rate, self._is_exclusive = rate, is_exclusive
        self._default: Hashable = None
        self._requests: deque[str | None] = deque(maxlen=1)
        self._names: list[str] = []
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
        self._default = default_output()
        self.engine = Engine(self.card.rate if self.card else rate or DEFAULT_RATE, seed)

    @property
    def dropouts(self) -> int:
        return self._earlier_dropouts + self.engine.dropouts

    @property
    def latency_ms(self) -> float | None:
        stream = self._stream
        return 1000 * stream.latency_seconds if stream and self.card else None

    @property
    def description(self) -> str:
        if (card := self.card) is None or (latency := self.latency_ms) is None:
            return "with no sound"
        return f"on '{card.name}' at {card.rate} Hz, with {latency:.0f} ms of latency"

    def start(self, on_new_engine: Callable[[Engine], None]) -> None:
        """`on_new_engine` is called, on another thread, when a device comes back at another rate."""
        self._on_new_engine = on_new_engine
        if self.card is None:
            self._stream = SilentStream(self.engine)
        else:
            try:
                self._open_or_next(self.card)
            except NoSoundError as error:
                self._report_silence(error)
        self._keeper = threading.Thread(target=self._keep, name="sound", daemon=True)
        self._keeper.start()

    def choose(self, device: str | None) -> None:
        """Moves the sound to another output, or with None to the system's default. From any thread."""
        self._requests.append(device)

    def names(self) -> list[str]:
        """Of the outputs that were there when the sound last started."""
        return self._names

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
            self._keeper.join(2 * _LOST_SECONDS)
        self._close_stream()

    def _find_card(self, rate: int) -> Card:
        try:
            return portaudio.find_card(self._wanted, rate, self._is_exclusive)
        except NoSoundError as error:
            self._has_portaudio = not isinstance(error, NoPortAudioError)
            try:
                card = pygame_audio.find_card(self._wanted, rate)
            except NoSoundError:
                raise (error if self._has_portaudio else NoSoundError("no sound card was found")) from None
            cause = f"PortAudio cannot play ({error})" if self._has_portaudio else "PortAudio is missing"
            fix = "" if self._has_portaudio else f" {PORTAUDIO_FIX}"
            self._notify(f"{cause}, so the sound goes through pygame and comes later.{fix}")
            return card

    def _report_silence(self, cause: NoSoundError) -> None:
        fix = "" if self._has_portaudio else f" {PORTAUDIO_FIX}"
        self._notify(f"There is no sound: {cause}. Connect an output; `handsong devices` lists them.{fix}")

    def _open(self, card: Card) -> None:
        try:
            self._stream = self._open_with_input(card) or card.open(self.engine, self._block)
        except NoSoundError:
            self.card, self._stream = None, SilentStream(self.engine)
            raise
        self.card = card
        if isinstance(card, portaudio.PortAudioCard):
            self._names = [each.name for each in portaudio.list_cards()]
        self._tell_of_delay(card)
        if self._asked_rate not in (None, card.rate):
            self._notify(
                f"'{card.name}' refuses {self._asked_rate} Hz, so it plays at its own {card.rate} Hz."
            )

    def _tell_of_delay(self, card: Card) -> None:
        if self._is_exclusive and card.host != hosts.WASAPI:
            self._notify(f"--exclusive is for Windows' WASAPI, so '{card.name}' is shared as usual.")
        latency = self.latency_ms or 0.0
        if latency > hosts.SLOWEST_GOOD_MS and card.host != pygame_audio.HOST:  # that has had its notice
            fix = hosts.fix_for_delay(card.host, is_block_to_blame=4000 * self._block / card.rate > latency)
            self._notify(f"The sound comes {latency:.0f} ms late, which a hand can feel. {fix}")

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
                f"The source 'input' is silent: {error}. Fix that and start again, or sing a sound file."
            )
            return None
        self._notify(f"The source 'input' listens to '{microphone}'. Headphones prevent feedback.")
        return stream

    def _close_stream(self) -> None:
        with self._lock:
            stream, self._stream = self._stream, None
        if stream:
            stream.close()

    def _keep(self) -> None:
        # Hosts report a lost device in many ways, or not at all. All of them stop asking for sound.
        with suppress(NoSoundError):
            sounddevice()  # readies this thread
        last_frame, idle_seconds = -1, 0.0
        while not self._closing.wait(_WATCH_SECONDS):
            frame, card = self.engine.frame, self.card
            idle_seconds = 0.0 if card and frame != last_frame else idle_seconds + _WATCH_SECONDS
            last_frame = frame
            is_idle = idle_seconds >= _LOST_SECONDS + 2 * self._block / self.engine.rate
            if self._stream:
                self._earlier_dropouts += self._stream.unflagged_dropouts()
            if self._requests:
                self._move(self._requests.pop())
            elif card and (is_idle or self._has_been_passed_over(card)):
                self._lose(card, is_idle)
            elif card and self.listens and not self._has_tried_input:
                self._close_stream()
                with suppress(NoSoundError):  # it is then looked for, like any lost device
                    self._open(card)
            elif is_idle and self._has_portaudio:
                self._reopen()
            idle_seconds = 0.0 if is_idle else idle_seconds

    def _move(self, wanted: str | None) -> None:
        """With no new search for devices if it can, since the sound must stop for one."""
        before, self._wanted = self._wanted, wanted
        try:
            card = portaudio.find_card(wanted, self.engine.rate, self._is_exclusive)
            if wanted is not None and not (self.card and self.card.name == card.name):
                self._open_or_next(card)
                self._notify(f"The sound now plays {self.description}.")
        except (NoSoundError, InputError) as error:
            self._notify(f"The sound stays where it was: {getattr(error, 'message', f'{error}.')}")
            self._wanted = before
        if self.card is None or (wanted is None and isinstance(self.card, portaudio.PortAudioCard)):
            self._fall_silent()
            self._reopen()

    def _fall_silent(self) -> None:
        self.card = None
        self._close_stream()
        self._stream = SilentStream(self.engine)

    def _has_been_passed_over(self, card: Card) -> bool:
        is_followed = isinstance(card, portaudio.PortAudioCard) and self._follows(card)
        return is_followed and default_output() != self._default

    def _follows(self, card: Card) -> bool:
        """Whether it is playing on a default, since the player named no output, or only a host."""
        return self._wanted is None or self._wanted.casefold() in card.host.casefold()

    def _lose(self, card: Card, has_stopped: bool) -> None:
        if not self._follows(card) and isinstance(card, portaudio.PortAudioCard):
            self._wanted = card.name
        self._fall_silent()
        if has_stopped:
            self._tell_of_loss(card)
        if not self._reopen() and not has_stopped:
            self._tell_of_loss(card)

    def _tell_of_loss(self, card: Card) -> None:
        when = "on the system's own" if self._wanted is None else "again when it is back"
        self._notify(f"The sound output '{card.name}' has gone. It will play {when}.")

    def _reopen(self) -> bool:
        self._default = default_output()
        with suppress(NoSoundError, InputError):
            rescan()
            card = portaudio.find_card(self._wanted, self.engine.rate, self._is_exclusive)
            if not self._closing.is_set():
                self._open_or_next(card)
                self._notify(f"The sound now plays {self.description}.")
        return self.card is not None

    def _open_or_next(self, card: Card) -> None:
        """A host may agree to a stream and then refuse it. With no output named, the next host is tried."""
        refusals: dict[str, NoSoundError] = {}
        while True:
            self._close_stream()
            if card.rate != self.engine.rate:
                self._earlier_dropouts = self.dropouts
                self.engine = Engine(card.rate, self._seed)
                self._on_new_engine(self.engine)
            try:
                return self._open(card)
            except NoSoundError as error:
                refusals[card.name] = error
            try:
                if not isinstance(card, portaudio.PortAudioCard):
                    raise refusals[card.name]
                card = portaudio.find_card(self._wanted, self.engine.rate, self._is_exclusive, refusals)
            except NoSoundError:
                raise next(iter(refusals.values())) from None
