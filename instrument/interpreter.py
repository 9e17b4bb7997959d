"""The one path from reports of gestures to changes of dimensions, live or rendered."""

from controllers.gestures import Report
from instrument.patch import Patch
from instrument.setup import Setup
from mappings.changes import Change
from mappings.mapper import Mapper
from mappings.view import MappingView


class Interpreter:
    """Its methods are those of `Mapper`. Every change leaves through `_pass_on`."""

    def __init__(self, patch: Patch, setup: Setup) -> None:
        assert patch.mapping
        self._mapper = Mapper(patch.mapping, setup.held)

    def start(self, time: float) -> list[Change]:
        return self._pass_on(self._mapper.start(time))

    def feed(self, time: float, report: Report) -> list[Change]:
        return self._pass_on(self._mapper.feed(time, report))

    def advance(self, time: float) -> list[Change]:
        return self._pass_on(self._mapper.advance(time))

    def release(self, time: float) -> list[Change]:
        return self._pass_on(self._mapper.release(time))

    def take_over_from(self, old: "Interpreter", time: float) -> list[Change]:
        return self._pass_on(self._mapper.take_over_from(old._mapper, time))

    def view(self) -> MappingView:
        return self._mapper.view()

    def _pass_on(self, changes: list[Change]) -> list[Change]:
        return changes
