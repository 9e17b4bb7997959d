"""Learn: watch for the control that the player moves, and write the route for it."""

import re
from pathlib import Path

from controllers.gestures import Report, split_finger
from mappings.reading.layers import for_singer, read_layers
from mappings.reading.schema import Combined, WrittenRoute
from mappings.routes.mapping import Mapping
from userfiles.editing import flow_text, with_entry
from userfiles.errors import InputError
from userfiles.files import Files, TextFile

_CLEAR_MOVE = 0.3  # of a control's travel: more than a resting hand or a noisy sensor makes
_CLEAR_MOVE_SEMITONES = 1.0
_SHORTEST_STROKE = 0.1  # a pen that moves less than this was only pressed
_PEN_PLACE = ("x", "y", "tilt_x", "tilt_y")

# Where a dimension's whole range would be no use under one hand.
_PLAYABLE = {
    "pitch": "range: [A2, A5]",
    "bend": "range: [-2, 2]",
    "vowel": "through: [u, o, a, e, i]",
    "vibrato": "range: [0, 1]",
    "vibrato_rate": "range: [4, 8]",
    "tract_size": "through: [0.6, 1, 1.6]",
    "overtone": "range: [5, 13]",
    "choir": "range: [1, 16]",
    "reverb": "range: [0, 60%]",
    "gain": "range: [-24, 6]",
    "skirt": "range: [0.5 ms, 10 ms]",
    "octaviation": "range: [0, 3]",
    "formant1": "range: [250, 900]",
    "formant2": "range: [600, 2400]",
    "formant3": "range: [1700, 3300]",
}


class RouteLearner:
    """Finds the control that the player moves, and writes its route to one dimension."""

    def __init__(self, mapping: Mapping, dimension: str) -> None:
        self._mapping, self.dimension = mapping, dimension
        self._inputs = {gesture: sent for gesture, sent in mapping.inputs.items() if not sent.is_event}
        self._pens = [name for name, device in mapping.devices.items() if device.is_pointer]
        self._reach: dict[str, tuple[float, float]] = {}
        self.gesture: str | None = None

    def on_report(self, report: Report) -> None:
        if self.gesture:
            return
        moves, lifted = {}, next((pen for pen in self._pens if report.get(f"{pen}.pressure") == 0), None)
        if lifted:
            moves = self._end_stroke(lifted)
        for name, value in report.items():
            gesture, _ = split_finger(name)
            if gesture in self._inputs and not isinstance(value, str) and not self._is_aside(gesture, lifted):
                low, high = self._reach.get(gesture, (value, value))
                self._reach[gesture] = min(low, value), max(high, value)
                # Every stroke presses, so pressure is meant only if the stroke ends with nothing else.
                if self._travel(gesture) >= 1 and gesture.removesuffix(".pressure") not in self._pens:
                    moves[gesture] = self._travel(gesture)
        # A pedal is both `expression` and `cc27`, and the name reads better.
        self.gesture = max(
            moves, key=lambda each: (not re.search(r"\.cc\d+$", each), moves[each]), default=None
        )

    def source(self) -> str:
        assert self.gesture
        passes_through = self._inputs[self.gesture].unit == self._mapping.dimensions[self.dimension].unit
        playable = None if passes_through else _PLAYABLE.get(self.dimension)
        return f"{{from: {self.gesture}, {playable}}}" if playable else self.gesture

    def written_into(self, file: TextFile, reference: str | Path) -> str:
        """The text of `file` with this route beside those that the mapping at `reference` has already."""
        layers = read_layers(reference, Files())
        entry = layers.controls.get(self.dimension)
        singers = [for_singer(layers, each) for each in layers.singers.values()]
        if singers and all(each.controls.get(self.dimension) is not entry for each in singers):
            raise InputError(
                f"Each singer has its own {self.dimension}. Write '{self.source()}' under one of them."
            )
        written = entry.written if entry else []
        combine = written.combine if isinstance(written, Combined) else "last"
        old = written.sources if isinstance(written, Combined) else written
        routes = [
            _as_written(each)
            for each in (old if isinstance(old, list) else [old])
            if _gesture(each) != self.gesture
        ]
        if combine != "last":
            value = f"{{combine: {combine}, sources: [{', '.join([*routes, self.source()])}]}}"
        else:
            value = f"[{', '.join([*routes, self.source()])}]" if routes else self.source()
        return with_entry(file, "controls", self.dimension, value)

    def _is_aside(self, gesture: str, lifted: str | None) -> bool:
        """A pen in the air is only on its way."""
        device, _, name = gesture.partition(".")
        return name in ("near", "touch") or (device == lifted and name in (*_PEN_PLACE, "pressure"))

    def _end_stroke(self, pen: str) -> dict[str, float]:
        moves = {
            gesture: self._travel(gesture) for gesture in (f"{pen}.x", f"{pen}.y") if gesture in self._reach
        }
        _, pressed = self._reach.get(f"{pen}.pressure", (0.0, 0.0))
        for name in (*_PEN_PLACE, "pressure"):
            self._reach.pop(f"{pen}.{name}", None)
        if max(moves.values(), default=0) * _CLEAR_MOVE >= _SHORTEST_STROKE:
            return moves
        return {f"{pen}.pressure": 1.0} if pressed >= _CLEAR_MOVE else {}

    def _travel(self, gesture: str) -> float:
        """In clear moves."""
        (low, high), sent = self._reach[gesture], self._inputs[gesture]
        return (high - low) / (_CLEAR_MOVE_SEMITONES if sent.unit else _CLEAR_MOVE * (sent.high - sent.low))


def _gesture(route: str | WrittenRoute) -> str:
    return (route if isinstance(route, str) else route.gesture).strip()


def _as_written(route: str | WrittenRoute) -> str:
    return flow_text(route if isinstance(route, str) else route.model_dump(by_alias=True, exclude_unset=True))
