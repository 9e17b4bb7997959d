"""Lets Python use the compiled engine: changes go in, and sound and a scope come out."""

import ctypes
import math

import numpy as np
from numpy.typing import NDArray

from instrument.voice.callback import entry_points
from instrument.voice.controls import BACKING, CONTROLS, LOW_LEVEL, NUMERIC
from instrument.voice.ensemble.part import DRONE_PART
from instrument.voice.ensemble.state import ENSEMBLE, INPUT_FRAMES, SCOPE_FRAMES
from instrument.voice.inbox import Sender
from instrument.voice.machine.memory import allocate
from instrument.voice.methods import SOURCES, SourceKind
from instrument.voice.scope import Scope, Sung
from instrument.voice.track_ring import TrackRing
from instrument.voice.traits import TRAITS
from instrument.voice.vowels import FORMANTS, VowelTable
from instrument.voice.vowelspace import store_vowels

_NO_TIMES = (ctypes.c_double * 3)()
_PLAYED = {name: CONTROLS[name] for name in NUMERIC if name not in LOW_LEVEL}


class Engine:
    """One synthesizer. An audio stream runs it through `callback_address`, or Python calls `render`."""

    def __init__(self, rate: int, seed: int = 0) -> None:
        self.rate = rate
        self.trim_db = 0.0
        """The share of `gain` that is sent as the parts' trim. The scope adds it back."""
        self._entry_points = entry_points()
        self._memory = allocate(ENSEMBLE)
        self._state = self._memory[0]
        self._state["rate"], self._state["seed"], self._state["channels"] = rate, seed % 2**64, 2
        self.reset_clock()
        self.callback_address: int = self._entry_points.stream_address
        self.state_address: int = self._memory.ctypes.data
        self.sender = Sender(self._memory["inbox"], self._entry_points.exchange)
        self._delivered = self._memory["delivered"]
        self._pulse_ring = self._state["scope_pulse"].view(np.float32)
        self._sound_ring = self._state["scope_sound"].view(np.float32)
        self._tables: dict[int, NDArray[np.float32]] = {}
        self._rings: list[TrackRing] = []
        for source in map(SourceKind, range(len(SOURCES))):
            self._state["sources"][source] = source, self._memory["input"].ctypes.data, INPUT_FRAMES

    @property
    def frame(self) -> int:
        return self._delivered.item()

    @property
    def channels(self) -> int:
        return int(self._state["channels"])

    @channels.setter
    def channels(self, count: int) -> None:
        self._state["channels"] = count

    @property
    def has_input(self) -> bool:
        """Whether the callback is handed one channel of input."""
        return bool(self._state["has_input"])

    @has_input.setter
    def has_input(self, has_input: bool) -> None:
        self._state["has_input"], self._state["input"] = has_input, 0

    @property
    def onsets(self) -> list[int]:
        """How many notes each part has begun. They seed each note's noise and drift."""
        counts = self._state["parts"]["onsets"]
        return list(counts[: max(int(self._state["parts_used"]), DRONE_PART + 1)].tolist())

    @onsets.setter
    def onsets(self, onsets: list[int]) -> None:
        counts = self._state["parts"]["onsets"]
        counts[: len(onsets)] = onsets[: len(counts)]

    @property
    def dropouts(self) -> int:
        return int(self._state["dropouts"])

    @property
    def largest_block(self) -> int:
        return int(self._state["largest_block"])

    @property
    def clock_origin(self) -> float:
        """The stream's time at frame 0, or NaN where the host gives none."""
        return float(self._state["clock_origin"])

    @property
    def sounding(self) -> bool:
        return bool(self._state["parts"]["awake"].any() or self._state["reverb"]["awake_ticks"])

    def reset_clock(self) -> None:
        self._state["clock_origin"], self._state["largest_block"] = math.nan, 0

    def store_voice(self, slot: int, vowels: VowelTable, traits: dict[str, float]) -> None:
        voice = self._state["voices"][slot]
        store_vowels(voice["vowels"], vowels)
        voice["traits"] = [traits[name] for name in TRAITS]

    def store_source(self, slot: int, kind: SourceKind, table: NDArray[np.float32]) -> None:
        """Into a slot that nothing is playing."""
        table = self._tables[slot] = np.ascontiguousarray(table, np.float32)
        self._state["sources"][slot] = kind, table.ctypes.data, table.size

    def play_track(self, frame: int, ring: TrackRing | None, level: float = 1.0) -> None:
        """Fades out the last backing track, and plays this one from where its ring was last read."""
        if ring:
            ring.prepare(self.rate, level)
            # The callback may yet read a ring that a player holds, or any that was sent after it.
            playing = self._state["backing"]["players"]["track"].tolist()
            oldest = next((at for at, each in enumerate(self._rings) if each.address in playing), 0)
            self._rings = [*self._rings[oldest:], ring]
        self.sender.send(frame, 0, CONTROLS[BACKING], ring.address if ring else 0, 0.0)

    @property
    def backing_frame(self) -> float | None:
        """How far the backing track has come. None if there is none, or it is ending."""
        backing = self._state["backing"]
        player = backing["players"][backing["newest"]]
        return float(player["position"]) if player["level"] > 0 and not player["fall"] else None

    def fade_out(self) -> None:
        self._state["fading"] = 1

    def render(self, frames: int, sound_in: NDArray[np.float32] | None = None) -> NDArray[np.float32]:
        """`sound_in` stands in for the sound card's input."""
        source = None
        if sound_in is not None:
            sound_in = np.ascontiguousarray(sound_in, np.float32).reshape(frames)
            source, self._state["has_input"] = sound_in.ctypes.data, 1
        out = np.empty((frames, self.channels), np.float32)
        if frames:
            start = ctypes.byref(ctypes.c_char.from_buffer(out.data))
            self._entry_points.render(source, start, frames, _NO_TIMES, 0, self.state_address)
        return out

    def sung(self) -> dict[int, Sung]:
        """By part, for those that sound. Read with no lock, as the scope is."""
        sung, sections = {}, self._state["sections"]["pitch"]["lanes"]
        for index in self._singing():
            part = self._state["parts"][index]
            targets = part["controls"]["value"]["target"]
            if part["age"] > 1 and targets[CONTROLS["volume"]] > 0:
                sung[index] = Sung(
                    float(sections[part["sections"][0], 0]),
                    float(targets[CONTROLS["pitch"]]),
                    float(part["gain"]),
                    int(part["strikes"] + part["leaps"]),
                    part["now"].tolist(),
                )
        return sung

    def _singing(self) -> list[int]:
        return list(np.flatnonzero(self._state["parts"]["gain"] > 0).tolist())

    def scope(self) -> Scope:
        """Read with no lock while the callback runs, so it is for the eye and not for the ear."""
        state = self._state
        state["watched"] = 1
        lead, frame = int(state["lead"]), int(state["frame"])
        part = state["parts"][lead]
        section = state["sections"][part["sections"][0]]
        ramps = part["controls"]["value"]
        now = (ramps["target"] - ramps["slope"] * np.maximum(ramps["end"] - frame, 0)).tolist()
        values = {name: now[control] for name, control in _PLAYED.items()}
        values["vibrato"] *= float(part["controls"]["override"]["target"][CONTROLS["vibrato"]])
        values["gain"] = float(state["parts"][0]["controls"]["value"]["target"][CONTROLS["gain"]])
        values["gain"] += self.trim_db
        sounding, pitches = bool(part["gain"] > 0), state["parts"]["pitch"]
        return Scope(
            rate=self.rate,
            sounding=sounding,
            pitch=_first(section["pitch"]) - float(section["wander"]["unasked"])
            if sounding
            else values["pitch"] + values["bend"],
            values=values | _computed_values(part, section),
            pulse=_oldest_first(self._pulse_ring, frame),
            sound=_oldest_first(self._sound_ring, frame),
            notes=tuple(float(pitches[index]) for index in self._singing() if index != DRONE_PART),
            is_limited=bool(state["limiter"]["reduction"] > 0),
        )


def _oldest_first(ring: NDArray[np.float32], frame: int) -> NDArray[np.float32]:
    return np.concatenate((ring[frame % SCOPE_FRAMES :], ring[: frame % SCOPE_FRAMES]))


def _first(lanes: np.void) -> float:
    return float(lanes["lanes"][0])


def _computed_values(part: np.void, section: np.void) -> dict[str, float]:
    phonation, glottis, f0_hz = part["phonation"], section["glottis"], _first(section["f0_hz"])
    open_quotient, damping = _first(glottis["open_quotient"]) or 1.0, _first(glottis["damping"])
    values = {
        "open_quotient": open_quotient,
        "asymmetry": 0.5 + math.atan(damping) / math.pi,
        "tilt": float(section["tilt_db"]),
        "glottal_formant": f0_hz / (2 * open_quotient),
        "glottal_bandwidth": f0_hz * damping / open_quotient,
        **{name: float(phonation[name]) for name in ("register", "jitter", "shimmer", "noise")},
    }
    for name, field in [("formant", "hz"), ("bandwidth", "bandwidth_hz"), ("level", "level_db")]:
        for index, value in enumerate(section["formants"][field]["lanes"][:FORMANTS, 0].tolist()):
            values[f"{name}{index + 1}"] = value
    return values
