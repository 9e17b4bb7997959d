"""Tells whether a file has been saved again, without opening it."""

import ctypes
import struct
import sys
from pathlib import Path

_ATTRIBUTE_DATA = struct.Struct("<IQQQII")  # attributes; created, read and written, in 100 ns; size
_REPARSE_POINT = 0x400


def stamp_of(path: Path) -> tuple[int, ...] | None:
    """The time of writing comes first, in nanoseconds."""
    try:
        if stamp := _stamp_on_windows(path):
            return stamp
        found = path.stat()
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino


def _stamp_on_windows(path: Path) -> tuple[int, ...] | None:
    """There `stat` opens the file, and an editor that saves in that instant is refused."""
    if sys.platform == "win32":
        data = ctypes.create_string_buffer(_ATTRIBUTE_DATA.size)
        if ctypes.windll.kernel32.GetFileAttributesExW(str(path), 0, data):
            attributes, created, _, written, *size = _ATTRIBUTE_DATA.unpack(data.raw)
            if not attributes & _REPARSE_POINT:  # a link's own times say nothing of its target
                return 100 * written, created, *size
    return None
