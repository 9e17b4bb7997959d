"""The one kind of error that a user's mistake raises."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from userfiles.suggesting import near_miss, wish

_MOST_LISTED = 24


class InputError(ValueError):
    """A user's mistake: what is wrong and how to fix it, with the file and line where they are known."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.message, self.file, self.line = message, file, line

    def at(self, file: str | None, line: int | None = None) -> "InputError":
        """The same mistake with a place, unless it has one already."""
        return self if self.file else InputError(self.message, file, line)

    def __str__(self) -> str:
        # pydantic fails on a message with half of a character, which an escape in YAML or JSON can write.
        message = self.message.encode(errors="replace").decode()
        if self.file is None:
            return message
        return f"{self.file}{f', line {self.line}' if self.line else ''}: {message}"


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
    """The error for a name that is not one of `valid`, with what may have been meant."""
    names, written = list(valid), str(name)[:80]
    # A key is wished for under a control, and is a mere mistake elsewhere.
    fix = wish(kind, written) if kind != "key" or "from" in names else None
    if not fix and (nearest := near_miss(written, names)):
        fix = f"Did you mean '{nearest}'?"
    if not fix and names:
        fix = f"Use one of: {', '.join(names[:_MOST_LISTED])}{', …' if len(names) > _MOST_LISTED else ''}."
    return InputError(f"there is no {kind} '{written}'. {fix or ''}".strip())
