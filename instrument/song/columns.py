"""A score's cells, packed into arrays: as Python objects they would take five to ten times the memory."""

import itertools
from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from controllers.gestures import Report

Point = tuple[float, float | str]


class Column(Sequence[Point]):
    """Times, each with a number or a name."""

    def __init__(self, points: Iterable[Point] = ()) -> None:
        self._times, self._numbers = array("d"), array("d")
        self._name_codes = array("I")  # 0 for a number
        self._names, self._codes = [""], dict[str, int]()
        for time, value in points:
            self.add(time, value)

    def add(self, time: float, value: float | str) -> None:
        self._times.append(time)
        if isinstance(value, str):
            if value not in self._codes:
                self._codes[value] = len(self._names)
                self._names.append(value)
            self._numbers.append(0.0)
            self._name_codes.append(self._codes[value])
        else:
            self._numbers.append(value)
            self._name_codes.append(0)

    def __len__(self) -> int:
        return len(self._times)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        code = self._name_codes[index]
        return self._times[index], self._names[code] if code else self._numbers[index]

    def __iter__(self) -> Iterator[Point]:
        for time, number, code in zip(self._times, self._numbers, self._name_codes, strict=True):
            yield time, self._names[code] if code else number


class Reports:
    """Times, each with the gestures that its row gives."""

    def __init__(self) -> None:
        self._cells, self._sizes = Column(), array("I")
        self._gestures: list[str] = []

    def add(self, time: float, report: Report) -> None:
        self._sizes.append(len(report))
        self._gestures += report
        for value in report.values():
            self._cells.add(time, value)

    def rename(self, old: str, new: str) -> None:
        self._gestures = [new if gesture == old else gesture for gesture in self._gestures]

    def __iter__(self) -> Iterator[tuple[float, Report]]:
        cells = zip(self._gestures, self._cells, strict=True)
        for size in self._sizes:
            row = list(itertools.islice(cells, size))
            yield row[0][1][0], {gesture: value for gesture, (_, value) in row}
