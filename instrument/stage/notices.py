"""Sentences for the player: printed, and shown in the window for a while."""

import threading
import time
from contextlib import suppress

from controllers.faults import FaultGuard
from controllers.gestures import Aside, Notify
from userfiles.text import plain

_SHOWN_SECONDS = 10.0
_MOST_SHOWN = 4


class Notices:
    """Takes notices on any thread. Its `guard` is the live program's catcher of faults."""

    def __init__(self, say: Notify) -> None:
        self._say = say
        self._lock = threading.Lock()
        self._posted: dict[str, float] = {}
        self.guard = FaultGuard(self.post)

    def post(self, sentence: str) -> None:
        """From any thread. A sentence that is still showing is not said again."""
        if isinstance(sentence, Aside):
            for line in sentence.split("\n"):
                self.say(line)
            return
        sentence = plain(sentence)
        with self._lock:
            self._expire()
            if sentence in self._posted:
                return
            self._posted[sentence] = time.monotonic()
        self.say(sentence)

    def say(self, sentence: str) -> None:
        """In the terminal alone. If that has been closed, the performance must still end in good order."""
        with suppress(OSError):
            self._say(plain(sentence))

    def showing(self) -> tuple[str, ...]:
        with self._lock:
            self._expire()
            return tuple(self._posted)[-_MOST_SHOWN:]

    def _expire(self) -> None:
        oldest = time.monotonic() - _SHOWN_SECONDS
        self._posted = {sentence: posted for sentence, posted in self._posted.items() if posted > oldest}
