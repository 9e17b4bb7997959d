"""The harmony, as a link: voices that sing what the first singer sings, on notes of their own."""

import heapq
import math
import re
from collections import deque
from itertools import groupby
from typing import Self

from controllers.gestures import DIRECT, LOST, Report
from instrument.patch.patch import MappedPatch
from instrument.playing.harmony.notes import HarmonyPitches
from instrument.playing.harmony.part_writing import Chord
from instrument.playing.link import CUT_S, NOT_SUNG, Batch, Link, Reason
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.ensemble.part import HARMONY_PARTS
from mappings.changes import LINE, MIXED_DOWN, TEXT, Change
from mappings.routes.mapping import HarmonyVoice
from mappings.routes.targets import HARMONY, OTHER_VOICE, VOICE, VOICE_BLEND, Value

LAST_CHORD = f"{DIRECT}.last-chord"
"""The gesture by which a take that begins late gives the choir's last chord. OSC cannot send this name."""

USUAL_SHARE = 0.7
DELAYS_S = (0.012, 0.021, 0.008, 0.026, 0.016, 0.010, 0.023, 0.018)
_FADE_S, _CHORD_CHANGE_S = 0.08, 0.04
_MOST_MIXED_DOWN = 0.95
_CHORD_TEXT = re.compile(r"(-?[0-9]{1,4} ){4}[0-9]{1,2}")
_AXES = DIMENSIONS["vowel"].points["a"].keys()


class _Voice:
    def __init__(self, number: int, written: HarmonyVoice) -> None:
        self.part, self.delay = HARMONY_PARTS[number], DELAYS_S[number]
        self.name = f"harmony{number + 1}"
        self.values = {name: value for name, value in written.values.items() if name != "volume"}
        self.share = float(written.values.get("volume", USUAL_SHARE))
        self.own = {*self.values, *((OTHER_VOICE, VOICE_BLEND) if VOICE.name in self.values else ())}
        self.own.update(_AXES if "vowel" in self.values else ())
        self.waiting: deque[Change] = deque()

    def sing(self, time: float, name: str, value: Value | None, glide: float | None = None) -> None:
        self.waiting.append(Change(time + self.delay, name, value, glide, self.part))

    def due(self, time: float) -> list[Change]:
        due = []
        while self.waiting and self.waiting[0].time <= time:
            due.append(self.waiting.popleft())
        return due


class Harmonizer(Link):
    """Adds the harmony voices of a mapping, which copy the lead singer a little late."""

    def __init__(self, patch: MappedPatch) -> None:
        harmony = patch.mapping.harmony
        self._voices = [_Voice(*each) for each in enumerate(harmony.voices if harmony else ())]
        self._notes = HarmonyPitches(patch) if harmony else None
        self._chord_gesture = harmony.chord if harmony else None
        self._rests = {
            name: float(patch.resting.get(name, DIMENSIONS[name].rest or 0)) for name in ("pitch", "volume")
        }
        self._lead: dict[str, Value | None] = {}
        """What it was last told of each thing, the latest last."""
        self._amount, self._chord = 1.0, 0
        self._left: list[int] = []

    def take_over_from(self, old: Self) -> None:
        self._lead, self._chord = old._lead, old._chord * (self._chord_gesture == old._chord_gesture)
        self._left = [each.part for each in old._voices[len(self._voices) :]]
        if self._notes and old._notes:
            self._notes.take_over_from(old._notes)

    def late_start_report(self) -> Report:
        """What a take that begins now must hold, since the choir chooses each chord from the one before."""
        chord = self._notes.last_chord if self._notes else None
        return {LAST_CHORD: " ".join(map(str, chord))} if chord else {}

    def process(self, batch: Batch) -> None:
        if self._left:
            batch.overrides += [Change(batch.time, "volume", 0.0, None, part) for part in self._left]
            self._left = []
        incoming = batch.changes
        if incoming:
            batch.changes = [change for change in incoming if change.name != HARMONY.name]
        if not self._notes:
            self._lead.clear()
            return
        self._follow_lead(
            self._notes, batch, [each for each in incoming if each.part <= 0 and each.name not in NOT_SUNG]
        )
        if batch.reason is Reason.PANIC:
            self._lead["volume"] = 0.0
            batch.overrides += [Change(batch.time, "volume", 0.0, CUT_S, each.part) for each in self._voices]
        if batch.reason in (Reason.PLAY, Reason.RELEASE, Reason.END):
            due = [each.due(math.inf if batch.reason is Reason.END else batch.time) for each in self._voices]
        else:  # at once, or a voice would be incoming between its old self and its new
            due = [
                [change._replace(time=batch.time) for change in each.due(math.inf)] for each in self._voices
            ]
        if any(due):
            batch.changes = list(heapq.merge(batch.changes, *due, key=lambda change: change.time))

    def _follow_lead(self, notes: HarmonyPitches, batch: Batch, changes: list[Change]) -> None:
        if batch.reason in (Reason.START, Reason.RELOAD):
            self._begin(batch.time)
            changes = [*(Change(batch.time, *each) for each in self._lead.items()), *changes]
        for time, group in groupby(changes, lambda change: change.time):
            self._place_if_due(notes, time)
            self._copy(notes, time, list(group))
        self._place_if_due(notes, batch.time)
        for report in batch.reports:
            if LAST_CHORD in report and _CHORD_TEXT.fullmatch(text := str(report[LAST_CHORD])):
                self._sing_pitches(batch.time, notes.restore(Chord._make(map(int, text.split()))), 0.0)
        chord = self._chord
        for report in batch.reports if self._chord_gesture else ():
            is_lost = f"{report.get(LOST)}.chord" == self._chord_gesture
            held = 0.0 if is_lost else report.get(self._chord_gesture or "", self._chord)
            self._chord = 0 if isinstance(held, str) or not math.isfinite(held) else int(held) % 2**12
        if chord != self._chord or batch.reason in (Reason.START, Reason.RELOAD):
            self._place(notes, batch.time, _CHORD_CHANGE_S)

    def _begin(self, time: float) -> None:
        for voice in self._voices:
            for name, value in {LINE: voice.name, **voice.values}.items():
                voice.sing(time, name, value)
        self._balance(time, None)

    def _place_if_due(self, notes: HarmonyPitches, time: float) -> None:
        if notes.due <= time:
            self._place(notes, notes.due, _CHORD_CHANGE_S)

    def _copy(self, notes: HarmonyPitches, time: float, changes: list[Change]) -> None:
        glide = None
        for _, name, value, own_glide, _ in changes:
            if name == HARMONY.name:
                self._amount = 1.0 if value is None else min(max(float(value), 0.0), 1.0)
                self._balance(time, -_FADE_S if own_glide is None else own_glide)
            elif name != TEXT:
                self._lead.pop(name, None)
                self._lead[name] = value
                if name == "pitch":
                    glide = own_glide
                    continue
                for voice in self._voices:
                    if name == "volume":
                        voice.sing(time, name, self._lead_value(name) * voice.share * self._amount, own_glide)
                    elif name not in voice.own:
                        voice.sing(time, name, value, own_glide)
        self._place(notes, time, glide)

    def _balance(self, time: float, glide: float | None) -> None:
        for voice in self._voices:
            share = voice.share * self._amount
            voice.sing(time, MIXED_DOWN, min(1 - share, _MOST_MIXED_DOWN), glide)
            voice.sing(time, "volume", self._lead_value("volume") * share, glide)

    def _place(self, notes: HarmonyPitches, time: float, glide: float | None) -> None:
        pitches = notes.follow(time, self._lead_value("pitch"), self._lead_value("volume") > 0, self._chord)
        self._sing_pitches(time, pitches, glide)

    def _sing_pitches(self, time: float, pitches: list[float] | None, glide: float | None) -> None:
        for voice, pitch in zip(self._voices, pitches or (), strict=False):
            if "pitch" not in voice.own:
                voice.sing(time, "pitch", pitch, glide)

    def _lead_value(self, name: str) -> float:
        value = self._lead.get(name)
        return self._rests[name] if value is None else float(value)
