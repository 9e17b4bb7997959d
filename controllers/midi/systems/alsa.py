"""The ALSA sequencer, through alsa-midi."""

from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import version

import alsa_midi
from alsa_midi import EventType, MidiBytesEvent, PortCaps, PortType, SequencerClient
from alsa_midi.client import SequencerClientBase

from controllers.midi.systems.system import READER, SENDER, VIRTUAL_PORT, use_system_alsa_config

_KIND = PortType.MIDI_GENERIC | PortType.APPLICATION
_QUEUE_EVENTS = 2_000  # the most that the kernel allows


class Alsa:
    """Lists and opens MIDI ports through Linux's ALSA sequencer."""

    has_hot_plug = has_virtual_ports = True

    def __init__(self) -> None:
        use_system_alsa_config()
        self.about = f"ALSA, through alsa-midi {version('alsa-midi')}"
        self._lister = SequencerClient(f"{VIRTUAL_PORT} list")

    def input_names(self) -> list[str]:
        return list(self._ports(input=True))

    def output_names(self) -> list[str]:
        return list(self._ports(output=True))

    def open_input(self, name: str | None) -> "_Input":
        return _Input(None if name is None else self._ports(input=True)[name])

    def open_output(self, name: str | None) -> "_Output":
        return _Output(None if name is None else self._ports(output=True)[name])

    def close(self) -> None:
        self._lister.close()

    def _ports(self, **direction: bool) -> dict[str, alsa_midi.PortInfo]:
        found = self._lister.list_ports(**direction, include_no_export=False, sort=False)
        return {f"{each.client_name}:{each.name} {each.client_id}:{each.port_id}": each for each in found}


class _Input:
    def __init__(self, source: alsa_midi.PortInfo | None) -> None:
        self._is_virtual = source is None
        self._client = SequencerClient(VIRTUAL_PORT if source is None else READER)
        self._client.set_client_pool_input(_QUEUE_EVENTS)
        self.pipe: int | None = self._client._fd
        name, powers = (VIRTUAL_PORT, alsa_midi.WRITE_PORT) if source is None else ("in", PortCaps.WRITE)
        self._port = self._client.create_port(name, powers, _KIND)  # kept, or it would close
        if source is not None:
            self._port.connect_from(source)

    def arrivals(self) -> Iterator[bytes]:
        while self._client.event_input_pending(fetch_sequencer=True):
            event = self._client.event_input(prefer_bytes=True)
            if isinstance(event, MidiBytesEvent):
                yield event.midi_bytes
            elif event.type == EventType.PORT_UNSUBSCRIBED and not self._is_virtual:
                raise OSError("it was unplugged")  # it may be back, under its old name, by the next scan

    def close(self) -> None:
        self._client.close()


class _Output:
    def __init__(self, target: alsa_midi.PortInfo | None) -> None:
        self._client = SequencerClient(SENDER)
        self._port = self._client.create_port(VIRTUAL_PORT, alsa_midi.READ_PORT, _KIND)
        if target is not None:
            self._port.connect_to(target)

    def send(self, message: bytes) -> None:
        # The base class's calls drop what a full receiver cannot take, where the client's own would wait.
        with suppress(alsa_midi.ALSAError):
            SequencerClientBase.event_output(self._client, MidiBytesEvent(message), port=self._port)
        with suppress(alsa_midi.ALSAError):
            SequencerClientBase.drain_output(self._client)

    def close(self) -> None:
        self._client.close()
