"""Bytes on disk to text, however the user's editor saved them."""

import codecs
import io
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from userfiles.code_pages import WESTERN, likely_code_page
from userfiles.errors import InputError

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_BINARY = re.compile("[\x00-\x08\x0e-\x1a]")
_DOS_LINE_END = re.compile("\r(?<!\r\r)\r*+\n")  # tried once for a run of returns, and not at each
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


@contextmanager
def open_binary(path: Path) -> Iterator[BinaryIO]:
    """An ordinary file. A failure to open or read it is an InputError."""
    try:
        mode = path.stat().st_mode
        if stat.S_ISDIR(mode):
            raise InputError("this is a folder. Name a file in it.", str(path))
        if not stat.S_ISREG(mode):
            raise InputError("this is a device or a pipe. Name an ordinary file.", str(path))
        with path.open("rb") as stream:
            yield stream
    except InputError:
        raise
    except (FileNotFoundError, ValueError):
        raise InputError("there is no such file. Check its name and folder.", str(path)) from None
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}.", str(path)) from None


@contextmanager
def open_text(path: Path) -> Iterator[TextIO]:
    """For a file too long to decode whole. Bytes that are not Unicode text are read as U+FFFD."""
    with open_binary(path) as stream:
        encoding = _unicode_encoding(stream.read(64))
        stream.seek(0)
        with io.TextIOWrapper(stream, encoding, "replace") as text:
            yield text


def read_bytes(path: Path, limit: int) -> bytes:
    """The whole of a file of at most `limit` bytes."""
    with open_binary(path) as stream:
        data = stream.read(limit + 1)
    if len(data) > limit:
        raise InputError(f"it is larger than {limit:,} bytes. Is this the right file?", str(path))
    return data


def decode(data: bytes, name: str) -> str:
    """The text of the file `name`, with every line ending as a line feed."""
    refusal = InputError(
        "this is not a text file, or its code page is unknown. Save it as plain text, in UTF-8.", name
    )
    try:
        text = _decoded(data).lstrip("\ufeff").removesuffix("\x1a")  # DOS ends files with Ctrl-Z
    except UnicodeDecodeError:
        raise refusal from None
    if _BINARY.search(text):
        raise refusal
    return _DOS_LINE_END.sub("\n", text).replace("\r", "\n")


def plain(text: str) -> str:
    """Text from a file, made safe to show on one line of a terminal or window."""
    return _UNPRINTABLE.sub(lambda match: " " if match[0].isspace() else "\ufffd", text)


def _decoded(data: bytes) -> str:
    encoding = _unicode_encoding(data)
    if not encoding.startswith("utf-8"):
        return data.decode(encoding)
    text = data.decode(encoding, "surrogateescape")
    strays = _STRAY_BYTE.subn("", text)[1]
    if not strays:
        return text
    is_mostly_utf8 = 2 * strays <= len(text) - len(text.encode("ascii", "ignore"))
    if encoding == "utf-8" and not is_mostly_utf8:
        return data.decode(likely_code_page(data))
    # A few letters were pasted in from an older program.
    return _STRAY_BYTE.sub(lambda stray: stray[0].encode("ascii", "surrogateescape").decode(WESTERN), text)


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without its mark, UTF-16 shows in the zero bytes that pad Latin letters.
    if data[1::2].count(0) > len(data) / 4:
        return "utf-16-le"
    return "utf-16-be" if data[0::2].count(0) > len(data) / 4 else "utf-8"
