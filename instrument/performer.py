"""Turns changes of dimensions into the engine's controls. All sound, live or written, passes this way."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from instrument.voice.controls import CONTROLS
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.engine import Engine
from instrument.voice.ensemble import PARTS, VOICE_SLOTS
from instrument.voice.vowels import AXES, VOWELS
from instrument.voices import DEFAULT_VOICE, Voice, load_voice
from mappings.changes import Change
from userfiles.files import Files, TextFile

Value = float | str

_VOICE_GLIDE_S = 0.1
_VOWEL_NAMES: dict[tuple[float, ...], str] = {vowel[:3]: name for name, vowel in VOWELS.items()}


@dataclass
class _Part:
    voice: str
    played: dict[str, float] = field(default_factory=dict)
    """What changes have set. Everything else is at rest."""
    vowel: str | None = None


class Performer:
    """For one thread at a time."""

    def __init__(
        self,
        engine: Engine,
        files: Files,
        voice: str = DEFAULT_VOICE,
        resting: dict[str, Value] | None = None,
    ) -> None:
        self._engine, self._files = engine, files
        self._first_voice, self._resting = voice, _as_numbers(resting or {})
        self._voices: dict[str, tuple[int, Voice]] = {}
        self._rests: dict[str, dict[str, float]] = {}
        self._slots_used = 0
        self._parts: dict[int, _Part] = {}
        self._part(0, engine.frame)
        engine.sender.flush()

    @property
    def voice_name(self) -> str:
        return self._voices[self._parts[0].voice][1].name

    @property
    def vowel(self) -> str | None:
        """The vowel last chosen by name, unless the voice has left it since."""
        return self._parts[0].vowel

    def prepare_voice(self, reference: str, beside: TextFile | None = None) -> None:
        """Reads a voice ahead of the change that names it."""
        voice = load_voice(reference, self._files, beside)
        slot, self._slots_used = self._slots_used % VOICE_SLOTS, self._slots_used + 1
        self._engine.store_voice(slot, voice.vowels)
        self._voices[reference] = slot, voice
        usual = {name: each.rest for name, each in DIMENSIONS.items() if each.rest is not None}
        self._rests[reference] = _as_numbers(usual) | _as_numbers(voice.resting) | self._resting

    def apply(self, changes: Iterable[Change]) -> None:
        """The changes come in order of time. One whose time has passed acts at once."""
        for time, name, value, glide, index in changes:
            if index < PARTS:
                self._change(round(time * self._engine.rate), index, name, value, glide)
        self._engine.sender.flush()

    def move_to(self, engine: Engine) -> None:
        """Carries on in another engine, as when a sound card comes back at another rate."""
        self._engine = engine
        for slot, voice in self._voices.values():
            engine.store_voice(slot, voice.vowels)
        for index, part in self._parts.items():
            self._send_voice(engine.frame, index, part, 0.0)
            for name, value in part.played.items():
                self._send(engine.frame, index, name, value, None)
        engine.sender.flush()

    def _part(self, index: int, frame: int) -> _Part:
        if index not in self._parts:
            part = self._parts[index] = _Part(self._first_voice)
            self._send_voice(frame, index, part, 0.0)
            part.vowel = _vowel_at(self._rests[part.voice])
        return self._parts[index]

    def _change(self, frame: int, index: int, name: str, value: Value | None, glide: float | None) -> None:
        part = self._part(index, frame)
        if name == "voice":
            part.voice = self._first_voice if value is None else str(value)
            self._send_voice(frame, index, part, -_VOICE_GLIDE_S if glide is None else glide)
        elif name == "vowel":
            point = VOWELS[str(value)][:3] if value is not None else (None, None, None)
            for axis, coordinate in zip(AXES, point, strict=True):
                self._play(
                    frame, index, axis, coordinate, -DIMENSIONS[name].glide if glide is None else glide
                )
            part.vowel = _vowel_at(self._rests[part.voice]) if value is None else str(value)
        elif value is None or math.isfinite(float(value)):
            self._play(frame, index, name, None if value is None else float(value), glide)
            if name in AXES:
                part.vowel = None

    def _play(self, frame: int, index: int, name: str, value: float | None, glide: float | None) -> None:
        part, dimension = self._parts[index], DIMENSIONS[name]
        if value is None:
            part.played.pop(name, None)
            value = self._rests[part.voice].get(name, math.nan)
        else:
            value = part.played[name] = min(max(value, dimension.low), dimension.high)
        self._send(frame, index, name, value, glide)

    def _send_voice(self, frame: int, index: int, part: _Part, glide: float) -> None:
        if part.voice not in self._voices:
            self.prepare_voice(part.voice)
        self._send(frame, index, "voice", self._voices[part.voice][0], 0.0)
        for name in DIMENSIONS:
            if name in CONTROLS and name not in part.played:
                self._send(frame, index, name, self._rests[part.voice].get(name, math.nan), glide)

    def _send(self, frame: int, index: int, name: str, value: float, glide: float | None) -> None:
        seconds = -DIMENSIONS[name].glide if glide is None else glide
        self._engine.sender.send(frame, index, CONTROLS[name], value, seconds * self._engine.rate)


def _as_numbers(values: dict[str, Value]) -> dict[str, float]:
    """With the vowel as its place in the vowel space. An axis that is given too wins."""
    point = dict(zip(AXES, VOWELS[str(values["vowel"])][:3], strict=True)) if "vowel" in values else {}
    return point | {name: float(value) for name, value in values.items() if name != "vowel"}


def _vowel_at(values: dict[str, float]) -> str | None:
    return _VOWEL_NAMES.get(tuple(map(values.__getitem__, AXES)))
