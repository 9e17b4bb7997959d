"""A melody to trace, and how close the player comes to each of its notes."""

from bisect import bisect_right
from collections import deque
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, median

from instrument.patch.backing import Backing
from instrument.song.melody import Note, exercises, melody_path, read_melody
from instrument.song.reading import is_song
from instrument.voice.scope import Scope
from mappings.tuning.tuning import IN_TUNE_CENTS, Tuning
from userfiles.errors import InputError

COUNT_IN_S = 4.0
KEYBOARD_RANGE = (36.0, 84.0)
"""Where the melody is put when no surface plays pitch: the keys of a four-octave keyboard."""


@dataclass(frozen=True)
class GuideView:
    """A guide as the window shows it."""

    name: str
    time: float
    """Seconds since the first note began: negative during the count-in."""
    notes: tuple[Note, ...]
    """At the pitches to sing."""
    cents: tuple[float | None, ...]
    """How sharp each note was, as far as the melody has gone. None for one that was not sung."""
    sung: tuple[tuple[float, float | None], ...]
    """The time and pitch of the latest frames. None is silence."""

    @property
    def is_over(self) -> bool:
        return self.time > self.notes[-1].end + 0.5

    def between(self, start: float, end: float) -> range:
        """The indices of the notes that sound between two times."""
        first = bisect_right(self.notes, start, key=lambda note: note.end)
        return range(first, bisect_right(self.notes, end, key=lambda note: note.start))

    @property
    def summary(self) -> str:
        errors = [abs(cents) for cents in self.cents if cents is not None]
        if not errors:
            return "No note was sung"
        in_tune, missed = sum(round(each) <= IN_TUNE_CENTS for each in errors), len(self.cents) - len(errors)
        text = f"{in_tune} of {len(self.cents)} within {IN_TUNE_CENTS} cents"
        text += f" · {fmean(errors):.0f} off on average"
        return text + (f" · {missed} not sung" if missed else "")


class Guide:
    """A melody that moves on in time, and judges each note. Its count-in begins at the first `follow`."""

    def __init__(self, melody: str | Path, tuning: Tuning | None = None) -> None:
        self._name, self._tuning = Path(melody).stem, tuning
        notes, path = read_melody(melody), melody_path(melody)
        self._written = _tuned(notes, tuning, str(melody))
        self.song = path if is_song(path) else None
        self._count_in = max(COUNT_IN_S, notes[0].start if self.song else 0.0)
        self.delay = self._count_in - notes[0].start
        """From the start of the count-in to the song's own time 0."""
        self.accompaniment: Backing | None = None
        self._notes, self._range = self._written, (0.0, 0.0)
        self._must_restart = True
        self._start = 0.0
        self._cents: tuple[float | None, ...] = ()
        self._errors: list[float | None] = []
        self._sung: deque[tuple[float, float | None]] = deque(maxlen=120)

    def restart(self) -> None:
        self._must_restart = True

    def follow(self, time: float, scope: Scope, pitch_range: tuple[float, float] | None = None) -> GuideView:
        """Takes what is being sung now. The melody is moved into `pitch_range`, that of the surface."""
        if self._must_restart:
            self._must_restart, self._start = False, time + self._count_in
            self._cents, self._errors = (), []
            self._sung.clear()
        if (reach := pitch_range or KEYBOARD_RANGE) != self._range:
            self._range, self._notes = reach, self._moved_into(min(reach), max(reach))
        now, pitch = time - self._start, scope.pitch if scope.sounding else None
        self._sung.append((now, pitch))
        self._judge(now, pitch)
        return GuideView(self._name, now, self._notes, self._cents, tuple(self._sung))

    def _judge(self, now: float, pitch: float | None) -> None:
        while len(self._cents) < len(self._notes):
            note = self._notes[len(self._cents)]
            quarter = (note.end - note.start) / 4
            if now <= note.end - quarter:
                if now >= note.start + quarter:
                    self._errors.append(None if pitch is None else 100 * (pitch - note.pitch))
                return
            heard = [error for error in self._errors if error is not None]
            self._cents += (median(heard) if heard and 2 * len(heard) >= len(self._errors) else None,)
            self._errors = []

    def _moved_into(self, low: float, high: float) -> tuple[Note, ...]:
        """By the fewest octaves that bring the most notes within reach."""
        pitches = [note.pitch for note in self._written]
        shifts = sorted(range(-96, 97, 12), key=abs)
        shift = max(shifts, key=lambda by: sum(low <= pitch + by <= high for pitch in pitches))
        moved = {pitch: pitch + shift for pitch in pitches}
        if shift and self._tuning:  # not every tuning has an octave
            moved = {was: _nearest(self._tuning, to) for was, to in moved.items()}
        return tuple(note._replace(pitch=moved[note.pitch]) for note in self._written)


def _nearest(tuning: Tuning, pitch: float) -> float:
    return min(tuning.notes, key=lambda note: abs(note - pitch))


def _tuned(notes: list[Note], tuning: Tuning | None, name: str) -> tuple[Note, ...]:
    """At the pitches that they sound at, timed from the first. An unmapped key is a rest."""
    pitches = [tuning.pitch(note.pitch) if tuning else note.pitch for note in notes]
    if tuning and name in exercises():  # a major scale stays one, however many keys make an octave
        pitches = [_nearest(tuning, note.pitch + tuning.shift) for note in notes]
    kept = [
        note._replace(pitch=pitch) for note, pitch in zip(notes, pitches, strict=True) if pitch is not None
    ]
    if not kept:
        raise InputError("the keymap leaves out every note of this melody. Use another keymap.", name)
    return tuple(
        note._replace(start=note.start - kept[0].start, end=note.end - kept[0].start) for note in kept
    )
