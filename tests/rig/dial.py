"""A whole type of device in one file: a dial whose positions the test puts in a queue."""

import threading
from queue import SimpleQueue
from typing import ClassVar, Literal

from pydantic import Field

from controllers.connection import ListenerPerDevice
from controllers.device import Device
from controllers.gestures import Input

CLICKS = SimpleQueue()


class DialDevice(Device):
    type: Literal["dial"] = "dial"
    clicks: int = Field(default=10, ge=1, description="Dial: the clicks in a whole turn.")

    builtin: ClassVar = {"turn": Input()}

    @classmethod
    def connect(cls, context):
        return ListenerPerDevice(context, DialListener)


class DialListener:
    def __init__(self, name, device, emit, _notify):
        def read():
            for click in iter(CLICKS.get, None):
                emit({f"{name}.turn": click / device.clicks})

        self._thread = threading.Thread(target=read, daemon=True)
        self._thread.start()

    def close(self):
        CLICKS.put(None)
        self._thread.join()
