"""Writing a file so that a failure leaves no half of it, and spares the old one."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from userfiles.errors import InputError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a draft to write, which takes the place of `path` once the block ends without an error."""
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            raise InputError("this is a folder or a device. Name a file to write.", str(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{uuid.uuid4().hex[:12]}.draft{path.suffix}")
        draft.touch()
        try:
            yield draft
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        cause = error.strerror or str(error)
        raise InputError(
            f"cannot write it: {cause}. Free some space, or choose another place.", str(path)
        ) from None
