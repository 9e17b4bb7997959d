"""The core of live play: each report is stamped, mapped and handed to the engine at once.

It knows no audio device and no window. Any thread may call it.
"""

import threading
from collections import deque
from collections.abc import Callable, Iterable

from controllers.gestures import Report
from instrument.patch import Patch
from instrument.performer import Performer
from instrument.setup import Setup
from instrument.stage.trail import Trail
from instrument.stage.window.stage import Stage
from instrument.voice.engine import Engine
from mappings.changes import Change
from mappings.mapper import Mapper

Clock = Callable[[Engine], float]
"""When a gesture made now should sound, in seconds of that engine's frames."""


class Performance:
    def __init__(self, patch: Patch, setup: Setup, engine: Engine, clock: Clock) -> None:
        self._engine, self._clock, self._held = engine, clock, setup.held
        self._performer = Performer(engine, patch)
        self._mapper, self._trail = self._prepare(patch)
        self._lock = threading.Lock()
        self._time = 0.0
        self._engine_start = 0.0  # the performance's time at the present engine's frame 0
        self._replay: deque[tuple[float, Report]] = deque()
        self._apply(self._mapper.start(self._stamp()))

    @property
    def is_replaying(self) -> bool:
        return bool(self._replay)

    def emit(self, report: Report) -> None:
        """Play a controller's report. During a replay the controllers wait their turn."""
        with self._lock:
            if not self._replay:
                self._feed(self._stamp(), report)

    def replay(self, reports: Iterable[tuple[float, Report]]) -> None:
        """Play reports at their own times, counted from now, as `advance` reaches them."""
        with self._lock:
            start = self._stamp()
            self._replay = deque((start + time, report) for time, report in reports)

    def advance(self) -> None:
        """Play what time alone brings."""
        with self._lock:
            now = self._stamp()
            while self._replay and self._replay[0][0] <= now:
                time, report = self._replay.popleft()
                self._feed(time, report)
                if not self._replay:
                    self._apply(self._mapper.release(time))
            self._apply(self._mapper.advance(now))

    def adopt(self, patch: Patch) -> None:
        """Go on with a patch that was read anew, under the same hand."""
        mapper, trail = self._prepare(patch)
        with self._lock:
            now = self._stamp()
            self._apply(self._mapper.advance(now))
            self._performer.adopt(patch, now - self._engine_start)
            self._apply(mapper.take_over_from(self._mapper, now))
            self._mapper, self._trail = mapper, trail

    def move_to(self, engine: Engine) -> None:
        """Go on in another engine, with no jump in the performance's time."""
        with self._lock:
            now = self._stamp()
            self._performer.move_to(engine)
            self._engine, self._engine_start = engine, now - self._clock(engine)

    def show(self, title: str, notices: tuple[str, ...], keys: tuple[tuple[str, str], ...]) -> Stage:
        scope = self._engine.scope()  # the slow part, so gestures do not wait for it
        with self._lock:
            return Stage(
                time=self._time,
                scope=scope,
                view=self._mapper.view(),
                trail=self._trail.points(self._time),
                title=title,
                voice=self._performer.voice_name,
                vowel=self._performer.vowel,
                notices=notices,
                keys=keys,
            )

    def _prepare(self, patch: Patch) -> tuple[Mapper, Trail]:
        assert patch.mapping
        tablets = (name for name, device in patch.mapping.devices.items() if device.type == "tablet")
        return Mapper(patch.mapping, self._held), Trail(tablets)

    def _stamp(self) -> float:
        self._time = max(self._time, self._engine_start + self._clock(self._engine))
        return self._time

    def _feed(self, time: float, report: Report) -> None:
        self._apply(self._mapper.feed(time, report))
        self._trail.add(time, report)

    def _apply(self, changes: list[Change]) -> None:
        if changes or self._engine.sender.overflowing:
            self._performer.apply(
                change._replace(time=change.time - self._engine_start) for change in changes
            )
