"""A loop's layers, its time, and what each press of the control does to them."""

import math

from instrument.playing.link import NOT_SUNG
from instrument.playing.loops.latest_values import LatestValues, reaches
from instrument.playing.loops.layer import LONGEST_SECONDS, MOST_CHANGES, MOST_LAYERS, Layer, LoopView
from instrument.playing.loops.track import Track
from instrument.voice.ensemble.part import LOOP_PARTS
from mappings.changes import LINE, NOTICE, Change
from mappings.clock import Clock
from mappings.routes.targets import Value

SHORTEST_SECONDS = 0.1


class Loop:
    """Records layers and plays them back. Each method adds to `sung`.

    Call `play_until` before any other, with the same time.
    """

    def __init__(self) -> None:
        self.latest, self.sung = LatestValues(), list[Change]()
        self._clock, self._follows_clock, self._shift, self._knew_song = Clock(), False, 0.0, False
        self._layers: list[Layer] = []
        self._open: Layer | None = None
        self._is_muted = False

    @property
    def is_recording(self) -> bool:
        return self._open is not None

    @property
    def is_in_use(self) -> bool:
        return bool(self._layers or self._open)

    def view(self, time: float) -> LoopView | None:
        if not self.is_in_use:
            return None
        period = self._layers[0].period if self._layers else 0
        length = f"{period:g} beats" if self._follows_clock else f"{period:.1f} s"
        layers = tuple(each.view(self._place(time)) for each in self._layers)
        return LoopView(
            layers, time - self._open.opened if self._open else None, self._is_muted, length * bool(period)
        )

    def play_until(self, time: float) -> None:
        if layer := self._open:
            too_long = layer.opened + LONGEST_SECONDS
            due = min(too_long, self._time_of(layer.closes))
            if due <= time:
                self._play(due)
                self._close(due, layer)
                if due == too_long:
                    self._notify(
                        due, f"A layer lasts at most {LONGEST_SECONDS / 60:g} minutes, so it has been closed."
                    )
        self._play(time)

    def on_change(self, change: Change) -> None:
        if change.name in NOT_SUNG:
            return
        change, layer = self.latest.update(change), self._open
        if not layer or change.name == LINE:
            return
        if change.name == "volume" and change.value and max(change.part, 0) not in layer.tracks:
            self._add_track(change.time, layer, max(change.part, 0))
        for part, track in layer.tracks.items():
            if reaches(change.part, part):
                track.add(self._place(change.time), change)
                layer.changes += 1
        if layer.changes > MOST_CHANGES:
            self._close(change.time, layer)
            self._notify(
                change.time, f"A layer holds at most {MOST_CHANGES:,} changes, so it has been closed."
            )

    def on_clock(self, time: float, message: Value) -> None:
        if self._follows_clock and self._open and message != "clock":
            self._close(time, self._open)
        if self._clock.on_message(time, message) and self._follows_clock and self._layers:
            if self._clock.knows_song and not self._knew_song:  # its top goes to the top of the song
                self._shift, self._knew_song = round(self._layers[0].start), True
            self._open = None
            self._rejoin(time, self._layers)

    def record(self, time: float) -> None:
        if layer := self._open:
            beats = max(round(self._place(time) - layer.start), 1)
            if self._follows_clock and not self._layers and layer.start + beats > self._place(time):
                layer.closes = layer.start + beats
            else:
                self._close(time, layer)
        elif len(self._layers) == MOST_LAYERS:
            self._notify(time, f"A loop has at most {MOST_LAYERS} layers. Undo one, or clear it.")
        elif self._layers and self._follows_clock and self._clock.is_stopped:
            self._notify(time, "The loop waits for its clock. Start that, or clear the loop.")
        else:
            if not self._layers:
                self._follows_clock, self._knew_song = self._clock.is_ticking(time), self._clock.knows_song
                self._shift, self._is_muted = 0.0, False
            self._open = layer = Layer(time, self._place(time))
            for part in self.latest.sounding():
                if track := self._add_track(time, layer, part):
                    track.add(layer.start, Change(time, "volume", self.latest.of(part)["volume"]))

    def undo(self, time: float) -> None:
        if self._open:
            self._open = None
        elif self._layers:
            self._silence(time, [self._layers.pop()])

    def mute(self, time: float) -> None:
        self._is_muted = not self._is_muted
        self._rejoin(time, self._layers)

    def clear(self, time: float, glide: float | None = None) -> None:
        self._silence(time, self._layers, glide)
        self._layers, self._open = [], None

    @property
    def _is_heard(self) -> bool:
        return not (self._is_muted or (self._follows_clock and self._clock.is_stopped))

    def _place(self, time: float) -> float:
        return self._clock.beat_at(time) + self._shift if self._follows_clock else time

    def _time_of(self, place: float) -> float:
        return self._clock.time_of(place - self._shift) if self._follows_clock and place < math.inf else place

    def _play(self, time: float) -> None:
        place = self._place(time)
        for track in _tracks(self._layers) if self._is_heard else ():
            if track.due <= place:
                self.sung += [
                    Change(min(self._time_of(due), time), *step, track.part)
                    for due, step in track.until(place)
                ]

    def _add_track(self, time: float, layer: Layer, part: int) -> Track | None:
        taken = {track.part for track in _tracks([*self._layers, layer])}
        free = next((each for each in LOOP_PARTS if each not in taken), None)
        if free is None:
            if not layer.is_full:
                self._notify(time, f"A loop holds at most {len(LOOP_PARTS)} voices, so some are left out.")
            layer.is_full = True
            return None
        opening = {
            name: value for name, value in self.latest.of(part).items() if name not in ("volume", *NOT_SUNG)
        }
        layer.tracks[part] = Track(free, self._place(time), opening)
        return layer.tracks[part]

    def _close(self, time: float, layer: Layer) -> None:
        self._open, place = None, min(self._place(time), layer.closes)
        if time - layer.opened < SHORTEST_SECONDS or (self._layers and not layer.tracks):
            return
        for track in layer.tracks.values():
            track.add(place, Change(time, "volume", 0.0))
            self.sung.append(Change(time, LINE, f"layer{len(self._layers) + 1}", None, track.part))
        if self._layers:
            layer.close(self._layers[0].period, self._layers[0].start, is_first=False)
        else:
            length = place - layer.start
            layer.close(max(round(length), 1) if self._follows_clock else length, layer.start, is_first=True)
        self._layers.append(layer)
        was_muted, self._is_muted = self._is_muted, False
        self._rejoin(time, self._layers if was_muted else [layer])

    def _rejoin(self, time: float, layers: list[Layer]) -> None:
        if not self._is_heard:
            self._silence(time, layers)
            return
        for track in _tracks(layers):
            self.sung += [Change(time, *step, track.part) for step in track.join(self._place(time))]

    def _silence(self, time: float, layers: list[Layer], glide: float | None = None) -> None:
        self.sung += [Change(time, "volume", 0.0, glide, track.part) for track in _tracks(layers)]

    def _notify(self, time: float, sentence: str) -> None:
        self.sung.append(Change(time, NOTICE, sentence))


def _tracks(layers: list[Layer]) -> list[Track]:
    return [track for layer in layers for track in layer.tracks.values()]
