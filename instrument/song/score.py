"""Scores: a CSV file with a `time` column, and a column for each dimension or gesture."""

import heapq
import itertools
import math
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from instrument.song.columns import Column, Point, Reports
from instrument.voice.dimensions import DIMENSIONS
from mappings.changes import Change
from mappings.tuning.tuning import Tuning, is_key
from userfiles.errors import InputError, unknown
from userfiles.table import read_table
from userfiles.text import decode, read_bytes
from userfiles.units import parse_quantity, parse_value

LARGEST_SCORE = 32 * 2**20
LONGEST_S = 4 * 3600.0
_REMARKS = ("comment", "comments", "remark", "remarks")

Points = Sequence[Point]


@dataclass
class Score:
    """A score that has been read, with its values by column."""

    name: str
    header_line: int
    duration: float = 0.0
    columns: dict[str, Column] = field(default_factory=dict)
    lyrics: list[tuple[float, str]] = field(default_factory=list)
    reports: Reports = field(default_factory=Reports)
    """The gesture columns, for a mapping to play."""
    gestures: dict[str, tuple[int, str] | None] = field(default_factory=dict)
    """Each gesture column, with the line and text of its first cell that is not a number."""
    keys: dict[str, "array[int]"] = field(default_factory=dict)
    """For each column of notes, the line of each point, or 0 for one in Hz, which no tuning moves."""

    def points(self, name: str, tuning: Tuning | None = None) -> Points:
        """A column as it sounds."""
        points = self.columns[name]
        if tuning and name in self.keys:
            written, points = points, Column()
            for (time, key), line in zip(written, self.keys[name], strict=True):
                try:
                    points.add(time, tuning.value(DIMENSIONS[name], float(key)) if line else key)
                except InputError as error:
                    raise error.at(self.name, line) from None
        return points

    def changes(self, tuning: Tuning | None = None) -> Iterator[Change]:
        # A vowel goes first, so that an axis of the vowel space in the same row moves on from it.
        names = sorted(self.columns, key=lambda name: name != "vowel")
        streams = [_follow(name, self.points(name, tuning)) for name in names]
        return heapq.merge(*streams, key=lambda each: each.time)


def read_score(path: Path) -> Score:
    name = str(path)
    table = read_table(decode(read_bytes(path, LARGEST_SCORE), name), name, "time")
    score, line = Score(name, table.header_line), table.header_line
    try:
        header = _check_header(table.header)
        score.gestures = {column: None for column in header if "." in column}
        for line, cells in table.rows:
            _add_row(score, line, {column: cell for column, cell in zip(header, cells, strict=True) if cell})
        if score.duration == 0:
            raise InputError("the score lasts no time. Add a row with the time at which it ends.")
    except InputError as error:
        raise error.at(name, line) from None
    return score


def _check_header(written: list[str]) -> list[str]:
    header = [column if "." in column else column.lower().replace(" ", "_") for column in written]
    header = ["lyric" if column == "lyrics" else column for column in header]
    for index, column in enumerate(header):
        if column and column in header[:index]:
            raise InputError(f"two columns are called '{column}'. Remove one.")
        if column not in ("time", "lyric", "", *DIMENSIONS, *_REMARKS) and "." not in column:
            raise unknown("dimension", written[index], ["lyric", _REMARKS[0], *DIMENSIONS])
    return header


def _add_row(score: Score, line: int, cells: dict[str, str]) -> None:
    if "" in cells:
        raise InputError(f"'{cells[''][:80]}' is in a column with no name. Name the column.")
    if "time" not in cells:
        raise InputError("this row has no time. Give one, in seconds.")
    time = parse_quantity(cells.pop("time"), "seconds")
    if time < score.duration:
        raise InputError(f"time {time:g} comes before {score.duration:g}. Times start at 0 and go up.")
    if time > LONGEST_S:
        raise InputError(
            f"time {time:g} is past the limit of {LONGEST_S / 3600:g} hours. Times are in seconds."
        )
    score.duration = time
    report: dict[str, float | str] = {}
    for column, cell in cells.items():
        if column == "lyric":
            _add_lyric(score, cell)
        elif column in score.gestures:
            report[column] = _gesture_value(cell)
            if isinstance(report[column], str) and score.gestures[column] is None:
                score.gestures[column] = line, cell
        elif column not in _REMARKS:
            _add_point(score, column, line, cell)
    if report:
        score.reports.add(time, report)


def _add_lyric(score: Score, cell: str) -> None:
    # Late: most scores have no words.
    from instrument.words.text.written import check_brackets, without_remarks

    check_brackets(without_remarks(cell))
    score.lyrics.append((score.duration, cell))


def _add_point(score: Score, name: str, line: int, cell: str) -> None:
    value, is_moved = parse_value(DIMENSIONS[name], cell), is_key(DIMENSIONS[name], cell)
    if name not in score.columns:
        score.columns[name] = Column()
    if is_moved and name not in score.keys:
        score.keys[name] = array("I", [0]) * len(score.columns[name])
    score.columns[name].add(score.duration, value)
    if name in score.keys:
        score.keys[name].append(line if is_moved else 0)


def _gesture_value(cell: str) -> float | str:
    try:
        return parse_quantity(cell, "number")
    except InputError:
        return cell.lower()


def _follow(name: str, points: Points) -> Iterator[Change]:
    """A number sets out for each point as it leaves the one before. A name switches when its time comes."""
    arrived: float | str = math.nan
    for_ever = [(math.inf, points[-1][1])]
    for (time, value), (next_time, next_value) in itertools.pairwise(itertools.chain(points, for_ever)):
        span = next_time - time
        if span == 0:
            continue
        if isinstance(value, str) or isinstance(next_value, str) or next_value == value:
            if value != arrived or isinstance(value, str):
                yield Change(time, name, value)
            arrived = value
            continue
        if value != arrived:
            # A jump takes a moment, so that it does not click, and joins the line where that has got to.
            moment = min(DIMENSIONS[name].glide, span / 2) if time > 0 else 0.0
            yield Change(time, name, value + (next_value - value) * moment / span, -moment)
            time, span = time + moment, span - moment
        yield Change(time, name, next_value, span)
        arrived = next_value
