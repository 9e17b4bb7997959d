"""Writing a file so that a failure leaves no half of it, and spares the old one."""

import errno
import itertools
import os
import shutil
import time
import uuid
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from userfiles.errors import InputError

_TRIES, _PAUSE_SECONDS = 20, 0.05


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a draft to write, which takes the place of `path` once the block ends without an error."""
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            raise InputError("this is a folder or a device. Name a file to write.", str(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f"{_draft_prefix(target)}{uuid.uuid4().hex[:8]}.draft{path.suffix}")
        draft.touch()
        try:
            yield draft
            if target.exists():
                shutil.copymode(target, draft)
            if not _replace(target, draft):
                kept = draft.rename(unused(target))
                cause = "another program has it open, or it is read-only"
                raise InputError(
                    f"cannot write over it: {cause}. The work is kept as {kept.name}.", str(path)
                )
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        raise InputError(f"cannot write it: {cause_and_fix(error)}.", str(path)) from None


def delete_drafts(path: Path) -> None:
    """Deletes what a process left behind that was killed while it was replacing `path`."""
    with suppress(OSError):
        for draft in path.parent.glob(f"{_draft_prefix(path)}*.draft*"):
            draft.unlink()


def _draft_prefix(path: Path) -> str:
    return f".{zlib.crc32(os.fsencode(path.name)):08x}"  # the name itself may leave no room for more


def numbered(path: Path) -> Iterator[Path]:
    """Names for a file that must not replace `path`."""
    return (path.with_stem(f"{path.stem}-{number}") for number in itertools.count(2))


def unused(path: Path) -> Path:
    """`path`, or else the first numbered name like it that is free."""
    return next(each for each in itertools.chain([path], numbered(path)) if not os.path.lexists(each))


def cause_and_fix(error: Exception) -> str:
    is_full = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    fix = "Free some space, or choose another place" if is_full else "Choose another name or place"
    return f"{getattr(error, 'strerror', None) or error}. {fix}"


def _replace(target: Path, draft: Path) -> bool:
    """Windows replaces no file that is open, and a virus scanner or an indexer opens each for a moment."""
    for _ in range(_TRIES):
        with suppress(PermissionError):
            draft.replace(target)
            return True
        time.sleep(_PAUSE_SECONDS)
    return False
