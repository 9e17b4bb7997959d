"""Turns built-in inputs into gestures, under the names that a mapping and its profile give them."""

from collections.abc import Mapping

from controllers.gestures import Report
from controllers.inputs.named import DeviceInput, RenamingDevice
from controllers.midi.endless import turned


class Naming:
    """Gives one device's built-in inputs their names and ranges, and keeps the place of endless knobs."""

    def __init__(self, name: str, device: RenamingDevice) -> None:
        builtin = device.builtin
        self._knobs: dict[str, float] = {}
        self._gestures: dict[str, dict[str, DeviceInput]] = {key: {} for key in builtin}
        for own, named in device.inputs.items():
            if (ends := named.range) and max(ends) > 1 == builtin[named.source].high:
                named = named.model_copy(update={"range": tuple(end / device.full_scale for end in ends)})
            self._gestures[named.source][f"{name}.{own}"] = named
        # A profile's name hides the built-in one.
        for key in (builtin.keys() - device.inputs.keys()) | device.requested:
            self._gestures.setdefault(key, {})[f"{name}.{key}"] = DeviceInput(source=key)

    def report(self, inputs: Mapping[str, float | str]) -> Report:
        return {
            gesture: value if isinstance(value, str) else self._position(gesture, named, value)
            for key, value in inputs.items()
            for gesture, named in self._gestures.get(key, {}).items()
        }

    def _position(self, gesture: str, named: DeviceInput, value: float) -> float:
        if not named.endless:
            return named.scale(value)
        before = self._knobs.get(gesture, 0.5 if named.rest is None else named.rest)
        self._knobs[gesture] = turned(before, named.endless, value)
        return self._knobs[gesture]
