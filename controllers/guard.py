"""Lets one part fail alone."""

from collections.abc import Iterator
from contextlib import contextmanager

from controllers.gestures import Notify, failure
from userfiles.errors import InputError


class Guard:
    """`with guard("The pedal"):` makes a failure inside cost one notice, and not the performance."""

    def __init__(self, notify: Notify) -> None:
        self._notify = notify
        self._failed: set[str] = set()

    @contextmanager
    def __call__(self, part: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._notify(str(error))
        except Exception as error:
            if part not in self._failed:
                self._failed.add(part)
                self._notify(failure(part, error))
