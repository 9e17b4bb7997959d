"""The settings and inputs of a device that sends Open Sound Control."""

import ipaddress
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field

from controllers.connection import Connection, Context, DeviceOptions
from controllers.device import Device, quantity
from controllers.gestures import DIRECT, Input
from controllers.inputs.named import INPUTS_FIELD, DeviceInput, InputEntry, InputName
from controllers.osc.access import parse_host
from controllers.osc.patterns import check_address
from userfiles.errors import InputError

PRESENCE = "presence"
"""The OSC input that tells whether a hand is there. It falls to 0 when its sender falls silent."""


def _check_input(named: DeviceInput) -> DeviceInput:
    check_address(named.source)
    if named.endless:
        raise InputError("'endless' is for a MIDI controller. Remove it.")
    return named


def _check_sender(sender: str) -> str:
    try:
        return str(ipaddress.ip_network("127.0.0.1" if sender == "localhost" else sender, strict=False))
    except ValueError:
        fix = "Write one such as 192.168.1.20, or a network such as 192.168.1.0/24."
        raise InputError(f"'{sender[:80]}' is not an IP address. {fix}") from None


class OscDevice(Device):
    """A glove, a phone or a program that sends OSC to a UDP port."""

    type: Literal["osc"] = "osc"
    port: int = Field(default=9000, ge=1, le=65_535, description="OSC: the UDP port to listen on.")
    network: bool = Field(default=False, description="OSC: hear other computers, not this one alone.")
    allow: tuple[Annotated[str, AfterValidator(_check_sender)], ...] | None = Field(
        default=None, description="OSC: the IP addresses or networks of the only senders that may play."
    )
    aspect: Annotated[float, Field(ge=0.2, le=5), quantity("number")] = Field(
        default=16 / 9, description="OSC: the width over the height of the picture that a hand is tracked in."
    )
    inputs: dict[InputName, Annotated[InputEntry, AfterValidator(_check_input)]] = INPUTS_FIELD

    @classmethod
    def to_open(cls, devices: dict[str, Self], options: DeviceOptions) -> dict[str, Self]:
        if options.osc_port and not devices:
            devices = {f"/{DIRECT}/<dimension>": cls()}
        if options.osc_host is None:
            return devices
        reach = {"network": not parse_host(options.osc_host).is_loopback}
        return {name: each.model_copy(update=reach) for name, each in devices.items()}

    @classmethod
    def connect(cls, context: Context) -> Connection:
        from controllers.osc.connection import OscConnection

        return OscConnection(context)

    def offers(self) -> dict[str, Input]:
        return {
            name: Input(
                is_event=each.event, gates=name == PRESENCE, rest=each.rest, calibrates=each.calibrate
            )
            for name, each in self.inputs.items()
        }
