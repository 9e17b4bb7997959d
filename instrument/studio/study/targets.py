"""The notes that count as in tune, and their names."""

import numpy as np

from mappings.tuning.tuning import KEYS, Tuning
from userfiles.units import note_name


class Targets:
    """Finds and names the note of a tuning that is nearest to a pitch."""

    def __init__(self, tuning: Tuning | None) -> None:
        self.pitches = np.array(tuning.notes if tuning else KEYS, float)
        self._names: dict[float, str] = {}
        if tuning:
            # With twelve keys to the octave a note keeps its name, so 415 Hz can be A4.
            for key in KEYS:
                pitch, octave = tuning.pitch(key), tuning.pitch(key + (12 if key < 60 else -12))
                if pitch is not None and octave is not None and abs(abs(octave - pitch) - 12) < 0.3:
                    self._names[round(pitch, 4)] = note_name(key)

    def nearest(self, pitch: float) -> float:
        return float(self.pitches[np.abs(self.pitches - pitch).argmin()])

    def name(self, pitch: float) -> str:
        """Of the nearest target, in a form that a score accepts: C4, or E4-14c."""
        target = self.nearest(pitch)
        cents = round(100 * (target - round(target)))
        return self._names.get(round(target, 4)) or note_name(target) + (f"{cents:+}c" if cents else "")
