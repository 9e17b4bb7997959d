"""Plays reports against a clock: each is stamped, mapped and handed to the engine at once."""

from collections.abc import Callable, Iterable, Iterator

from controllers.gestures import DIRECT, PANIC, Notify, Report
from instrument.patch.backing import Backing
from instrument.patch.patch import MappedPatch
from instrument.patch.voice_edits import VoiceEdits
from instrument.playing.chain import LEVEL_GESTURE, Chain
from instrument.playing.driver import EngineDriver
from instrument.playing.links.command_filter import CommandFilter
from instrument.playing.links.harmonizer import Harmonizer
from instrument.playing.links.looper import Looper
from instrument.playing.links.panic_mute import RESUME
from instrument.playing.singers import Singers
from instrument.stage.level import GAIN, Level, Origin, origin_of
from instrument.takes.entries import Event
from instrument.takes.recorder import Recorder
from instrument.voice.engine import Engine
from instrument.voice.machine.memory import PLAN_FRAMES
from mappings.changes import LEVEL, Change
from mappings.mapper import Mapper
from mappings.routes.targets import LOOP

_MARK_SECONDS = 0.05
_SHORTEST_PASSAGE_SECONDS, _LONGEST_PASSAGE_SECONDS = 0.5, 60.0
_LONGEST_LOOPING_SECONDS = 3600.0

Clock = Callable[[Engine], float]
"""When a gesture made now should sound, in seconds of that engine's frames."""

Listener = Callable[[float, Event], None]


class Performance:
    """The part of a session that makes sound. It has no lock, so only one thread at a time may call it."""

    def __init__(
        self,
        patch: MappedPatch,
        engine: Engine,
        clock: Clock,
        recorder: Recorder | None = None,
        level: float = 0.0,
        notify: Notify = lambda _: None,
    ) -> None:
        self._engine, self._clock, self._recorder = engine, clock, recorder
        self.patch, self.chain, self.driver = patch, Chain(patch), EngineDriver(engine, patch, notify=notify)
        self.listeners: list[Listener] = [recorder.on_event] if recorder else []
        """Each is given every event as it is played, so it must be quick."""
        self.time, self.voice_edits = 0.0, VoiceEdits(patch)
        self.level, self._sent_offset = Level(self.driver.resting_gain, level), 0.0
        self._engine_start = 0.0  # the performance's time at the present engine's frame 0
        self._replay: Iterator[tuple[float, Event]] = iter(())
        self._next: tuple[float, Event] | None = None
        self._waiting: tuple[MappedPatch, Mapper] | None = None
        """During a replay, the player's own patch, and a mapper that still finds their changes of level."""
        self._is_muted = self._has_sung = False
        self._marked = self._passage_start = self._last_voiced = 0.0
        self._apply(self._stamp(), self.chain.start(self.time))

    @property
    def is_replaying(self) -> bool:
        return self._next is not None

    def emit(self, report: Report) -> None:
        """Plays a device's report. During a replay only the level is taken from it, and a panic ends that."""
        now = self._stamp()
        if PANIC in report:
            self._next = None
        if not self._next:
            self._play(now, report)
        elif self._waiting:
            patch, mapper = self._waiting
            gains = [each.value for each in mapper.feed(now, report) if each.name == GAIN.name]
            is_asked = origin_of(mapper.mover_of(GAIN.name), patch.mapping) is Origin.SET
            if is_asked and gains and gains[-1] is not None:
                self.level.set_during_replay(float(gains[-1]), patch.resting_gain)
                self._apply(now, [])

    def step_level(self, steps: int) -> None:
        self.level.step(steps)
        self._apply(self._stamp(), [])

    def replay(self, events: Iterable[tuple[float, Event]]) -> None:
        """Plays events at their own times, counted from now, as `advance` reaches them."""
        start = self._stamp()
        self._replay = ((start + max(time, 0.0), event) for time, event in events)
        self._waiting = (
            self.patch,
            Mapper(self.patch.mapping.lead, self.patch.setup.held | self.patch.resting),
        )
        self._waiting[1].start(start)
        self.level.begin_replay()
        self._next = next(self._replay, None)

    def end_replay(self, keeps_patch: bool) -> None:
        """Call it after every replay, finished or not. Unless the patch is kept, adopt another at once."""
        if self._next:
            self._next = None
            self._play(self._stamp(), None)
        self._waiting = None
        self.level.end_replay(self.patch.resting_gain if keeps_patch else None)

    def advance(self) -> None:
        """Plays what time alone brings."""
        now = self._stamp()
        while self._next and self._next[0] <= now:
            (time, event), self._next = self._next, None
            if isinstance(event, dict) and isinstance(offset := event.get(LEVEL_GESTURE), float):
                self.level.on_take_offset(offset)
                event = {name: value for name, value in event.items() if name != LEVEL_GESTURE}
            self._play(time, event)
            self._next = next(self._replay, None)
            if not self._next:
                self._play(time, None)
        self._apply(now, self.chain.advance(now))
        if self._recorder and now >= self._marked + _MARK_SECONDS:
            self._mark(now, self._recorder)

    def take_requests(self) -> list[Change]:
        """What the mapping has asked of the program, such as another piece. A replay asks nothing."""
        requests = self.chain.link(CommandFilter).take()
        return [] if self._waiting else requests

    def adopt(self, patch: MappedPatch) -> None:
        """Goes on with another patch, from where the player's hands are."""
        self._play(self._stamp(), patch)

    def play_backing(self, backing: Backing | None) -> None:
        self.driver.play_backing(self._stamp() - self._engine_start, backing)

    def move_to(self, engine: Engine) -> None:
        """Goes on in another engine, with no jump in the performance's time."""
        now = self._stamp()
        self.driver.move_to(engine)
        self._engine, self._engine_start = engine, now - self._clock(engine)

    def _stamp(self) -> float:
        self.time = max(self.time, self._engine_start + self._clock(self._engine))
        return self.time

    def _play(self, time: float, event: Event) -> None:
        if isinstance(event, MappedPatch):
            self._apply(time, self.chain.advance(time))
            chain = Chain(event)
            changes = chain.take_over_from(self.chain, time)
            self.chain, self.patch = chain, event
        elif event is None:
            changes = self.chain.release(time)
        else:
            if edited := self.voice_edits.on_report(event):
                self._apply(time, self.chain.advance(time))
                self.driver.adopt(edited, time - self._engine_start)
            changes = self.chain.feed(time, event) if event else []
            self._is_muted |= PANIC in event
        self._apply(time, changes, is_new_patch=isinstance(event, MappedPatch))
        for listener in self.listeners:
            listener(time, event)

    def _apply(self, time: float, changes: list[Change], is_new_patch: bool = False) -> None:
        is_level_sent = self.level.offset == self._sent_offset
        if is_level_sent and not (changes or is_new_patch or self._engine.sender.overflowing):
            return
        if any(change.name == "volume" and change.value for change in changes):
            if self._recorder and not self._has_sung:
                self._recorder.begin_journal()
            self._last_voiced, self._has_sung = self.time, True
        if is_new_patch:
            self.driver.adopt(self.voice_edits.on_patch(self.patch), time - self._engine_start)
        changes = self._with_level(time, changes, is_new_patch)
        self.driver.apply(change._replace(time=change.time - self._engine_start) for change in changes)

    def _with_level(self, time: float, changes: list[Change], is_new_patch: bool) -> list[Change]:
        gains = [change for change in changes if change.name == GAIN.name]
        if is_new_patch and not gains:  # the driver has carried the old patch's gain over
            gains = [Change(time, GAIN.name, None)]
            changes = [*changes, *gains]
        if gains:
            played = gains[-1].value
            gain = self.driver.resting_gain if played is None else float(played)
            origin = origin_of(self.chain.link(Singers).mover_of(GAIN.name), self.patch.mapping)
            if is_new_patch:
                self.level.on_new_patch(gain, origin, self.patch.resting_gain)
            else:
                self.level.on_gain(gain, origin)
        if self.level.offset == self._sent_offset:
            return changes
        self._sent_offset = offset = self.level.offset
        if self._recorder:
            self._recorder.on_event(time, {LEVEL_GESTURE: offset})
        # The last gain alone, since the offset is right for no other.
        kept = [change for change in changes if change.name != GAIN.name]
        return [*kept, *(each._replace(time=time) for each in gains[-1:]), Change(time, LEVEL, offset)]

    def _mark(self, now: float, recorder: Recorder) -> None:
        """Tells the recorder the time, and where a take could begin: in a silence, if one comes."""
        self._marked, engine, chain = now, self._engine, self.chain
        was_muted, self._is_muted = self._is_muted, chain.is_muted
        recorder.on_event(now, {RESUME: 1.0} if was_muted and not self._is_muted else {})
        length, looper = now - self._passage_start, chain.link(Looper)
        # A take has a loop only if it begins before the first layer.
        if length < (_LONGEST_LOOPING_SECONDS if looper.loop.is_in_use else _SHORTEST_PASSAGE_SECONDS):
            return
        is_note_coming = self._last_voiced + _MARK_SECONDS > self._engine_start + engine.frame / engine.rate
        if length > _LONGEST_PASSAGE_SECONDS or not (is_note_coming or engine.sounding):
            self._passage_start = now
            # On the engine's own grid, so that a render plans its filters at the same moments.
            frame = (now - self._engine_start) * engine.rate // PLAN_FRAMES * PLAN_FRAMES
            cleared = {f"{DIRECT}.{LOOP.name}": "clear"} if looper.has_been_used else {}
            cues = {**chain.link(Singers).places(), **chain.link(Harmonizer).late_start_report(), **cleared}
            recorder.begin_passage(self._engine_start + frame / engine.rate, engine.onsets, cues)
