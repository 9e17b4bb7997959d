"""Teaching a posture: the shape that is being held, written into a mapping as an example."""

from pathlib import Path

from controllers.device import FINGERS
from controllers.gestures import Report
from controllers.postures.settings import PosturesDevice, check_name
from controllers.postures.shapes import Shapes
from mappings.routes.mapping import Mapping
from userfiles.editing import flow_text, with_entry, with_item
from userfiles.errors import InputError
from userfiles.files import TextFile

_PEN = ("x", "y")


class PostureExample:
    """Raises InputError if there is no shape to take. `held` has the latest gestures, the last moved last."""

    def __init__(self, mapping: Mapping, held: Report) -> None:
        devices = {name: each for name, each in mapping.devices.items() if each.sources}
        whole = [name for name, each in devices.items() if all(source in held for source in each.sources)]
        if devices and not whole:
            missing = next(each for device in devices.values() for each in device.sources if each not in held)
            raise InputError(f"{missing} has not been heard. Hold the shape, and try again.")
        order = list(held)
        self._device = max(
            whole, key=lambda name: max(map(order.index, devices[name].sources)), default="shape"
        )
        if not devices and self._device in mapping.devices:
            self._device = "postures"
        known = devices.get(self._device)
        self._sources = known.sources if known else _shape_of(mapping, held)
        self._examples = known.examples if known else {}
        self._row = [round(float(held[each]), 3) for each in self._sources]
        self._mapping, self.name = mapping, ""

    @property
    def told(self) -> str:
        count = len(self._examples.get(self.name, ())) + 1
        return f"Example {count} of {self._device}.{self.name.lower()} is"

    def call(self, name: str) -> None:
        name = "_".join(name.split())
        check_name(name)
        self.name = next((each for each in self._examples if each.lower() == name.lower()), name.lower())
        self._check_unlike(self._mapping)

    def _check_unlike(self, mapping: Mapping) -> None:
        """Now, since a mapping with two postures that are alike would no longer open."""
        examples = self._examples | {self.name: [*self._examples.get(self.name, ()), self._row]}
        device = PosturesDevice.model_validate({"from": self._sources, "examples": examples})
        if alike := Shapes(device, mapping.inputs).alike():
            raise InputError(
                f"'{alike[1]}' could not be told from '{alike[0]}', so this example is not kept."
            )

    def written_into(self, file: TextFile, _reference: str | Path) -> str:
        path = "devices", self._device, "examples", self.name
        if self._examples and _has_examples(file, self._device):
            return with_item(file, path, flow_text(self._row)) or file.text
        examples = self._examples | {self.name: [*self._examples.get(self.name, ()), self._row]}
        whole = {"type": "postures", "from": list(self._sources), "examples": examples}
        return with_entry(file, "devices", self._device, flow_text(whole))


def _has_examples(file: TextFile, device: str) -> bool:
    """Not if the device is inherited, or comes from a profile."""
    return with_item(file, ("devices", device, "examples", "", ""), "") is not None


def _shape_of(mapping: Mapping, held: Report) -> tuple[str, ...]:
    """The fingers of a hand, or else the positions of whatever moved last."""
    heard = [
        each
        for each in reversed(list(held))
        if each in mapping.inputs and not mapping.device_of(each).has_computer_keys
    ]
    for device in dict.fromkeys(each.partition(".")[0] for each in heard):
        for hand in sorted(mapping.devices[device].hands()):
            names = [hand + each for each in FINGERS]
            if all(f"{device}.{name}" in held for name in names):
                return tuple(f"{device}.{name}" for name in names)
    if not heard:
        raise InputError("No hand has been heard. Hold a shape, and try again.")
    device = heard[0].partition(".")[0]
    if mapping.devices[device].is_pointer:
        return tuple(f"{device}.{name}" for name in _PEN if f"{device}.{name}" in held) or (heard[0],)
    return tuple(sorted(each for each in heard if each.startswith(f"{device}.")))[:32]
