"""The one kind of error that a user's mistake raises."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """A user's mistake: what is wrong and how to mend it, with the file and line where they are known."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.message, self.file, self.line = message, file, line

    def at(self, file: str | None, line: int | None = None) -> "InputError":
        """The same mistake with a place, unless it has one already."""
        return self if self.file else InputError(self.message, file, line)

    def __str__(self) -> str:
        if self.file is None:
            return self.message
        return f"{self.file}{f', line {self.line}' if self.line else ''}: {self.message}"


@contextmanager
def blamed_on(file: str, line: int) -> Iterator[None]:
    """Gives this place to a mistake that has no line of its own, such as a missing file named there."""
    try:
        yield
    except InputError as error:
        if error.line is not None:
            raise
        raise InputError(str(error), file, line) from None


def unknown(kind: str, name: object, valid: Iterable[str]) -> InputError:
    """The error for a name that is not one of `valid`, with the nearest that is."""
    names = list(valid)
    nearest = difflib.get_close_matches(str(name)[:80].lower(), names, n=1, cutoff=0.5)
    listed = ", ".join(names[:24]) + (", …" if len(names) > 24 else "")
    mend = f"Did you mean '{nearest[0]}'?" if nearest else f"Use one of: {listed}." if names else ""
    return InputError(f"there is no {kind} '{str(name)[:80]}'. {mend}".strip())
