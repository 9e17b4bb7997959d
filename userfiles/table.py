"""A CSV file as spreadsheets and people save it: any separator, decimal commas, titles and empty rows."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from userfiles.errors import InputError

HEADER_WITHIN = 256 * 1024
"""Characters. The wrong file is refused without a search through all of it."""
_LONGEST_LINE = 1_000_000
_SEPARATORS = ",;\t|"
_LINE = re.compile(r".*\n|.+")  # StringIO would copy the text, at four bytes a letter
_DECIMAL_COMMA = re.compile(r"^([+-−]?\d*),(\d+(?:[eE][+-]?\d+)?\s*[A-Za-z%]*)$")
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]$|N/A$|##+$)")  # but not a spreadsheet's error, such as #REF!
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


@dataclass(frozen=True)
class Table:
    """The header and the rows of a CSV file."""

    header: list[str]
    header_line: int
    rows: Iterator[tuple[int, list[str]]]
    """The line and the cells of each row that is not empty, as many as the header has."""


def read_table(text: str, name: str, key_column: str) -> Table:
    """The header is the first row that has a cell `key_column`, in any case."""
    separator, skipped = _find_header(text, key_column)
    rows = _rows(text, name, separator, skipped) if separator else iter(())
    line, header = next(rows, (1, []))
    if not header:
        raise InputError(
            f"no row names the columns. Begin with one such as: {key_column},pitch,volume", name, 1
        )
    while not header[-1]:
        header.pop()
    return Table(header, line, _fitted(rows, name, header, separator))


def _find_header(text: str, key_column: str) -> tuple[str, int]:
    """Its separator, which is empty if there is no header, and the number of lines above it."""
    cell = rf"""[^\S\t]*+(?:"\s*+)?{key_column}(?:\s*+")?[^\S\t]*+"""
    key = re.compile(rf"(?:^|[{_SEPARATORS}]){cell}(?:[{_SEPARATORS}]|$)", re.I)
    for skipped, line in enumerate(match[0] for match in _LINE.finditer(text, 0, HEADER_WITHIN)):
        if len(line) < 10_000 and not line.lstrip().startswith("#") and key.search(line.rstrip("\n")):
            return max(_SEPARATORS, key=line.count), skipped
    return "", 0


def _lines(text: str, name: str, skipped: int) -> Iterator[str]:
    for number, line in enumerate(islice(_LINE.finditer(text), skipped, None), skipped + 1):
        if line.end() - line.start() > _LONGEST_LINE:
            message = f"this line is longer than {_LONGEST_LINE:,} characters. Is this the right file?"
            raise InputError(message, name, number)
        yield line[0]


def _rows(text: str, name: str, separator: str, skipped: int) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(_lines(text, name, skipped), delimiter=separator, skipinitialspace=True)
    row_start = re.compile(rf"\n[^\S\n]*+[\d.:]++\s*(m?s)?{re.escape(separator)}")
    line, is_unclosed = skipped + 1, text.count('"') % 2
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            # A comment may have several lines, but a quotation that holds rows has run away.
            if "\n" in "".join(row) and (
                any(map(row_start.search, row)) or (is_unclosed and any("\n" in cell for cell in cells))
            ):
                raise InputError("a quotation mark opens here and is not closed. Close it.", name, line)
            if any(cells) and not _COMMENT.match(cells[0]):
                yield line, cells
            line = skipped + reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"this row cannot be read ({error}). Check its quotation marks.", name, line
        ) from None


def _fitted(
    rows: Iterator[tuple[int, list[str]]], name: str, header: list[str], separator: str
) -> Iterator[tuple[int, list[str]]]:
    width = len(header)
    for line, cells in rows:
        if any(cells[width:]):
            hint = " Decimals take a point here, not a comma." if separator == "," else ""
            raise InputError(
                f"this row has more cells than the {width} that the header names.{hint}", name, line
            )
        if separator == "," and (both := next((cell for cell in cells if _THOUSANDS.fullmatch(cell)), None)):
            fixes = f"{both.replace(',', '')} or {both.replace(',', '.')}"
            raise InputError(f"'{both}' could be read in two ways. Write {fixes}.", name, line)
        cells = [_DECIMAL_COMMA.sub(r"\1.\2", cell) if "," in cell else cell for cell in cells[:width]]
        yield line, cells + [""] * (width - len(cells))
