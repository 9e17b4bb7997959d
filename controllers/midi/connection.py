"""Connects the mapping's MIDI devices to the computer's ports."""

from controllers.connection import HERE, ListenerPerDevice
from controllers.midi.listener import MidiListener


class MidiConnection(ListenerPerDevice[MidiListener]):
    """Keeps a listener for each MIDI device."""

    shares_ports = True

    def status(self, name: str) -> str | None:
        return HERE if (listener := self.listeners.get(name)) and listener.has_port else None

    def release(self) -> None:
        for listener in self.listeners.values():
            listener.release()
