"""Gives each held note a part of its own."""

from collections.abc import Collection

from controllers.gestures import DIRECT, LOST, Report, split_finger
from controllers.inputs.held_notes import GATE_INPUTS, KEY_INPUTS
from mappings.changes import MIXED_DOWN, Change
from mappings.playing.chord_note import ChordNote
from mappings.playing.line import Line
from mappings.playing.note_targets import for_one_note, for_touches, note_gestures, own_targets
from mappings.routes.mapping import SingerMapping
from mappings.routes.routes import gestures_of
from mappings.routes.targets import PRESET, Value

Finger = tuple[str, str]
"""A device, and the number of one of its notes. A score's columns have no number, and play one line."""
Notes = dict[Finger, dict[str, Value]]

_TAIL_S = 0.5
_DUCK_S, _RECOVER_S = 0.03, 0.4  # slow to recover, so that the last key of a chord to lift does not swell
_CROWDING = -0.5


class Chords:
    """With no `chords` in the mapping, it has no parts and does nothing."""

    def __init__(self, singer: SingerMapping, held: Collection[str]) -> None:
        self._are_touches, singer = bool(singer.touches), for_touches(singer)
        self._most, self._inputs = singer.chords, singer.inputs
        self.own = own_targets(singer)
        """What each part is sent for itself."""
        alone = for_one_note(singer, self.own)
        # Twice as many as can be held, so that one whole chord can ring out under the next.
        self._chord_notes = [ChordNote(part, Line(alone, held), self.own) for part in range(2 * self._most)]
        self._heard = {LOST, *(f"{DIRECT}.{name}" for name in (*self.own, PRESET.name))}
        self._heard = self._heard.union(*map(gestures_of, alone.routes))
        self._keyboards = {name for name, device in singer.devices.items() if device.plays_chords}
        self._keys = note_gestures(singer, KEY_INPUTS)
        self._heard -= self._keys if self._are_touches else set()  # those are the first finger's
        self._gates = note_gestures(singer, GATE_INPUTS)
        self._numbers = note_gestures(singer, ("note",))
        self._held: dict[Finger, ChordNote] = {}
        """Oldest first."""
        self._common: dict[str, Value] = {}
        """The last position of each gesture that came with no finger's number."""

    def start(self, time: float) -> list[Change]:
        return [change for each in self._chord_notes for change in each.start(time)]

    def split(self, report: Report) -> tuple[Report, Notes]:
        """What moves all the notes, and what moves each."""
        common: dict[str, Value] = {}
        notes: Notes = {}
        for name, value in report.items():
            gesture, finger = split_finger(name)
            device = gesture.partition(".")[0]
            if not finger and gesture in self._inputs and not self._inputs[gesture].is_event:
                self._common[gesture] = value
            if not finger and (self._are_touches or gesture not in self._keys):
                common[gesture] = value
            elif device in self._keyboards and gesture in self._inputs:
                notes.setdefault((device, finger), {})[gesture] = value
        return common, notes

    def feed(self, time: float, common: Report, notes: Notes) -> list[Change]:
        changes = self.advance(time)
        if LOST in common:
            self._common = {
                name: each for name, each in self._common.items() if name.partition(".")[0] != common[LOST]
            }
        if heard := {gesture: value for gesture, value in common.items() if gesture in self._heard}:
            changes += [change for each in self._chord_notes for change in each.feed(time, heard)]
        for finger, report in notes.items():
            changes += self._play(time, finger, report)
        return changes + self._balance(time)

    def advance(self, time: float) -> list[Change]:
        busy = (each for each in self._chord_notes if each.line.is_moving)
        return [change for each in busy for change in each.sing(time, each.line.advance(time))]

    def release(self, time: float) -> list[Change]:
        changes = self.advance(time)
        for finger in list(self._held):
            changes += self._lift(time, finger)
        return changes + [
            change for each in self._chord_notes for change in each.sing(time, each.line.release(time))
        ]

    def take_over_from(self, old: "Chords", old_line: Line, time: float, afresh: bool) -> list[Change]:
        """A new part learns from `old_line` which preset and transposition are in use."""
        self._common = {gesture: value for gesture, value in old._common.items() if gesture in self._inputs}
        self._held = {
            finger: self._chord_notes[each.part]
            for finger, each in old._held.items()
            if each.part < len(self._chord_notes)
        }
        changes = []
        for each in self._chord_notes:
            before = old._chord_notes[each.part] if each.part < len(old._chord_notes) else None
            played = each.line.take_over_from(before.line if before else old_line, time, afresh)
            changes += each.resume(time, before, played)
            if before:
                newly_heard = self._heard - old._heard - self._keys - each.fingered
                missed = {gesture: value for gesture, value in self._common.items() if gesture in newly_heard}
            else:
                missed = dict.fromkeys(sorted(self._gates), 0.0)
            changes += each.feed(time, missed)
        for finger in list(self._held):
            if finger[0] not in self._keyboards or len(self._held) > self._most:
                changes += self._lift(time, finger)
        return changes + self._balance(time)

    def clear_after(self, old: "Chords", time: float) -> list[Change]:
        """Ends the parts that are no longer used, and lets go of what has changed hands."""
        spare = old._chord_notes[len(self._chord_notes) :]
        changes = [Change(time, "volume", 0.0 if each.part else None, None, each.part) for each in spare]
        changes += [Change(time, MIXED_DOWN, None, None, each.part) for each in spare if each.share < 1]
        return changes + [Change(time, name, None) for name in sorted(old.own - self.own - {"volume"})]

    def _play(self, time: float, finger: Finger, report: Report) -> list[Change]:
        gates = [value for gesture, value in report.items() if gesture in self._gates]
        if not all(gates):
            return self._lift(time, finger)
        has_number = bool(report.keys() & self._numbers)
        if gates and (has_number if finger[1] and not self._are_touches else finger not in self._held):
            return self._lift(time, finger) + self._strike(time, finger, report)
        if chord_note := self._held.get(finger):
            chord_note.fingered |= report.keys() - self._keys
            return chord_note.feed(time, report)
        return []

    def _strike(self, time: float, finger: Finger, report: Report) -> list[Change]:
        changes = self._lift(time, next(iter(self._held))) if len(self._held) >= self._most else []
        free = (each for each in self._chord_notes if not each.is_held)
        chord_note = self._held[finger] = min(free, key=lambda each: max(each.silent_since, time - _TAIL_S))
        # The finger that had this part before must leave no bend or pressure behind.
        stale = sorted(chord_note.fingered & self._inputs.keys())
        start = {each: self._common.get(each, self._inputs[each].rest or 0.0) for each in stale}
        if not finger[1]:
            numbers = (each for each in self._common if each in self._numbers)
            start |= {each: self._common[each] for each in numbers if each.partition(".")[0] == finger[0]}
        chord_note.fingered = report.keys() - self._keys
        return changes + chord_note.strike(time, {**start, **report}, self._share())

    def _lift(self, time: float, finger: Finger) -> list[Change]:
        if (chord_note := self._held.pop(finger, None)) is None:
            return []
        gates = (each for each in sorted(self._gates) if each.partition(".")[0] == finger[0])
        return chord_note.lift(time, dict.fromkeys(gates, 0.0))

    def _share(self) -> float:
        """Of its volume, for each note: a full chord is louder than one note, but stays off the limiter."""
        return float(max(len(self._held), 1) ** _CROWDING)

    def _balance(self, time: float) -> list[Change]:
        share = self._share()
        return [
            change
            for each in self._held.values()
            for change in each.make_room(time, share, _DUCK_S if share < each.share else _RECOVER_S)
        ]
