"""The computer's MIDI system: its input ports by name, and how to read one.

Ports are polled, or read through a pipe. A callback would enter Python on the system's real-time thread,
and hold that up whenever the interpreter is busy.
"""

import os
import sys
from collections.abc import Hashable, Iterable, Iterator
from contextlib import closing, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Protocol

import mido

from controllers.midi.jack_port import JackPort

VIRTUAL_PORT = "Handsong"
_RTMIDI, _PYGAME = "mido.backends.rtmidi", "mido.backends.pygame"
_SEQUENCER, _ALSA_CONFIG = Path("/dev/snd/seq"), Path("/usr/share/alsa/alsa.conf")
_BOUND_SOCKETS = Path("/proc/net/unix")
_QUEUE_MESSAGES = 8192


class Port(Protocol):
    def iter_pending(self) -> Iterator[mido.Message]: ...
    def close(self) -> None: ...


class System:
    """Any of mido's back ends. Each raises errors of its own kinds."""

    has_hot_plug = True
    """If not, `rescan` finds new ports, and every port must be closed for it."""

    def __init__(self, backend: mido.Backend) -> None:
        self._backend = backend

    def names(self) -> list[str]:
        return list(self._backend.get_input_names())

    def open(self, name: str) -> Port:
        return self._backend.open_input(name)

    def open_virtual(self) -> Port:
        return self._backend.open_input(VIRTUAL_PORT, virtual=True)

    def rescan(self) -> None:
        self.close()

    def close(self) -> None:
        """Most back ends hold nothing but their ports."""


class _PortMidi(System):
    has_hot_plug = False

    def __init__(self, backend: mido.Backend) -> None:
        super().__init__(backend)
        if _ALSA_CONFIG.exists():  # pygame's own copy of ALSA looks for it where the wheel was built
            os.environ.setdefault("ALSA_CONFIG_PATH", str(_ALSA_CONFIG))

    def close(self) -> None:
        self._backend.module.midi.quit()


class _RtMidi(System):
    """Keeps one client for listing. mido makes two each time, and each reorders JACK's graph."""

    def __init__(self, api: str | None) -> None:
        import rtmidi

        self._api = getattr(rtmidi, f"API_{api or 'UNSPECIFIED'}", None)
        if self._api not in (rtmidi.API_UNSPECIFIED, *rtmidi.get_compiled_api()):
            raise OSError(f"MIDO_BACKEND asks for {api}, which python-rtmidi does not have here")
        self._is_jack = self._api == rtmidi.API_UNIX_JACK
        self._lister = self._client(f"{VIRTUAL_PORT} list")

    def _client(self, name: str) -> Any:
        import rtmidi

        return rtmidi.MidiIn(self._api, name, _QUEUE_MESSAGES)

    def names(self) -> list[str]:
        return [name for name in self._lister.get_ports() if name]

    def open(self, name: str) -> Port:
        return self._open(f"{VIRTUAL_PORT} reader", name, is_virtual=False)

    def open_virtual(self) -> Port:
        return self._open(VIRTUAL_PORT, VIRTUAL_PORT, is_virtual=True)

    def _open(self, client: str, name: str, is_virtual: bool) -> Port:
        if self._is_jack:
            port = JackPort(client, name, is_virtual)
            return _Parsed(port, port.fileno())
        return _Parsed(_RtMidiPort(self._client(client), name, is_virtual))

    def close(self) -> None:
        self._lister.delete()


class _RtMidiPort:
    def __init__(self, client: Any, name: str, is_virtual: bool) -> None:
        self._client = client
        try:
            if is_virtual:
                client.open_virtual_port(name)
            else:
                client.open_port(client.get_ports().index(name), "in")
        except Exception:
            client.delete()
            raise

    def arrivals(self) -> Iterator[bytes]:
        while arrived := self._client.get_message():
            yield bytes(arrived[0])

    def close(self) -> None:
        self._client.close_port()
        self._client.delete()


class _Parsed:
    def __init__(self, port: JackPort | _RtMidiPort, pipe: int | None = None) -> None:
        self._port, self.pipe = port, pipe

    def iter_pending(self) -> Iterator[mido.Message]:
        for arrived in self._port.arrivals():
            with suppress(ValueError):  # not MIDI
                yield mido.Message.from_bytes(arrived)

    def close(self) -> None:
        self._port.close()


def pipes_of(ports: Iterable[Port]) -> list[int]:
    """What to wait on for a message. Empty if any of the ports has to be polled."""
    pipes = [port.pipe if isinstance(port, _Parsed) else None for port in ports]
    return [] if None in pipes else [pipe for pipe in pipes if pipe is not None]


def choose_backend() -> str | None:
    """The back end that can run now, as MIDO_BACKEND would name it. Cheap, and silent where they are not."""
    asked = os.environ.get("MIDO_BACKEND")
    if asked and asked not in (_RTMIDI, _PYGAME, f"{_RTMIDI}/LINUX_ALSA", f"{_RTMIDI}/UNIX_JACK"):
        return asked
    backend = asked or (_RTMIDI if find_spec("rtmidi") else _PYGAME)
    if sys.platform != "linux":
        return backend
    if _SEQUENCER.exists() and not backend.endswith("JACK"):
        return backend
    return f"{_RTMIDI}/UNIX_JACK" if backend in (_RTMIDI, f"{_RTMIDI}/UNIX_JACK") and _jack_socket() else None


def server_state(backend: str | None) -> Hashable:
    """It changes when the back end's server starts or dies. One that crashes leaves its socket behind."""
    if sys.platform == "linux" and backend and backend.endswith("JACK") and (socket := _jack_socket()):
        with suppress(OSError):
            return socket.stat().st_mtime_ns, os.fsencode(socket) in _BOUND_SOCKETS.read_bytes()
    return None


def _jack_socket() -> Path | None:
    server = os.environ.get("JACK_DEFAULT_SERVER", "default")
    sockets = (
        f"/dev/shm/jack_{server}_{os.getuid()}_0",
        f"/dev/shm/jack-{os.getuid()}/{server}",  # JACK 1
        f"{os.environ.get('XDG_RUNTIME_DIR', '/run')}/pipewire-0",
    )
    return next((Path(socket) for socket in sockets if Path(socket).exists()), None)


def open_system(name: str | None) -> System:
    if name is None:
        raise OSError("found no ALSA sequencer (modprobe snd-seq) or JACK server that it can use")
    backend = mido.Backend(name, load=True)
    if backend.name == _RTMIDI:
        return _RtMidi(backend.api)
    return _PortMidi(backend) if backend.name == _PYGAME else System(backend)


def input_names() -> list[str]:
    """The ports that can be listened to now. Empty where MIDI does not work."""
    try:
        with closing(open_system(choose_backend())) as system:
            return system.names()
    except Exception:
        return []
