"""Takes out what a gesture asks of the live program: another piece, a recording, or to show a notice."""

from collections import deque

from instrument.patch.patch import MappedPatch
from instrument.playing.link import Batch, Link, Reason
from mappings.changes import NOTICE, Change
from mappings.routes.targets import STAGE_CONTROLS

_CALLS = {*STAGE_CONTROLS, NOTICE}
_MOST_WAITING = 16  # in a render nothing collects them


class CommandFilter(Link):
    def __init__(self, patch: MappedPatch) -> None:
        self.waiting: deque[Change] = deque(maxlen=_MOST_WAITING)

    def process(self, batch: Batch) -> None:
        if calls := [change for change in batch.changes if change.name in _CALLS]:
            batch.changes = [change for change in batch.changes if change.name not in _CALLS]
            if batch.reason is Reason.PLAY:
                self.waiting += calls
