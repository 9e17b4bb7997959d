"""What a pen's pressure says of the pen: whether it arrives at all, and whether it ever gets far."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from controllers.gestures import Notify, Report
from controllers.shortcuts import Shortcut

if TYPE_CHECKING:  # it loads pygame
    from controllers.tablet.events import PenState

WEAK_PEAK = 0.6
STROKES_BEFORE_HINT = 12
MOUSE_PRESSURE = 1.0
"""A click's. A pen that gets this far passes through the values just under it, so it can be left out."""
_LEVELS_OF_A_SENSOR = 3


def _calibration_hint(peak: float) -> str:
    return (
        f"The pen has reached only {peak:.0%} of its pressure. For full voice, calibrate it: "
        f"while playing, press {Shortcut.CALIBRATE}, draw one firm stroke, and press it again."
    )


class WeakPenHint:
    """Speaks once, if stroke after stroke stays far from full pressure."""

    def __init__(self, notify: Notify) -> None:
        self._notify = notify
        self._peak, self._strokes, self._is_down = 0.0, 0, False

    def on_report(self, report: Report, gestures: Iterable[str]) -> None:
        """`gestures` are the names that the pen's pressure goes by."""
        pressure = next((report[name] for name in gestures if name in report), None)
        if any(name.endswith(".wheel") for name in report):  # a mouse, made light on purpose
            self._peak = MOUSE_PRESSURE
        if pressure is None or isinstance(pressure, str) or pressure == MOUSE_PRESSURE:
            return
        has_lifted, self._is_down = self._is_down and not pressure, pressure > 0
        self._peak = max(self._peak, pressure)
        self._strokes += has_lifted
        if has_lifted and self._strokes == STROKES_BEFORE_HINT and self._peak <= WEAK_PEAK:
            self._notify(_calibration_hint(self._peak))


class PressureCheck:
    """Judges a trial stroke."""

    def __init__(self) -> None:
        self._levels: set[float] = set()
        self._has_touched = self._has_hovered = self._has_clicked = False
        self.is_finished = False

    @property
    def is_arriving(self) -> bool:
        return len(self._levels) >= _LEVELS_OF_A_SENSOR

    def add(self, pen: "PenState") -> None:
        if pen.is_mouse:
            self._has_clicked |= pen.touch
        elif pen.touch:
            self._has_touched = True
            if pen.pressure:  # it falls to nothing just before the tip lifts
                self._levels.add(pen.pressure)
        else:
            self._has_hovered |= pen.near
        self.is_finished = not pen.touch and self.is_arriving

    def verdict(self, is_calibrated: bool) -> str:
        if self.is_arriving:
            peak = max(self._levels)
            arriving = f"Pressure is arriving: {len(self._levels)} levels, up to {peak:.0%}."
            return arriving if is_calibrated or peak > WEAK_PEAK else f"{arriving} {_calibration_hint(peak)}"
        if self._has_touched:
            return "No pressure is arriving: the pen touched, but its pressure did not vary."
        if self._has_clicked:
            return "No pressure is arriving: only clicks came, from a mouse or a pen that acts as one."
        if self._has_hovered:
            return "No pressure is arriving: the pen hovered, but its tip never touched."
        return "No pressure is arriving: nothing drew in the window."
