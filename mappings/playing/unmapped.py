"""Keeps the keys that a keymap leaves out silent."""

from controllers.gestures import Report, split_finger
from controllers.inputs.held_notes import GATE_INPUTS
from mappings.routes.mapping import SingerMapping
from mappings.routes.routes import Sweep
from mappings.routes.targets import Value


class UnmappedKeys:
    """Silences the keys that the tuning gives no note."""

    def __init__(self, singer: SingerMapping) -> None:
        self._tuning = singer.tuning
        sweeps = (each for each in singer.routes if isinstance(each, Sweep) and each.plays_keys)
        self._notes = {each.gestures[0] for each in sweeps if not each.expression}
        self._gates = {
            f"{name}.{key}"
            for name, device in singer.devices.items()
            for key in device.inputs_from(GATE_INPUTS)
        }
        self._down: dict[tuple[str, str], dict[str, Value]] = {}
        """For each device and finger, what it last said of its gates."""
        self._muted: set[tuple[str, str]] = set()

    def resume(self, old: "UnmappedKeys") -> None:
        self._down, self._muted = old._down, old._muted

    def silence(self, report: Report) -> Report:
        """The report, with each unmapped key shown as lifted."""
        if not (self._tuning or self._muted):
            return report
        passed: dict[str, Value] = {}
        fingers = set()
        for name, value in report.items():
            gesture, number = split_finger(name)
            finger = gesture.partition(".")[0], number
            if gesture in self._gates:
                self._down.setdefault(finger, {})[name] = value
                fingers.add(finger)
            elif gesture in self._notes and not isinstance(value, str):
                if self._tuning and self._tuning.pitch(value) is None:
                    self._muted.add(finger)
                    fingers.add(finger)
                    continue
                if finger in self._muted:
                    self._muted.remove(finger)
                    passed = self._down.get(finger, {}) | passed
            passed[name] = value
        for finger in sorted(fingers & self._muted):
            passed |= dict.fromkeys(self._down.get(finger, ()), 0.0)
        return passed
