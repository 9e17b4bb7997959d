"""CoreMIDI and Windows' MIDI, through RtMidi: python-rtmidi where it has wheels, and else supriya-midi."""

import re
import sys
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import version
from importlib.util import find_spec
from typing import Any

from controllers.midi.systems.system import READER, SENDER, VIRTUAL_PORT
from controllers.muting import muted_libraries

_BINDINGS = {"rtmidi": "python-rtmidi", "supriya_midi": "supriya-midi"}
_QUEUE_MESSAGES = 8_192
PLACE_IN_LIST = re.compile(r" \d+$")
"""On Windows RtMidi adds this to each name, so it changes when another device is unplugged."""


def find_binding() -> str | None:
    return next((module for module in _BINDINGS if find_spec(module)), None)


class RtMidi:
    """Lists and opens MIDI ports through RtMidi."""

    has_hot_plug = True

    def __init__(self, api: str | None = None) -> None:
        """`api` is RtMidi's name for a system, such as MACOSX_CORE."""
        if (binding := find_binding()) is None:
            raise OSError("it has no binding here (pip install --pre supriya-midi)")
        self._module = module = import_module(binding)
        api = api or "UNSPECIFIED"
        self._api = getattr(getattr(module, "RtMidiAPI", None), api, getattr(module, f"API_{api}", None))
        if self._api is None:
            raise OSError(f"MIDO_BACKEND asks for {api}, which RtMidi does not have")
        self._is_windows = sys.platform == "win32"
        self.has_virtual_ports = not self._is_windows
        self._lister = self._reader(f"{VIRTUAL_PORT} list")
        system = module.get_api_display_name(self._lister.get_current_api())
        self.about = f"{system}, through {_BINDINGS[binding]} {version(_BINDINGS[binding])}"

    def input_names(self) -> list[str]:
        return list(self._places(self._lister))

    def output_names(self) -> list[str]:
        client = self._sender()
        try:
            return list(self._places(client))
        finally:
            client.delete()

    def open_input(self, name: str | None) -> "_Port":
        client = self._reader(VIRTUAL_PORT if name is None else READER)
        client.ignore_types(sysex=True, timing=False, active_sense=True)
        return self._open(client, name)

    def open_output(self, name: str | None) -> "_Port":
        return self._open(self._sender(), name)

    def close(self) -> None:
        self._lister.delete()

    def _reader(self, name: str) -> Any:
        with muted_libraries():
            return self._module.MidiIn(self._api, name, _QUEUE_MESSAGES)

    def _sender(self) -> Any:
        with muted_libraries():
            return self._module.MidiOut(self._api, SENDER)

    def _places(self, client: Any) -> dict[str, int]:
        places: dict[str, int] = {}
        for place, given in enumerate(client.get_ports()):
            name = first = PLACE_IN_LIST.sub("", given or "") if self._is_windows else given
            twins = 1
            while name in places:
                name = f"{first} #{(twins := twins + 1)}"
            if name:
                places[name] = place
        return places

    def _open(self, client: Any, name: str | None) -> "_Port":
        try:
            if name is None:
                client.open_virtual_port(VIRTUAL_PORT)
            else:
                client.open_port(self._places(client)[name], VIRTUAL_PORT)
        except Exception:
            client.delete()
            raise
        return _Port(client)


class _Port:
    pipe: int | None = None

    def __init__(self, client: Any) -> None:
        self._client = client

    def arrivals(self) -> Iterator[bytes]:
        while arrived := self._client.get_message():
            yield bytes(arrived[0])

    def send(self, message: bytes) -> None:
        self._client.send_message(list(message))

    def close(self) -> None:
        self._client.close_port()
        self._client.delete()
