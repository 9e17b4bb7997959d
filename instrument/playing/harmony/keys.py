"""A scale seen as twelve keys to the octave, in which chords are spelt."""

from bisect import bisect

from mappings.tuning.tuning import NoteSet

_NEAR = 0.51  # a neutral third still stands for the major one
_MIDDLE = range(60, 72)


class Keys:
    """Converts between the pitches of a scale and the numbers of a keyboard's keys."""

    def __init__(self, scale: NoteSet, shift: float) -> None:
        """`shift` is the reference pitch's, in semitones."""
        self._notes = scale.notes
        tonic = min(scale.tonics or scale.notes, key=lambda each: abs(each - _MIDDLE[0]))
        self.tonic = round(tonic - shift)
        self._offset = tonic - self.tonic
        self.in_scale = {key % 12 for key in _MIDDLE if self._in_tune(key) is not None}

    def key(self, pitch: float) -> int:
        return round(pitch - self._offset)

    def pitch(self, key: int) -> float:
        tuned = self._in_tune(key)
        return key + self._offset if tuned is None else tuned

    def nearest(self, pitch: float, chord: int) -> float:
        """The note of a chord, which has one bit for each key of the octave."""
        keys = range(self.key(pitch) - 6, self.key(pitch) + 7)
        return min(
            (self.pitch(key) for key in keys if chord >> key % 12 & 1), key=lambda each: abs(each - pitch)
        )

    def _in_tune(self, key: int) -> float | None:
        plain = key + self._offset
        index = bisect(self._notes, plain)
        note = min(self._notes[max(index - 1, 0) : index + 1], key=lambda each: abs(each - plain))
        return note if abs(note - plain) < _NEAR else None
