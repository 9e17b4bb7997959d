"""JSON Lines, read one at a time."""

import json
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any, TextIO

from userfiles.errors import InputError
from userfiles.text import open_text

LONGEST_LINE = 2**30
"""A line may hold sound files."""
_PIECE = 2**20


def read_lines(path: Path) -> Iterator[tuple[int, Any]]:
    """Each line's number and data. A torn line is passed over, if it is the last."""
    torn = None
    with open_text(path) as stream:
        for number in count(1):
            try:
                if not (line := _read_line(stream)):
                    return
                if line.isspace():
                    continue
                data = _parse(line)
            except InputError as error:
                raise error.at(str(path), number) from None
            except MemoryError:
                raise InputError("this line is too long for the free memory.", str(path), number) from None
            if torn:
                raise InputError("this line is damaged. Delete it, to keep the rest.", str(path), torn)
            if data is None:
                torn = number
            else:
                yield number, data


def _read_line(stream: TextIO) -> str:
    """Only the start of a long line that cannot be JSON, such as the zeros that a power cut leaves."""
    pieces = [piece := stream.readline(_PIECE)]
    may_be_json, length = piece.lstrip().startswith("{"), len(piece)
    while piece and not piece.endswith("\n"):
        piece = stream.readline(_PIECE)
        if (length := length + len(piece)) > LONGEST_LINE:
            raise InputError(f"this line is longer than {LONGEST_LINE:,} characters. Is this the right file?")
        if may_be_json:
            pieces.append(piece)
    return "".join(pieces)


def _parse(line: str) -> Any:
    try:
        return None if "\ufffd" in line else json.loads(line.lstrip("\ufeff"))
    except (ValueError, RecursionError):
        return None
