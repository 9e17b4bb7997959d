"""Learn: watch for the control that the player moves, and write it into their mapping."""

import itertools
import re
from pathlib import Path

from controllers.gestures import Report, split_finger
from mappings.reading.layers import MAPPINGS
from mappings.routes.mapping import Mapping
from userfiles.editing import save_text, with_entry
from userfiles.files import TextFile

_CLEAR_MOVE = 0.3  # of a control's travel: more than a resting hand or a noisy sensor makes
_CLEAR_MOVE_SEMITONES = 1.0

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
    "skirt": "range: [0.5 ms, 10 ms]",
    "octaviation": "range: [0, 3]",
    "formant1": "range: [250, 900]",
    "formant2": "range: [600, 2400]",
    "formant3": "range: [1700, 3300]",
}


class Lesson:
    def __init__(self, mapping: Mapping, dimension: str) -> None:
        self._mapping, self.dimension = mapping, dimension
        self._inputs = {gesture: sent for gesture, sent in mapping.inputs.items() if not sent.is_event}
        self._reach: dict[str, tuple[float, float]] = {}
        self.gesture: str | None = None

    def hear(self, report: Report) -> None:
        if self.gesture:
            return
        moves = {}
        for name, value in report.items():
            gesture, _ = split_finger(name)
            if gesture in self._inputs and not isinstance(value, str):
                low, high = self._reach.get(gesture, (value, value))
                low, high = self._reach[gesture] = min(low, value), max(high, value)
                sent = self._inputs[gesture]
                clear = _CLEAR_MOVE_SEMITONES if sent.unit else _CLEAR_MOVE * (sent.high - sent.low)
                if high - low >= clear and not gesture.endswith((".near", ".touch")):
                    # A pedal is both `expression` and `cc27`, and the name reads better.
                    moves[gesture] = not re.search(r"\.cc\d+$", gesture), (high - low) / clear
        self.gesture = max(moves, key=moves.__getitem__, default=None)

    def source(self) -> str:
        assert self.gesture
        passes_through = self._inputs[self.gesture].unit == self._mapping.dimensions[self.dimension].unit
        playable = None if passes_through else _PLAYABLE.get(self.dimension)
        return f"{{from: {self.gesture}, {playable}}}" if playable else self.gesture

    def write(self, file: TextFile, folder: Path) -> Path:
        """Into `file` as it stands now. A mapping that ships is extended by a new file in `folder`."""
        path = file.path
        if path is None or path.parent == MAPPINGS.folder:
            shipped = Path(file.name).stem
            names = (folder / f"my-{shipped}{f'-{n}' if n > 1 else ''}.yaml" for n in itertools.count(1))
            path = next(name for name in names if not name.exists())
            file = TextFile(path.name, f"format: 1\nextends: {shipped}\n")
        save_text(path, with_entry(file, "controls", self.dimension, self.source()))
        return path
