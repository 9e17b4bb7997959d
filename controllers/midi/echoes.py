"""Notices a program that is heard twice: at its own port, and at the virtual one that it sends to."""

from collections import deque

from mido import Message

from controllers.midi.systems.system import VIRTUAL_PORT

_ECHO_SECONDS = 0.05


class Echoes:
    """Recognizes a message that has already arrived through another port."""

    def __init__(self) -> None:
        self.doubled: set[str] = set()
        """The ports whose messages reach the virtual port too."""
        self._unmatched: deque[tuple[float, str, Message]] = deque(maxlen=32)

    def is_echo(self, time: float, port: str, message: Message) -> bool:
        for earlier in self._unmatched:
            then, other, heard = earlier
            is_other_route = (port == VIRTUAL_PORT) != (other == VIRTUAL_PORT)
            if is_other_route and time - then < _ECHO_SECONDS and heard == message:
                self._unmatched.remove(earlier)
                self.doubled.add(other if port == VIRTUAL_PORT else port)
                return True
        self._unmatched.append((time, port, message))
        return False
