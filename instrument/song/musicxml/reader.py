"""Reads a MusicXML score as a song, with its repeats played out."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from xml.etree.ElementTree import Element

from instrument.song.instrument_detection import PartInfo, is_instrument, with_a_singer
from instrument.song.musicxml.bars import Bar, BarReader
from instrument.song.musicxml.borrowed_words import share_words
from instrument.song.musicxml.clock import Clock
from instrument.song.musicxml.document import open_score
from instrument.song.musicxml.dynamics import Dynamics
from instrument.song.musicxml.repeats import Signs, Visit, playing_order, read_signs
from instrument.song.musicxml.staff_sharing import untangled
from instrument.song.musicxml.sung_notes import TOUCHING, Played, line_notes
from instrument.song.song import (
    ALL_VERSES,
    HOLD,
    MOST_VERSES,
    NO_TEMPO,
    Song,
    SongPart,
    WrittenNote,
    unsung_verses,
)
from instrument.words.text.languages import ENGLISH, tables
from userfiles.errors import InputError
from userfiles.text import plain

MOST_EVENTS = 100_000
MOST_VOICES = 128
_SPARSE = 0.5
_LEFT_OUT = {
    "ornaments": ".//ornaments/*",
    "glissandos": ".//glissando",
    "the spread of arpeggios": ".//arpeggiate",
    "cue notes": ".//note/cue",
    "percussion": ".//unpitched",
    "chord symbols": ".//harmony",
}


def read_musicxml(path: Path, verse: int | str | None = None) -> Song:
    """A part for each sung voice. Each pass of a repeat sings the next verse, unless `verse` picks one."""
    try:
        score = open_score(path)
        title = score.findtext("movement-title", "").strip() or score.findtext("work/work-title", "")
        return _song(_tidy(title) or path.stem, score, verse)
    except InputError as error:
        raise InputError(plain(error.message), str(path), error.line) from None


def _tidy(name: str) -> str:
    return plain(" ".join(name.split()))[:80]


def _song(title: str, score: Element, verse: int | str | None) -> Song:
    written, signs = _read_bars(score)
    verses = _verses(written.values())
    order = _order(list(playing_order(signs)), verse, verses)
    _check(written.values(), order, verse if isinstance(verse, int) else None)
    clock = Clock(list(written.values()), order)
    ends = _fines(list(written.values()), order)
    parts = _parts(
        score,
        {part: _play(bars, order, clock, ends) for part, bars in written.items()},
        written,
        order,
        clock,
    )
    if not parts:
        raise InputError("it has no notes to sing. Rests, cue notes and unpitched percussion are left out.")
    notices = [NO_TEMPO] * (not clock.has_tempo)
    if verse is None and (unsung := len(verses - {visit.verse for visit in order})):
        notices.append(unsung_verses(len(verses), unsung))
    if left_out := [name for name, path in _LEFT_OUT.items() if score.find(path) is not None]:
        notices.append(f"Left out: {', '.join(left_out)}.")
    return Song(title, with_a_singer(parts), clock.first_tempo, tuple(notices), _language(score))


def _language(score: Element) -> str | None:
    """Not English, which programs write whatever the words are."""
    marked = (*score.iterfind("defaults/lyric-language"), *islice(score.iterfind(".//lyric/text"), 1))
    codes = (value[:2].lower() for each in marked for key, value in each.items() if key.endswith("lang"))
    return next((code for code in codes if code != ENGLISH and "rules" in tables().get(code, ())), None)


def _verses(parts: Iterable[list[Bar]]) -> set[int]:
    """A row with only a few syllables is another reading of some words, and no verse."""
    counts = Counter(
        verse for bars in parts for bar in bars for chord in bar.chords for verse in chord.lyrics if verse
    )
    return {verse for verse, count in counts.items() if 5 * count >= max(counts.values())}


def _order(once: list[Visit], verse: int | str | None, verses: set[int]) -> list[Visit]:
    if verse != ALL_VERSES:
        return [visit._replace(verse=int(verse or visit.verse)) for visit in once]
    passes = max((visit.verse for visit in once), default=1)
    rounds = range(0, min(max(verses, default=1), MOST_VERSES), passes)
    return [visit._replace(verse=visit.verse + done) for done in rounds for visit in once]


def _fines(parts: list[list[Bar]], order: list[Visit]) -> dict[int, float]:
    """Where the last visit stops, if a Fine stands in the middle of its bar."""
    if not order or (index := order[-1].bar) == max(each.bar for each in order):
        return {}
    for bar in (part[index] for part in parts if index < len(part)):
        if bar.fine:
            after = sorted({chord.offset for chord in bar.chords if chord.offset >= bar.fine})
            before = max((chord.offset for chord in bar.chords if chord.offset < bar.fine), default=0.0)
            # Over a bar's last note it marks that note, unless that is only an upbeat.
            if len(after) > 1 or bar.quarters - bar.fine < bar.fine - before:
                return {len(order) - 1: bar.fine}
    return {}


def _listing(element: Element, place: int, staves: int) -> PartInfo:
    program = element.findtext(".//midi-program", "").strip()
    name = _tidy(element.findtext("part-name", "")) or f"Part {place}"
    number = int(program) - 1 if program.isdecimal() and len(program) < 4 else 0
    return PartInfo(name, number, staves, element.findtext(".//instrument-sound", "").strip())


def _parts(
    score: Element,
    played: dict[str, list[list[Played]]],
    written: dict[str, list[Bar]],
    order: list[Visit],
    clock: Clock,
) -> list[SongPart]:
    listings = {info.get("id", ""): info for info in score.iterfind("part-list/score-part")}
    grand = {
        each.get("id")
        for each in score.iter("part")
        if any((one.text or "1").strip() != "1" for one in each.iter("staves"))
    }
    lines = {part: [(notes, line) for line in played[part] if (notes := line_notes(line))] for part in played}
    texted = {part: [notes for notes, _ in lines[part] if _syllables(notes)] for part in lines}
    everyone = [notes for each in texted.values() for notes in each]
    parts = []
    for place, part in enumerate(lines, 1):
        info = _listing(listings.get(part, Element("score-part")), place, 1 + (part in grand))
        every = sorted((note for notes, _ in lines[part] for note in notes), key=lambda note: note.start)
        if every and not texted[part] and is_instrument(info, every):
            parts.append(SongPart(info.name, _pedalled(every, written[part], order, clock), True))
            continue
        for count, (notes, line) in enumerate(lines[part], 1):
            fuller = [each for each in everyone if 0 < _syllables(notes) < _SPARSE * _syllables(each)]
            bare = line_notes(line, holds_freely=False) if fuller else notes
            # A part may print its words only where they differ from another's.
            if not fuller or (shared := share_words(bare, fuller)) is bare:
                shared = share_words(notes, texted[part] or everyone)
            parts.append(SongPart(info.name if count == 1 else f"{info.name}, voice {count}", shared))
    return parts


def _syllables(notes: list[WrittenNote]) -> int:
    return sum(note.lyric not in (None, HOLD) for note in notes)


def _pedalled(
    notes: list[WrittenNote], bars: list[Bar], order: list[Visit], clock: Clock
) -> list[WrittenNote]:
    visits = (
        (visit.bar, time) for visit, time in zip(order, clock.starts, strict=False) if visit.bar < len(bars)
    )
    moves = sorted(
        (clock.seconds(bar, time, at), is_down) for bar, time in visits for at, is_down in bars[bar].pedals
    )
    times = [*(time for time, _ in moves), clock.starts[-1]]
    places = (bisect_left(times, note.end - TOUCHING, hi=len(moves)) for note in notes)
    return [
        note._replace(rings_until=times[at]) if at and moves[at - 1][1] else note
        for note, at in zip(notes, places, strict=True)
    ]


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
        verses.update(number for bar in bars for chord in bar.chords for number in chord.lyrics if number)
    if events > MOST_EVENTS or voices > MOST_VOICES:
        raise _too_large()
    if verse is not None and verse not in verses:
        listed = ", ".join(map(str, sorted(verses)[:24]))
        raise InputError(f"it has no verse {verse}. Use one of: {listed}.")


def _play(bars: list[Bar], order: list[Visit], clock: Clock, stops: dict[int, float]) -> list[list[Played]]:
    """Each of a part's voices."""
    dynamics = Dynamics(bars)
    voices = defaultdict(list)
    for count, ((index, verse, is_ending), time) in enumerate(zip(order, clock.starts, strict=False)):
        for chord in bars[index].chords if index < len(bars) else ():
            if chord.offset < stops.get(count, math.inf):
                start = clock.seconds(index, time, chord.offset)
                ends = [clock.seconds(index, time, chord.offset + head.quarters) for head in chord.heads]
                level = dynamics.at(index, chord.offset)
                voices[chord.voice].append(Played(chord, start, ends, level, verse, is_ending))
    lines = untangled(voices)
    return [lines[voice] for voice in sorted(lines, key=lambda name: (len(name), name))]
