"""The core of live play: each report is stamped, mapped and handed to the engine at once.

It knows no audio device and no window. Any thread may call it.
"""

import threading
from collections.abc import Callable, Iterable, Iterator
from queue import SimpleQueue
from typing import NamedTuple

from controllers.gestures import DIRECT, PANIC, Report
from instrument.patch.backing import Backing
from instrument.patch.patch import MappedPatch
from instrument.playing.chain import Chain
from instrument.playing.driver import EngineDriver
from instrument.playing.links.command_filter import CommandFilter
from instrument.playing.links.looper import Looper
from instrument.playing.links.panic_mute import RESUME
from instrument.playing.loops.layer import LoopView
from instrument.playing.singers import Singers
from instrument.takes.entries import Event
from instrument.takes.recorder import Recorder
from instrument.voice.engine import Engine
from instrument.voice.machine.memory import PLAN_FRAMES
from instrument.voice.scope import Scope
from instrument.words.live.lyrics_position import LyricsView
from mappings.changes import Change
from mappings.routes.mapping import SingerMapping
from mappings.routes.targets import LOOP
from mappings.view import MappingView

_MARK_SECONDS = 0.05
_SHORTEST_PASSAGE_SECONDS, _LONGEST_PASSAGE_SECONDS = 0.5, 60.0
_LONGEST_LOOPING_SECONDS = 3600.0

Clock = Callable[[Engine], float]
"""When a gesture made now should sound, in seconds of that engine's frames."""

Listener = Callable[[float, Event], None]


class Status(NamedTuple):
    time: float
    scope: Scope
    view: MappingView
    voice: str
    source: str
    lyrics: LyricsView | None
    loop: LoopView | None


class Performance:
    def __init__(
        self, patch: MappedPatch, engine: Engine, clock: Clock, recorder: Recorder | None = None
    ) -> None:
        self._engine, self._clock, self._recorder = engine, clock, recorder
        self.patch = patch
        self.calls: SimpleQueue[Change] = SimpleQueue()
        """What gestures have asked of the live program. A replay asks nothing."""
        self.driver = EngineDriver(engine, patch)
        self._chain = Chain(patch)
        self._listeners: list[Listener] = [recorder.on_event] if recorder else []
        self._lock = threading.Lock()
        self._time = 0.0
        self._engine_start = 0.0  # the performance's time at the present engine's frame 0
        self._replay: Iterator[tuple[float, Event]] = iter(())
        self._next: tuple[float, Event] | None = None
        self._is_muted = self._has_sung = False
        self._marked = self._passage_start = self._last_voiced = 0.0
        self._apply(self._chain.start(self._stamp()))

    @property
    def is_replaying(self) -> bool:
        return self._next is not None

    def emit(self, report: Report) -> None:
        """Play a controller's report. During a replay the controllers wait, but a panic ends it."""
        with self._lock:
            if PANIC in report:
                self._next = None
            if not self._next:
                self._play(self._stamp(), report)
                self._collect_calls()

    def replay(self, events: Iterable[tuple[float, Event]]) -> None:
        """Play events at their own times, counted from now, as `advance` reaches them."""
        with self._lock:
            start = self._stamp()
            self._replay = ((start + max(time, 0.0), event) for time, event in events)
            self._next = next(self._replay, None)

    def end_replay(self) -> None:
        with self._lock:
            if self._next:
                self._next = None
                self._play(self._stamp(), None)

    def advance(self) -> None:
        """Play what time alone brings."""
        with self._lock:
            now = self._stamp()
            while self._next and self._next[0] <= now:
                (time, event), self._next = self._next, None
                self._play(time, event)
                self._next = next(self._replay, None)
                if not self._next:
                    self._play(time, None)
                self._chain.link(CommandFilter).waiting.clear()
            self._apply(self._chain.advance(now))
            self._collect_calls()
            if self._recorder and now >= self._marked + _MARK_SECONDS:
                self._mark(now, self._recorder)

    def adopt(self, patch: MappedPatch) -> None:
        """Go on with a patch that was read anew, under the same hand."""
        chain = Chain(patch)
        with self._lock:
            self._adopt(self._stamp(), patch, chain)

    def play_backing(self, backing: Backing | None, began: float | None = None) -> None:
        """From its start, or as if it `began` at that time."""
        with self._lock:
            now = self._stamp()
            frame = (now - began) * backing.rate if backing and began is not None else 0.0
            self.driver.play_backing(now - self._engine_start, backing, frame)

    def move_to(self, engine: Engine) -> None:
        """Go on in another engine, with no jump in the performance's time."""
        with self._lock:
            now = self._stamp()
            self.driver.move_to(engine)
            self._engine, self._engine_start = engine, now - self._clock(engine)

    def add_listener(self, listener: Listener) -> None:
        """It hears each event as it is played, so it must be quick."""
        with self._lock:
            self._listeners.append(listener)

    def status(self) -> Status:
        scope = self._engine.scope()  # the slow part, so gestures do not wait for it
        with self._lock:
            company, loop = self._chain.link(Singers), self._chain.link(Looper).loop.view(self._time)
            voice, source = self.driver.voice_name, self.driver.source_name
            return Status(self._time, scope, company.view(), voice, source, company.lyrics(), loop)

    def singers(self) -> list[tuple[str, SingerMapping, MappingView, LyricsView | None]]:
        """Each with its name, if the mapping gives it one."""
        with self._lock:
            singers = self.patch.mapping.singers.items()
            chains = zip(singers, self._chain.link(Singers).chains, strict=True)
            return [(*singer, chain.mapping.view(), chain.lyrics.view()) for singer, chain in chains]

    def _collect_calls(self) -> None:
        waiting = self._chain.link(CommandFilter).waiting
        while waiting:
            call = waiting.popleft()
            if not self._next:
                self.calls.put(call)

    def _stamp(self) -> float:
        self._time = max(self._time, self._engine_start + self._clock(self._engine))
        return self._time

    def _play(self, time: float, event: Event) -> None:
        if isinstance(event, MappedPatch):
            self._adopt(time, event, Chain(event))
            return
        if event is None:
            self._apply(self._chain.release(time))
        elif event:
            self._apply(self._chain.feed(time, event))
            self._is_muted |= PANIC in event
        for listener in self._listeners:
            listener(time, event)

    def _adopt(self, time: float, patch: MappedPatch, chain: Chain) -> None:
        self._apply(self._chain.advance(time))
        self.driver.adopt(patch, time - self._engine_start)
        self._apply(chain.take_over_from(self._chain, time))
        self._chain, self.patch = chain, patch
        for listener in self._listeners:
            listener(time, patch)

    def _mark(self, now: float, recorder: Recorder) -> None:
        """Tells the recorder the time, and where a take could begin: in a silence, if one comes."""
        self._marked, engine = now, self._engine
        was_muted, self._is_muted = self._is_muted, self._chain.is_muted
        recorder.on_event(now, {RESUME: 1.0} if was_muted and not self._is_muted else {})
        length = now - self._passage_start
        looper = self._chain.link(Looper)
        # A take has a loop only if it begins before the first layer.
        if length < (_LONGEST_LOOPING_SECONDS if looper.loop.is_in_use else _SHORTEST_PASSAGE_SECONDS):
            return
        is_note_coming = self._last_voiced + _MARK_SECONDS > self._engine_start + engine.frame / engine.rate
        if length > _LONGEST_PASSAGE_SECONDS or not (is_note_coming or engine.sounding):
            self._passage_start = now
            # On the engine's own grid, so that a render plans its filters at the same moments.
            frame = (now - self._engine_start) * engine.rate // PLAN_FRAMES * PLAN_FRAMES
            start = self._engine_start + frame / engine.rate
            cleared = {f"{DIRECT}.{LOOP.name}": "clear"} if looper.has_been_used else {}
            recorder.begin_passage(start, engine.onsets, {**self._chain.link(Singers).places(), **cleared})

    def _apply(self, changes: list[Change]) -> None:
        if any(change.name == "volume" and change.value for change in changes):
            if self._recorder and not self._has_sung:
                self._recorder.begin_journal()
            self._last_voiced, self._has_sung = self._time, True
        if changes or self._engine.sender.overflowing:
            self.driver.apply(change._replace(time=change.time - self._engine_start) for change in changes)
