"""Holds a note or repeats a phrase, so that the player's hands are free for the voice editor."""

import math
from typing import Literal

from controllers.gestures import DIRECT, VOLUME, Report, with_finger
from instrument.playing.singers import Singers
from instrument.stage.performance import Performance
from mappings.routes.routes import keyboards_played

AuditionKind = Literal["note", "phrase"]

_PHRASE = ((0, "a", 0.5), (2, "e", 0.5), (4, "i", 0.5), (2, "o", 0.5), (0, "u", 1.5))
"""Semitones, vowel and seconds. The last note is long enough for a vibrato to grow."""
_GAP_SECONDS, _BREATH_SECONDS = 0.08, 0.5
_VOLUME = 0.8  # at which a voice's levels are as its file gives them
_FINGER = 1_000  # one that no keyboard uses
_VOWEL_SECONDS = 3.0


class Audition:
    """Plays gestures, as a player would, so takes record it. It leaves the place in the words as it was."""

    def __init__(self, performance: Performance) -> None:
        self._performance = performance
        self.kind: AuditionKind | None = None
        self.vowel, self._vowel_until = "a", -math.inf
        self._pitch, self._index, self._due = 0.0, 0, math.inf
        self._is_down = False
        self._places: Report = {}

    def start(self, kind: AuditionKind, pitch: float) -> None:
        self.stop()
        self.kind, self._pitch, self._index = kind, pitch, 0
        self._places = self._performance.chain.link(Singers).places()
        self._due = self._performance.time
        self.advance()

    def stop(self, is_panic: bool = False) -> None:
        if self.kind:
            patch = self._performance.patch
            is_steady = not is_panic and "volume" not in self._performance.chain.link(Singers).view().played
            self._lift()
            self._performance.emit({VOLUME: 0.0, **self._places})
            if is_steady and (volume := (patch.written | patch.resting).get("volume")):
                self._performance.emit({VOLUME: volume})
            self.kind, self._due = None, math.inf

    def move_to(self, pitch: float) -> None:
        self._pitch = pitch
        if self.kind == "note":
            self._performance.emit(self._note(pitch))

    def sing_vowel(self, vowel: str) -> None:
        """The phrase keeps to it for a while, so that it can be heard as it is dragged."""
        self.vowel, self._vowel_until = vowel, self._performance.time + _VOWEL_SECONDS

    def advance(self) -> None:
        now = self._performance.time
        if now < self._due:
            return
        if self._is_down:
            self._lift()
            self._index = (self._index + 1) % len(_PHRASE)
            self._due = now + (_GAP_SECONDS if self._index else _BREATH_SECONDS)
            return
        step, vowel, seconds = _PHRASE[self._index]
        if self.kind == "note" or now < self._vowel_until:
            vowel = self.vowel
        if self._places and not self._index:
            self._performance.emit(self._places)
        self._performance.emit({f"{DIRECT}.vowel": vowel, **self._note(self._pitch + step), VOLUME: _VOLUME})
        self._is_down, self._due = True, math.inf if self.kind == "note" else now + seconds - _GAP_SECONDS

    def _lift(self) -> None:
        if self._is_down:
            self._performance.emit(self._key(gate=0.0, velocity=0.0) or {VOLUME: 0.0})
        self._is_down = False

    def _note(self, pitch: float) -> Report:
        return self._key(note=pitch, gate=1.0, velocity=_VOLUME) or {f"{DIRECT}.pitch": pitch}

    def _key(self, **inputs: float) -> Report:
        """A mapping that plays chords sings only while a key is down. For any other this is empty."""
        singer = self._performance.patch.mapping.lead
        keyboards = sorted(keyboards_played(singer.routes, singer.inputs)) if singer.chords else []
        return {
            with_finger(f"{keyboard}.{name}", _FINGER): value
            for keyboard in keyboards[:1]
            for name, value in inputs.items()
        }
