"""One part's measures as they are written. Times are quarter notes from the start of the bar."""

from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element

from instrument.song.musicxml.document import number
from instrument.song.musicxml.marks import (
    QUARTERS,
    dotted,
    loudness_of,
    pace_of,
    played_loudness,
    swing_of,
    tempo_of,
    tempo_ratio,
    worded_tempo,
    words_of,
)
from instrument.song.musicxml.verses import lyrics_of
from userfiles.errors import InputError

_STEPS = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}


class Head(NamedTuple):
    key: float
    quarters: float
    is_tied: bool
    loudness: float | None


@dataclass
class Chord:
    """The notes on one stem, most often one. Grace notes have no length."""

    voice: str
    offset: float
    heads: list[Head] = field(default_factory=list)
    lyrics: dict[int, str] = field(default_factory=dict)
    slurs: int = 0
    """How many begin here, less those that end."""
    extends: bool = False
    marks: set[str] = field(default_factory=set)
    """Its articulations, by MusicXML's names."""


@dataclass
class Bar:
    """One measure of one part, with its notes and its marks."""

    quarters: float = 0
    """As far as its notes and rests reach, so a pickup is short."""
    metre: float = 4
    chords: list[Chord] = field(default_factory=list)
    tempos: dict[float, float] = field(default_factory=dict)
    levels: dict[float, float] = field(default_factory=dict)
    hairpins: list[tuple[float, str]] = field(default_factory=list)
    worded_tempos: dict[float, float] = field(default_factory=dict)
    ratios: dict[float, float] = field(default_factory=dict)
    paces: dict[float, str] = field(default_factory=dict)
    swings: dict[float, tuple[float, float]] = field(default_factory=dict)
    fermatas: list[tuple[float, float]] = field(default_factory=list)
    pedals: list[tuple[float, bool]] = field(default_factory=list)
    """Whether it is down from then on."""
    fine: float | None = None


class BarReader:
    """Reads measures in order, and carries their attributes from each to the next."""

    def __init__(self) -> None:
        self._divisions = 1.0
        self._metre = 4.0
        self._transpositions: dict[str | None, float] = {}
        self._is_percussion: dict[str, bool] = {}

    def read(self, measure: Element) -> Bar:
        bar, now = Bar(), 0.0
        chord = Chord("1", 0)
        for element in measure:
            if element.tag == "attributes":
                self._read_attributes(element)
            elif element.tag == "backup":
                now = max(0, now - self._quarters(element))
            elif element.tag == "forward":
                now += self._quarters(element)
            elif element.tag in ("direction", "sound"):
                self._read_direction(element, now, bar)
            elif element.tag == "note":
                if element.find("chord") is None:
                    voice = element.findtext("voice", "").strip() or element.findtext("staff", "1").strip()
                    chord = Chord(voice, now)
                    bar.chords.append(chord)
                    now += self._quarters(element)
                self._read_note(element, chord)
                if element.find("notations/fermata") is not None and now > chord.offset:
                    bar.fermatas.append((chord.offset, now))
                if level := loudness_of(element):
                    bar.levels[chord.offset] = level
            bar.quarters = max(bar.quarters, now)
        bar.metre = self._metre
        bar.chords = sorted((c for c in bar.chords if c.heads), key=lambda c: round(c.offset, 6))
        return bar

    def _quarters(self, element: Element) -> float:
        if element.find("grace") is not None:
            return 0
        if duration := element.findtext("duration", "").strip():
            return number(duration, "a duration", 0) / self._divisions
        written = dotted(QUARTERS.get(element.findtext("type", ""), 0), len(element.findall("dot")))
        normal = number(element.findtext("time-modification/normal-notes"), "a tuplet", 1, low=1)
        return written * normal / number(element.findtext("time-modification/actual-notes"), "a tuplet", 1, 1)

    def _read_attributes(self, attributes: Element) -> None:
        self._divisions = number(attributes.findtext("divisions"), "<divisions>", self._divisions, low=0.001)
        if signatures := list(zip(*map(attributes.findall, ("time/beats", "time/beat-type")), strict=False)):
            self._metre = sum(
                4 * number(count, "the time signature", 4) / number(unit.text, "the time signature", 4, 1)
                for beats, unit in signatures
                for count in (beats.text or "").split("+")
            )
        for clef in attributes.iterfind("clef"):
            self._is_percussion[clef.get("number", "1")] = clef.findtext("sign") == "percussion"
        for shift in attributes.iterfind("transpose"):
            if shift.get("number") is None:
                self._transpositions.clear()
            semitones = number(shift.findtext("chromatic"), "the transposition", 0, -48, 48)
            octaves = number(shift.findtext("octave-change"), "the octave change", 0, -4, 4)
            self._transpositions[shift.get("number")] = semitones + 12 * octaves

    def _read_direction(self, direction: Element, now: float, bar: Bar) -> None:
        # An offset moves only the print, unless it says otherwise or belongs to the sound.
        for path in ("offset" if direction.tag == "sound" else "sound/offset", "offset[@sound='yes']"):
            if offset := direction.findtext(path):
                now = max(0, now + number(offset, "an offset", 0, low=-1e9) / self._divisions)
                break
        if tempo := tempo_of(direction):
            bar.tempos[now] = tempo
        words = words_of(direction)
        if tempo := worded_tempo(words):
            bar.worded_tempos[now] = tempo
        if ratio := tempo_ratio(direction):
            bar.ratios[now] = ratio
        if pace := pace_of(words):
            bar.paces[now] = pace
        if swing := swing_of(direction, words):
            bar.swings[now] = swing
        if words.startswith("fine") or any(sound.get("fine") for sound in direction.iter("sound")):
            bar.fine = now
        kinds = (pedal.get("type") for pedal in direction.iter("pedal"))
        bar.pedals += [(now, kind != "stop") for kind in kinds if kind in ("start", "stop", "change")]
        if level := loudness_of(direction):
            bar.levels[now] = level
        bar.hairpins += [(now, wedge.get("type", "")) for wedge in direction.iter("wedge")]

    def _read_note(self, note: Element, chord: Chord) -> None:
        pitch, staff = note.find("pitch"), note.findtext("staff", "1").strip()
        if pitch is None or note.find("cue") is not None or self._is_percussion.get(staff):
            return
        quarters = self._quarters(note)
        if not quarters and note.find("grace") is None:
            return
        key = _key(pitch) + self._transpositions.get(staff, self._transpositions.get(None, 0))
        ties = note.findall("tie") + note.findall("notations/tied")
        is_tied = any(tie.get("type") in ("start", "continue") for tie in ties)
        chord.heads.append(Head(key, quarters, is_tied, played_loudness(note)))
        for verse, lyric in lyrics_of(note).items():
            chord.lyrics.setdefault(verse, lyric)
        chord.marks.update(mark.tag for mark in note.iterfind("notations/articulations/*"))
        slurs = [slur.get("type") for slur in note.iterfind("notations/slur")]
        chord.slurs += slurs.count("start") - slurs.count("stop")
        chord.extends |= any(line.get("type") != "stop" for line in note.iterfind("lyric/extend"))


def _key(pitch: Element) -> float:
    step = pitch.findtext("step", "").strip().upper()
    if step not in _STEPS:
        raise InputError(f"a note's step is {step[:20]!r}. Make it a letter from A to G.")
    octave = number(pitch.findtext("octave"), "an octave", 4, high=9)
    return 12 * (octave + 1) + _STEPS[step] + number(pitch.findtext("alter"), "<alter>", 0, -12, 12)
