"""Takes out what a gesture asks of the live program: another piece, a recording, or to show a notice."""

from collections import deque

from instrument.patch.patch import MappedPatch
from instrument.playing.link import Batch, Link, Reason
from mappings.changes import NOTICE, Change
from mappings.routes.targets import STAGE_CONTROLS

_REQUESTS = {*STAGE_CONTROLS, NOTICE}
_MOST_WAITING = 16  # in a render nothing collects them


class CommandFilter(Link):
    """Keeps these requests from the engine. A live session collects them, and sends them as commands."""

    def __init__(self, patch: MappedPatch) -> None:
        self._waiting: deque[Change] = deque(maxlen=_MOST_WAITING)

    def take(self) -> list[Change]:
        requests = list(self._waiting)
        self._waiting.clear()
        return requests

    def process(self, batch: Batch) -> None:
        if requests := [change for change in batch.changes if change.name in _REQUESTS]:
            batch.changes = [change for change in batch.changes if change.name not in _REQUESTS]
            if batch.reason is Reason.PLAY:
                self._waiting += requests
