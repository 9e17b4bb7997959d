"""Splits chords into lines that one singer each can sing."""

from collections.abc import Iterator

from instrument.song.song import WrittenNote

_TOGETHER_S = 0.025
_LEGATO_OVERLAP_S = 0.08

Line = list[WrittenNote]


def split_lines(notes: list[WrittenNote]) -> list[Line]:
    """The top line comes first, and has the words. No line overlaps itself."""
    top: Line = []
    others: Line = []
    for chord in _chords(notes):
        lyric = next((note.lyric for note in chord if note.lyric), None)
        highest = chord[0]
        if top and not _gives_way(top[-1], highest):
            if not lyric and highest.key < top[-1].key:
                others += chord
                continue
            if highest.key != top[-1].key:
                others.append(top[-1]._replace(start=highest.start))
        _append(top, highest._replace(lyric=lyric))
        others += chord[1:]
    lower: list[Line] = []
    for note in sorted(others, key=lambda note: (note.start, -note.key)):
        line = next((line for line in lower if _gives_way(line[-1], note)), None)
        if line is None:
            lower.append(line := [])
        _append(line, note._replace(lyric=None))
    return [top, *lower] if top else []


def _chords(notes: list[WrittenNote]) -> Iterator[Line]:
    """The notes that start together, highest first."""
    chord: Line = []
    for note in notes:
        if note.end <= note.start:
            continue
        if chord and (note.start - chord[0].start > _TOGETHER_S or note.start >= chord[0].end):
            yield sorted(chord, key=lambda note: -note.key)
            chord = []
        chord.append(note)
    if chord:
        yield sorted(chord, key=lambda note: -note.key)


def _gives_way(before: WrittenNote, note: WrittenNote) -> bool:
    """A keyboard player's legato overlaps a little, and is no chord."""
    shorter = min(before.end - before.start, note.end - note.start)
    return before.end - note.start <= min(_LEGATO_OVERLAP_S, shorter / 2)


def _append(line: Line, note: WrittenNote) -> None:
    if line and line[-1].end > note.start:
        line[-1] = line[-1]._replace(end=note.start)
    line.append(note)
