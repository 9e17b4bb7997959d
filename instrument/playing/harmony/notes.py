"""Chooses the pitch of each harmony voice as the lead moves."""

import math

from instrument.patch.patch import MappedPatch
from instrument.playing.harmony.degrees import beside
from instrument.playing.harmony.keys import Keys
from instrument.playing.harmony.part_writing import Chord, PartWriter
from mappings.routes.mapping import CHOIR

_LEAP, _STRAYED = 0.8, 0.65  # in semitones
_DWELL_S = 0.08  # a slide passes many notes, and only one that it rests on gets a chord


class HarmonyPitches:
    """Gives the pitch of each harmony voice, at fixed steps from the lead or as a choir."""

    def __init__(self, patch: MappedPatch) -> None:
        assert patch.mapping and patch.mapping.harmony
        self._harmony = harmony = patch.mapping.harmony
        self._keys = Keys(harmony.scale, patch.tuning.shift if patch.tuning else 0.0)
        is_choir = harmony.voices[0].steps is None
        self._writer = (
            PartWriter(self._keys, [patch.voices[name].range for name in CHOIR]) if is_choir else None
        )
        self.due = math.inf
        """When the choir must be asked again, though nothing moves."""
        self._pitch, self._chord, self._key, self._awaited = math.inf, 0, -1, -1
        self._was_sounding = False

    def take_over_from(self, old: "HarmonyPitches") -> None:
        if self._writer and old._writer:
            self._writer.last = old._writer.last

    @property
    def last_chord(self) -> Chord | None:
        return self._writer.last if self._writer else None

    def restore(self, chord: Chord) -> list[float] | None:
        """Goes on as if the choir had just sung this chord, and returns its pitches."""
        if not self._writer:
            return None
        self._writer.last, self._key = chord, chord.tune
        return [self._keys.pitch(each) for each in chord[1:4]]

    def follow(self, time: float, pitch: float, is_sounding: bool, chord: int) -> list[float] | None:
        """None if they stay where they are."""
        moved, is_new_chord, begins = (
            abs(pitch - self._pitch),
            chord != self._chord,
            is_sounding and not self._was_sounding,
        )
        self._pitch, self._chord, self._was_sounding = pitch, chord, is_sounding
        if not self._writer:
            if not (moved or is_new_chord):
                return None
            free = [
                beside(pitch, each.steps or 0, self._harmony.scale.notes) for each in self._harmony.voices
            ]
            return [self._keys.nearest(each, chord) for each in free] if chord else free
        key = self._keys.key(pitch)
        if is_sounding and (
            begins or moved > _LEAP or (chord and is_new_chord) or (time >= self.due and key == self._awaited)
        ):
            self._key, self.due = key, math.inf
            return [self._keys.pitch(each) for each in self._writer.under(key, chord)]
        if not is_sounding or abs(pitch - self._keys.pitch(self._key)) < _STRAYED:
            self.due = math.inf
        elif key != self._awaited or self.due == math.inf:
            self._awaited, self.due = key, time + _DWELL_S
        return None
