"""Calibration: the part of its travel that a finger, pedal or pen really covers becomes the whole."""

import io
import math
import os
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from pydantic import FiniteFloat
from ruamel.yaml import YAML

from controllers.device import Device
from controllers.gestures import Input, Report
from controllers.inputs.held_notes import GATE_INPUTS
from controllers.tablet.pressure import MOUSE_PRESSURE
from userfiles.editing import save_text
from userfiles.errors import InputError
from userfiles.files import LARGEST_FILE, TextFile
from userfiles.folders import config_folder
from userfiles.saving import replacing
from userfiles.text import decode, read_bytes
from userfiles.yamlfile import FORMAT, Document, Section

Reach = tuple[float, float]

_CLEAR_MOVE = 0.15  # of an input's travel: more than a resting hand or a noisy sensor makes
_NUMBERED = re.compile(r"\.(cc|axis)\d+$")
_HEADING = (
    "# The least and the most that each input sent while it was calibrated.\n"
    "# Delete a line to give an input its whole range back.\n"
    f"format: {FORMAT}\n"
)


class _CalibrationFile(Section):
    ranges: dict[str, dict[str, tuple[FiniteFloat, FiniteFloat]] | None] | None


def calibration_path() -> Path:
    return config_folder() / "calibration.yaml"


def read_ranges(path: Path) -> dict[str, dict[str, Reach]]:
    """By device and input."""
    document = Document(TextFile(str(path), decode(read_bytes(path, LARGEST_FILE), str(path))))
    written = document.validate(_CalibrationFile).ranges or {}
    ranges = {device: inputs or {} for device, inputs in written.items()}
    for device, inputs in ranges.items():
        for name, (least, most) in inputs.items():
            if least >= most:
                with document.at("ranges", device, name):
                    raise InputError(f"the range of '{name}' must rise, as in [0.2, 0.8].")
    return ranges


class Calibration:
    """Measures, saves and applies the ranges of a mapping's devices. `apply` takes reports on any thread."""

    def __init__(self, devices: Mapping[str, Device]) -> None:
        self._inputs: dict[str, Input] = {}
        self._places: dict[str, tuple[str, str]] = {}
        self._pens = [f"{name}.pressure" for name, device in devices.items() if device.is_pointer]
        for name, label in _labels(devices).items():
            for key, sent in devices[name].offers().items():
                # Notes that are played meanwhile say nothing of a keyboard's range.
                if sent.calibrates and not (sent.is_event or sent.unit or key in GATE_INPUTS):
                    self._inputs[f"{name}.{key}"], self._places[f"{name}.{key}"] = sent, (label, key)
        self._seen: dict[str, Reach] | None = None
        self.fault: str | None = None
        """Why the saved ranges are not in use."""
        saved = self._read()
        self.ranges = {
            gesture: saved[label][key]
            for gesture, (label, key) in self._places.items()
            if key in saved.get(label, {})
        }

    @property
    def is_running(self) -> bool:
        return self._seen is not None

    @property
    def uncalibrated_pens(self) -> list[str]:
        """The gestures of pen pressure that still have their whole range."""
        return [gesture for gesture in self._pens if gesture not in self.ranges]

    def apply(self, report: Report) -> Report:
        if (seen := self._seen) is not None:
            for gesture, value in report.items():
                if gesture in self._pens and value == MOUSE_PRESSURE:
                    continue
                if gesture in self._inputs and not isinstance(value, str) and math.isfinite(value):
                    least, most = seen.get(gesture, (value, value))
                    seen[gesture] = min(least, value), max(most, value)
        if not (ranges := self.ranges):
            return report
        return {
            gesture: _stretch(value, ranges[gesture], self._inputs[gesture])
            if gesture in ranges and not isinstance(value, str)
            else value
            for gesture, value in report.items()
        }

    def begin(self) -> None:
        self._seen = dict.fromkeys(self._pens, (0.0, 0.0))  # the lightest touch must still sound

    def finish(self) -> str:
        """Use and save the ranges of what has moved. Returns a sentence for the player."""
        seen, self._seen = dict(self._seen or {}), None
        moved = {gesture: reach for gesture, reach in seen.items() if _is_clear(reach, self._inputs[gesture])}
        if not moved:
            return "Nothing moved far enough to calibrate, so the ranges are as they were."
        self.ranges = self.ranges | moved
        # A pedal is both `expression` and `cc27`, and the name reads better.
        names = ", ".join([gesture for gesture in moved if not _NUMBERED.search(gesture)] or moved)
        try:
            self._save(moved)
        except InputError as error:
            return f"Calibrated {names}, but only until you quit. {error}"
        return f"Calibrated {names}. Saved in {calibration_path()}."

    def _read(self) -> dict[str, dict[str, Reach]]:
        self.fault = None
        try:
            return read_ranges(calibration_path()) if os.path.lexists(calibration_path()) else {}
        except InputError as error:
            self.fault = f"{error} Going on with no calibration."
            return {}

    def _save(self, moved: dict[str, Reach]) -> None:
        path, saved = calibration_path(), self._read()  # anew: another Handsong may have saved since
        if self.fault:
            with replacing(path.with_suffix(".damaged.yaml")) as draft:
                draft.write_bytes(path.read_bytes())
        for gesture, (least, most) in moved.items():
            label, key = self._places[gesture]
            saved.setdefault(label, {})[key] = round(float(least), 5), round(float(most), 5)
        text = io.StringIO()
        YAML(typ="safe", pure=True).dump({"ranges": saved}, text)
        save_text(path, _HEADING + text.getvalue())
        self.fault = None


def _labels(devices: Mapping[str, Device]) -> dict[str, str]:
    """What each is saved under: its profile, so that one calibration serves every mapping."""
    labels = {
        name: f"{device.profile_name or name} {device.hardware_name}".strip()
        for name, device in devices.items()
        if not device.has_computer_keys
    }
    counts = Counter(labels.values())  # a left and a right glove share a profile
    return {name: label if counts[label] == 1 else f"{label} {name}" for name, label in labels.items()}


def _centre(sent: Input) -> float | None:
    return sent.rest if sent.rest is not None and sent.low < sent.rest < sent.high else None


def _is_clear(reach: Reach, sent: Input) -> bool:
    (least, most), centre, clear = reach, _centre(sent), _CLEAR_MOVE * (sent.high - sent.low)
    return (most - least if centre is None else min(centre - least, most - centre)) >= clear


def _stretch(value: float, reach: Reach, sent: Input) -> float:
    (least, most), low, high = reach, sent.low, sent.high
    # Each side of a centre is stretched by itself, so that a hand at rest stays in tune.
    if (centre := _centre(sent)) is not None and least < centre < most:
        if value < centre:
            most = high = centre
        else:
            least = low = centre
    return low + (high - low) * min(max((value - least) / (most - least), 0.0), 1.0)
