"""A score's parts, played through in time."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, pairwise
from pathlib import Path
from xml.etree.ElementTree import Element

from instrument.song.musicxml.bars import Bar, BarReader
from instrument.song.musicxml.borrowed_words import is_vocal, share_words
from instrument.song.musicxml.document import open_score
from instrument.song.musicxml.dynamics import Dynamics
from instrument.song.musicxml.repeats import Signs, Visit, playing_order, read_signs
from instrument.song.musicxml.sung_notes import Played, line_notes
from instrument.song.song import Song, SongPart, WrittenNote
from userfiles.errors import InputError
from userfiles.text import plain

MOST_EVENTS = 100_000
MOST_VOICES = 128
_TEMPO = 120


def read_musicxml(path: Path, verse: int | None = None) -> Song:
    """A part for each voice. Each pass of a repeat sings the next verse, unless `verse` picks one."""
    try:
        score = open_score(path)
        title = score.findtext("movement-title", "").strip() or score.findtext("work/work-title", "")
        return Song(_tidy(title) or path.stem, _parts(score, verse))
    except InputError as error:
        raise InputError(plain(error.message), str(path), error.line) from None


def _tidy(name: str) -> str:
    return plain(" ".join(name.split()))[:80]


def _parts(score: Element, verse: int | None) -> list[SongPart]:
    listings = {listing.get("id", ""): listing for listing in score.iterfind("part-list/score-part")}
    written, signs = _read_bars(score)
    order = [visit._replace(verse=verse or visit.verse) for visit in playing_order(signs)]
    _check(written.values(), order, verse)
    clock = _Clock(list(written.values()), order)
    lines = {part: _play(bars, order, clock) for part, bars in written.items()}
    texted = {part: [line for line in lines[part] if any(note.lyric for note in line)] for part in lines}
    parts = []
    for place, part in enumerate(lines, 1):
        listing = listings.get(part, Element("score-part"))
        name = _tidy(listing.findtext("part-name", "")) or f"Part {place}"
        leaders = texted[part] or [line for other in texted.values() for line in other if is_vocal(listing)]
        for count, notes in enumerate(lines[part], 1):
            label = name if count == 1 else f"{name}, voice {count}"
            parts.append(SongPart(label, share_words(notes, leaders)))
    if not parts:
        raise InputError("it has no notes to sing. Rests, cue notes and unpitched percussion are left out.")
    return parts


def _read_bars(score: Element) -> tuple[dict[str, list[Bar]], list[Signs]]:
    measures = defaultdict(list)
    for outer in score.iterfind("part" if score.tag == "score-partwise" else "measure"):
        for inner in outer.iterfind("measure" if outer.tag == "part" else "part"):
            part, measure = (outer, inner) if outer.tag == "part" else (inner, outer)
            measures[part.get("id", "")].append((measure.get("number", "?"), inner))
    if len(measures) > MOST_VOICES or sum(map(len, measures.values())) > MOST_EVENTS:
        raise _too_large()
    signs = [Signs() for _ in range(max(map(len, measures.values()), default=0) + 1)]
    written: dict[str, list[Bar]] = defaultdict(list)
    for name, contents in measures.items():
        reader = BarReader()
        for index, (label, content) in enumerate(contents):
            try:
                written[name].append(reader.read(content))
                read_signs(content, signs[index], signs[index + 1])
            except InputError as error:
                raise InputError(f"in bar {label[:20]} of part {name[:20]}, {error.message}") from None
    return written, signs[:-1]


def _too_large() -> InputError:
    limits = f"{MOST_VOICES} voices or, with its repeats, {MOST_EVENTS:,} notes and bars"
    return InputError(f"it has more than {limits}. Export fewer parts or bars.")


def _check(parts: Iterable[list[Bar]], order: list[Visit], verse: int | None) -> None:
    events, voices, verses = 0, 0, {1}
    for bars in parts:
        sizes = [1 + len(b.tempos) + sum(len(chord.heads) for chord in b.chords) for b in bars]
        events += sum(sizes[visit.bar] if visit.bar < len(bars) else 1 for visit in order)
        voices += len({chord.voice for bar in bars for chord in bar.chords})
        verses.update(number for bar in bars for chord in bar.chords for number in chord.lyrics)
    if events > MOST_EVENTS or voices > MOST_VOICES:
        raise _too_large()
    if verse is not None and verse not in verses:
        listed = ", ".join(map(str, sorted(verses)[:24]))
        raise InputError(f"it has no verse {verse}. Use one of: {listed}.")


class _Clock:
    """Seconds from places in the score. After a jump, the tempo is the one written at that place."""

    def __init__(self, parts: list[list[Bar]], order: list[Visit]) -> None:
        self._bars: list[tuple[list[float], list[float], list[float]]] = []
        tempo: float = _TEMPO
        for index in range(max(map(len, parts), default=0)):
            bars = [part[index] for part in parts if index < len(part)]
            length = max(bar.quarters for bar in bars) or bars[0].metre
            marks = {0.0: tempo} | {at: mark for bar in reversed(bars) for at, mark in bar.tempos.items()}
            offsets = sorted(marks)
            tempo = marks[offsets[-1]]
            paces = [60 / max(marks[offset], 1) for offset in offsets]
            spans = pairwise(min(offset, length) for offset in [*offsets, length])
            seconds = accumulate(
                ((b - a) * pace for (a, b), pace in zip(spans, paces, strict=True)), initial=0.0
            )
            self._bars.append((offsets, paces, list(seconds)))
        self.starts = list(accumulate((self._bars[visit.bar][2][-1] for visit in order), initial=0.0))

    def seconds(self, bar: int, bar_start: float, offset: float) -> float:
        offsets, paces, seconds = self._bars[bar]
        index = bisect_right(offsets, offset) - 1
        return round(bar_start + seconds[index] + (offset - offsets[index]) * paces[index], 9)


def _play(bars: list[Bar], order: list[Visit], clock: _Clock) -> list[list[WrittenNote]]:
    """The notes of each of a part's voices."""
    dynamics = Dynamics(bars)
    voices = defaultdict(list)
    for (index, verse, is_ending), time in zip(order, clock.starts, strict=False):
        for chord in bars[index].chords if index < len(bars) else ():
            start = clock.seconds(index, time, chord.offset)
            ends = [clock.seconds(index, time, chord.offset + head.quarters) for head in chord.heads]
            level = dynamics.at(index, chord.offset)
            voices[chord.voice].append(Played(chord, start, ends, level, verse, is_ending))
    lines = (line_notes(voices[voice]) for voice in sorted(voices, key=lambda name: (len(name), name)))
    return [line for line in lines if line]
