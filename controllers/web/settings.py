"""The phone page as a type of device. Only `--web` opens it, and it reports as the mapping's pointers."""

from typing import Literal, Self

from controllers.connection import Connection, Context, DeviceOptions
from controllers.device import Device
from controllers.osc.access import EVERY_INTERFACE, Address, parse_host


class WebDevice(Device):
    """The address and port that the page is served on."""

    type: Literal["web"] = "web"
    host: Address
    port: int

    is_option = True

    @classmethod
    def to_open(cls, devices: dict[str, Self], options: DeviceOptions) -> dict[str, Self]:
        host = EVERY_INTERFACE if options.web_host is None else parse_host(options.web_host, "--web-host")
        return {} if options.web_port is None else {"page": cls(host=host, port=options.web_port)}

    @classmethod
    def connect(cls, context: Context) -> Connection:
        from controllers.web.connection import WebConnection

        return WebConnection(context)
