"""Turns changes of dimensions into the engine's controls. All sound, live or written, passes this way."""

import math
import warnings
from collections import Counter, deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from instrument.patch.backing import Backing
from instrument.patch.backing_feeder import BackingFeeder
from instrument.patch.patch import Patch
from instrument.patch.voices import Voice
from instrument.playing.slots import Slots
from instrument.voice.controls import CONTROLS, CUT_REVERB, MIXED_DOWN, MOUTH_CONTROLS, NUMERIC, TRIM
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.engine import Engine
from instrument.voice.ensemble.part import DRONE_PART, PARTS
from instrument.voice.ensemble.state import SOURCE_SLOTS, VOICE_SLOTS
from instrument.voice.methods import SOURCES, TRACTS
from instrument.voice.vowels import AXES, VOWELS
from mappings.changes import EVERY, LEVEL, LINE, NOTE, TEXT, Change
from mappings.routes.targets import Value

_VOICE_GLIDE_S, _CLOSING_S = 0.1, -0.02
_CLOSE_WAIT_S = 1.0
_MOST_MARKS = 4_096
_DRONE_LEVEL = 0.5
_MASTER = "gain"  # the engine reads it of the first part alone
_DRONE_SOUND = {"effort": 0.5, "choir": 1} | dict.fromkeys(
    ("bend", "drift", "vibrato", "breathiness", "hoarseness"), 0
)


@dataclass
class _Part:
    voice: str
    other_voice: str
    blend: float = 0.0
    """How far the voice has morphed into the other."""
    rests: dict[str, float] = field(default_factory=dict)
    played: dict[str, float] = field(default_factory=dict)
    """What changes have set. Everything else is at rest."""
    inner: dict[str, float] = field(default_factory=dict)
    """The controls that are not dimensions, such as the mouth's."""
    methods: dict[str, str] = field(default_factory=dict)
    """The source and tract, where changes have chosen them."""

    def value(self, name: str) -> float:
        return self.played.get(name, self.rests[name])


class EngineDriver:
    """Keeps each part's voice and values, and sends them to an engine. It is for one thread at a time.

    `gain` is split in two. The parts' trim is how much louder this patch is than the first, and the master
    is the rest. So a change of patch leaves the master still, and with it every tail and backing track.
    """

    def __init__(
        self,
        engine: Engine,
        patch: Patch,
        solo: str | None = None,
        *,
        notify: Callable[[str], None] = warnings.warn,
    ) -> None:
        """With `solo`, only the line of that name sounds. `notify` is called from another thread."""
        self._engine, self._solo, self._notify = engine, solo, notify
        self._mark_queues: list[deque[Change]] = []
        self.heard: dict[str, None] = {}
        """The lines that have been given a note."""
        self._lines = {DRONE_PART: "drone"}
        self._voices: dict[str, Voice] = {}
        self._slots: dict[str, int] = {}
        self._rests: dict[str, dict[str, float]] = {}
        self._parts: dict[int, _Part] = {}
        self._shared: dict[str, Value | None] = {}
        """What every part was last told, for those that start later."""
        self._source_slots = {name: slot for slot, name in enumerate(SOURCES)}
        self._tables: dict[str, NDArray[np.float32]] = {}
        self._feeder: BackingFeeder | None = None
        self._backing_level = 1.0
        self._versions: Counter[str] = Counter()
        self._voice_pool = Slots(range(VOICE_SLOTS))
        self._source_pool = Slots(range(len(SOURCES), SOURCE_SLOTS))
        self._first_gain, self._trim = patch.resting_gain, 0.0
        self._level_offset = 0.0
        self._trim_frame: int | None = None
        """When the trim changed, until the notes that are held through that change have been given it."""
        self.adopt(patch, 0.0)
        self._part(0, engine.frame)
        engine.sender.flush()

    @property
    def voice_name(self) -> str:
        part = self._parts[0]
        return self._voices[part.other_voice if part.blend > 0.5 else part.voice].name

    @property
    def source_name(self) -> str:
        return self._parts[0].methods.get("source") or self._patch.first_source

    @property
    def resting_gain(self) -> float:
        """What `gain` is when no change has set it. A voice or a timbre may give one."""
        return self._parts[0].rests[_MASTER]

    @property
    def engine(self) -> Engine:
        return self._engine

    def take_marks(self) -> deque[Change]:
        """From now on it gets the syllables and written notes, which make no sound."""
        marks: deque[Change] = deque(maxlen=_MOST_MARKS)
        self._mark_queues.append(marks)
        return marks

    def line_of(self, part: int) -> str:
        """The name of the singer, layer or part that it belongs to."""
        return self._lines.get(part) or self._patch.line_name(part)

    def end(self, time: float) -> None:
        others = [Change(time, "volume", 0.0, None, part) for part in self._parts if part > DRONE_PART]
        self.apply([Change(time, "volume", 0.0), Change(time, "drone", 0.0), *others])

    def play_backing(self, time: float, backing: Backing | None, frame: float = 0.0) -> None:
        """Replaces the last one, and reads no file. At the mapping's own `gain` it has its file's level."""
        self._stop_feeder()
        if backing:
            self._feeder = BackingFeeder(backing, max(round(frame), 0), self._notify)
            self._backing_level = 10 ** ((self._trim - self._patch.written_gain) / 20)
        self._send_backing(round(time * self._engine.rate))
        self._engine.sender.flush()

    def wait_for_backing(self, timeout: float = 30.0) -> bool:
        """Waits until the next 8 seconds of the track are read, for rendering faster than real time."""
        return self._feeder is None or self._feeder.wait(timeout)

    def close(self) -> None:
        """Ends the thread that reads the backing track."""
        if feeder := self._feeder:
            self._stop_feeder()
            feeder.wait(_CLOSE_WAIT_S)

    def adopt(self, patch: Patch, time: float) -> None:
        """Takes the voices of a patch. One that is singing and has been edited morphs to its new self."""
        self._patch, self._first_voice = patch, patch.first_voice
        self._set_trim(round(time * self._engine.rate), patch.resting_gain - self._first_gain)
        self._store_sources()
        usual = _as_numbers({name: each.rest for name, each in DIMENSIONS.items() if each.rest is not None})
        timbre = patch.sources.get(patch.first_source)
        chosen = _as_numbers(timbre.resting if timbre else {}) | _as_numbers(patch.resting)
        for reference, voice in patch.voices.items():
            slot = self._slots[reference] = self._voice_pool.claim(reference)
            self._engine.store_voice(slot, voice.vowels, voice.traits)
            self._voices[reference] = voice
            own = {name: value for name, value in usual.items() if name not in voice.style.ruled}
            self._rests[reference] = own | _as_numbers(voice.resting) | chosen
        for index, part in [*self._parts.items()]:
            self._send_voice(round(time * self._engine.rate), index, part, -_VOICE_GLIDE_S)
        self._engine.sender.flush()

    def apply(self, changes: Iterable[Change]) -> None:
        """The changes come in order of time. One whose time has passed acts at once."""
        rate = self._engine.rate
        for time, name, value, glide, index in changes:
            frame = round(time * rate)
            if self._trim_frame is not None and frame > self._trim_frame:
                self._trim_held_notes(self._trim_frame)
            if name == CUT_REVERB:
                self._engine.sender.send(frame, 0, CONTROLS[name], 0.0, 0.0)
                self._stop_feeder()  # the engine cuts the backing track too
            elif name == _MASTER:
                self._change(frame, 0, name, value, glide)
            elif name == LEVEL:
                self._level_offset = float(value or 0)
                self._change(frame, 0, _MASTER, self._parts[0].played.get(_MASTER), None)
            elif name in (TEXT, NOTE):
                for marks in self._mark_queues:
                    marks.append(Change(time, name, value, None, max(index, 0)))
            elif name == LINE:
                self._lines[index] = str(value)
                self._reset_part(frame, index)
            elif index == EVERY:
                self._shared.pop(name, None)  # the order matters, as between a vowel and its axes
                self._shared[name] = value
                for each in [*self._parts]:
                    if each < DRONE_PART:
                        self._change(frame, each, name, value, glide)
            elif index != DRONE_PART and index < PARTS:
                self._change(frame, index, name, value, glide)
        if self._trim_frame is not None:
            self._trim_held_notes(self._trim_frame)
        self._engine.sender.flush()

    def move_to(self, engine: Engine) -> None:
        """Carries on in another engine, as when a sound card comes back at another rate."""
        self._engine = engine
        engine.trim_db = self._trim
        if self._trim_frame is not None:
            self._trim_frame = engine.frame
        for reference, slot in self._slots.items():
            if self._voice_pool.holds(reference):
                engine.store_voice(slot, self._voices[reference].vowels, self._voices[reference].traits)
        self._tables.clear()
        for marks in self._mark_queues:  # their times are the old engine's
            marks.clear()
        self._store_sources()
        for index, part in [*self._parts.items()]:
            part.rests = {}
            self._send_voice(engine.frame, index, part, 0.0)
            for name, value in part.inner.items():
                engine.sender.send(engine.frame, index, CONTROLS[name], value, 0.0)
            for name, value in list(part.played.items()):
                self._play(engine.frame, index, name, value, None)
        self._send_backing(engine.frame)
        engine.sender.flush()

    def _send_backing(self, frame: int) -> None:
        self._engine.play_track(frame, self._feeder.ring if self._feeder else None, self._backing_level)

    def _stop_feeder(self) -> None:
        if self._feeder:
            self._feeder.stop()
        self._feeder = None

    def _set_trim(self, frame: int, trim: float) -> None:
        """`gain` moves with it and nothing is sent, so the master is never wrong, however briefly."""
        if trim != self._trim:
            first = self._parts[0]
            first.played[_MASTER] = first.value(_MASTER) + trim - self._trim
            self._trim = self._engine.trim_db = trim
            self._trim_frame = frame

    def _trim_held_notes(self, frame: int) -> None:
        """A played note gets louder only with its next volume, since it may be the ending of a word."""
        self._trim_frame = None
        for index, part in self._parts.items():
            is_steady = index == DRONE_PART or "volume" not in part.played
            if part.value("volume") > 0 and (is_steady or self._trim < part.inner[TRIM]):
                self._send_trim(frame, index)

    def _send_trim(self, frame: int, index: int) -> None:
        if self._parts[index].inner.get(TRIM) != self._trim:
            self._change(frame, index, TRIM, self._trim, -DIMENSIONS[_MASTER].glide)

    def _store_sources(self) -> None:
        """One that has changed takes a new slot, since the old one may be sounding."""
        for reference, source in self._patch.sources.items():
            table = source.table(self._engine.rate)
            if reference not in self._tables or not np.array_equal(table, self._tables[reference]):
                self._tables[reference] = table
                self._versions[reference] += 1
            version = reference, self._versions[reference]
            is_stored = self._source_pool.holds(version)
            self._source_slots[reference] = self._source_pool.claim(version)
            if not is_stored:
                self._engine.store_source(self._source_slots[reference], source.kind, table)

    def _part(self, index: int, frame: int) -> _Part:
        if index not in self._parts:
            part = self._parts[index] = _Part(self._first_voice, self._first_voice)
            self._send_trim(frame, index)
            self._send_voice(frame, index, part, 0.0)
            if index == DRONE_PART:
                part.methods = {"source": SOURCES[0], "tract": TRACTS[0]}
                self._send_methods(frame, index, part)
            told = _DRONE_SOUND if index == DRONE_PART else self._shared if index < DRONE_PART else {}
            for name, value in told.items():
                self._change(frame, index, name, value, 0.0)
        return self._parts[index]

    def _reset_part(self, frame: int, index: int) -> None:
        """But for its pitch and volume, which may belong to a note that goes on."""
        if index > DRONE_PART and (part := self._parts.get(index)):
            for name in [name for name in part.played if name not in ("pitch", "volume")]:
                self._play(frame, index, name, None, None)
            for name in ("mouth.on", MIXED_DOWN):
                self._change(frame, index, name, None, _CLOSING_S)
            part.voice = part.other_voice = self._first_voice
            part.blend, part.methods = 0.0, {}
            self._send_voice(frame, index, part, -_VOICE_GLIDE_S)

    def _change(self, frame: int, index: int, name: str, value: Value | None, glide: float | None) -> None:
        part = self._part(index, frame)
        if name in MOUTH_CONTROLS or name in (MIXED_DOWN, TRIM):
            frames = (glide or 0.0) * self._engine.rate
            part.inner[name] = number = float(value or 0)
            self._engine.sender.send(frame, index, CONTROLS[name], number, frames)
        elif name == "vowel":
            point = VOWELS[str(value)][:3] if value is not None else (None, None, None)
            for axis, coordinate in zip(AXES, point, strict=True):
                self._play(
                    frame, index, axis, coordinate, -DIMENSIONS[name].glide if glide is None else glide
                )
        elif name in ("source", "tract"):
            part.methods[name] = str(value or "")
            self._send_methods(frame, index, part)
        elif name not in DIMENSIONS:
            self._change_voice(part, name, value)
            self._send_voice(frame, index, part, -_VOICE_GLIDE_S if glide is None else glide)
        elif value is None or math.isfinite(float(value)):
            self._play(frame, index, name, None if value is None else float(value), glide)

    def _change_voice(self, part: _Part, name: str, value: Value | None) -> None:
        if name == "voice_blend":
            part.blend = min(max(float(value or 0), 0.0), 1.0)
            return
        part.other_voice = self._first_voice if value is None else str(value)
        if name == "voice":
            part.voice = part.other_voice

    def _play(self, frame: int, index: int, name: str, value: float | None, glide: float | None) -> None:
        part, dimension = self._parts[index], DIMENSIONS[name]
        if value is None:
            part.played.pop(name, None)
            value = part.rests.get(name, math.nan)
        else:
            value = part.played[name] = min(max(value, dimension.low), dimension.high)
        if name == "volume" and value > 0:
            self.heard[line := self.line_of(index)] = None
            value *= self._solo in (None, line)
            self._send_trim(frame, index)
        elif name == _MASTER:
            value = min(value + self._level_offset, dimension.high) - self._trim
        frames = (-dimension.glide if glide is None else glide) * self._engine.rate
        self._engine.sender.send(frame, index, CONTROLS[name], value, frames)
        if index == 0 and name in ("drone", "drone_pitch"):
            self._play_drone(frame, part.rests | part.played, -dimension.glide if glide is None else glide)

    def _play_drone(self, frame: int, values: dict[str, float], glide: float) -> None:
        """It is a part of its own, which hears nothing else that the player does."""
        if values["drone"] or DRONE_PART in self._parts:
            self._change(frame, DRONE_PART, "pitch", values["drone_pitch"], glide)
            self._change(frame, DRONE_PART, "volume", _DRONE_LEVEL * values["drone"], glide)

    def _send_methods(self, frame: int, index: int, part: _Part) -> None:
        voice = self._voices[part.other_voice if part.blend > 0.5 else part.voice]
        source = part.methods.get("source") or self._patch.first_source
        tract = part.methods.get("tract") or self._patch.tract or voice.tract
        self._engine.sender.send(frame, index, CONTROLS["source"], self._source_slots[source], 0.0)
        self._engine.sender.send(frame, index, CONTROLS["tract"], TRACTS.index(tract), 0.0)

    def _send_voice(self, frame: int, index: int, part: _Part, glide: float) -> None:
        slots = self._slots[part.voice], self._slots[part.other_voice]
        for name, value in zip(("voice", "other_voice", "voice_blend"), (*slots, part.blend), strict=True):
            self._engine.sender.send(frame, index, CONTROLS[name], value, 0.0)
        self._send_methods(frame, index, part)
        before, part.rests = (
            part.rests,
            _blend(self._rests[part.voice], self._rests[part.other_voice], part.blend),
        )
        for name in NUMERIC:
            if name not in part.played and before.get(name) != part.rests.get(name):
                self._play(frame, index, name, None, glide)


def due_marks(marks: deque[Change], time: float) -> list[Change]:
    due = []
    with suppress(IndexError):
        while marks[0].time <= time:
            due.append(marks.popleft())
    return due


def _blend(first: dict[str, float], second: dict[str, float], share: float) -> dict[str, float]:
    """A low-level value that only one of them sets switches half way."""
    return {
        name: first[name] + (second[name] - first[name]) * share
        if name in first and name in second
        else value
        for name, value in (second if share > 0.5 else first).items()
    }


def _as_numbers(values: dict[str, Value]) -> dict[str, float]:
    """With the vowel as its place in the vowel space. An axis that is given too wins."""
    point = DIMENSIONS["vowel"].points[str(values["vowel"])] if "vowel" in values else {}
    return point | {name: float(value) for name, value in values.items() if name != "vowel"}
