"""The interface through which `Devices` opens, reads and closes every type of device."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Protocol, TypeVar

from controllers.faults import FaultGuard
from controllers.gestures import Emit, Notify

if TYPE_CHECKING:  # these are slow to load
    from pygame.event import Event

    from controllers.web.server import Surface

HERE, ABSENT, GONE = "here", "absent", "gone"

Stray = Callable[[str, tuple[Any, ...]], None]
"""Takes the address and arguments of a message that no input takes."""


@dataclass(frozen=True)
class DeviceOptions:
    """What the command line and the running program tell the devices."""

    osc_port: int | None = None
    osc_host: str | None = None
    web_port: int | None = None
    web_host: str | None = None
    dimensions: Collection[str] = ()
    """The names that a pattern such as /handsong/{effort,tension} can reach."""
    surfaces: Callable[[], Mapping[str, "Surface"]] = dict
    """Gives what the phone page shows for each pointer of the mapping, on any thread."""
    on_stray: Stray | None = None


class Context(NamedTuple):
    """What a connection is given. It may emit and notify on any thread."""

    emit: Emit
    notify: Notify
    options: DeviceOptions = DeviceOptions()


class Picture(NamedTuple):
    """A small picture for the window, as rows of RGB bytes."""

    size: tuple[int, int]
    pixels: bytes


class Connection:
    """Reads all the devices of one type. A type overrides only what it needs."""

    def __init__(self, context: Context) -> None:
        self.emit, self.notify, self.options = context
        self.guard = FaultGuard(self.notify)

    def update(self, devices: Mapping[str, Any]) -> None:
        """Opens these devices and closes the others. One that has not changed must lose no message."""
        raise NotImplementedError

    def close(self) -> None:
        self.update({})

    def status(self, name: str) -> str | None:
        """Such as HERE, or None if only its reports can tell. Any thread may ask."""
        return None

    def release(self) -> None:
        """Forgets what is held, after a panic. It may be called on any thread, and must never wait."""

    def handle(self, event: "Event") -> None:
        """Takes each of pygame's events, if the type `reads_events`."""

    def after_events(self) -> None:
        """Is called whenever pygame's queue has been emptied."""

    def recover(self) -> None:
        """Is called when `handle` has failed, since the event may have been the end of a note."""
        self.release()

    def show_pictures(self, shows: bool) -> None:
        """Starts or stops keeping `picture` up to date."""

    @property
    def has_pictures(self) -> bool:
        return False

    @property
    def picture(self) -> Picture | None:
        return None

    @property
    def invitation(self) -> tuple[bytes, ...] | None:
        """The rows of a QR code for the window to show, while it waits for someone to join."""
        return None


class _Closable(Protocol):
    def close(self) -> None: ...


ListenerT = TypeVar("ListenerT", bound=_Closable)


class ListenerPerDevice(Connection, Generic[ListenerT]):
    """A connection that gives each device a listener of its own, so that each fails alone."""

    shares_ports = False
    """New listeners open before the old ones close, so that a port which both want stays open."""

    def __init__(self, context: Context, listen: Callable[[str, Any, Emit, Notify], ListenerT]) -> None:
        super().__init__(context)
        self._listen = listen
        self._devices: Mapping[str, Any] = {}
        self.listeners: dict[str, ListenerT] = {}
        """It is replaced and never changed, so any thread may read it."""

    def update(self, devices: Mapping[str, Any]) -> None:
        old = {
            name: each for name, each in self.listeners.items() if devices.get(name) != self._devices[name]
        }
        self.listeners = {name: each for name, each in self.listeners.items() if name not in old}
        self._devices = devices
        if not self.shares_ports:
            self._close(old)
        for name in [name for name in devices if name not in self.listeners]:
            with self.guard(f"The device '{name}'"):
                listener = self._listen(name, devices[name], self.emit, self.notify)
                self.listeners = self.listeners | {name: listener}
        if self.shares_ports:
            self._close(old)

    def _close(self, listeners: dict[str, ListenerT]) -> None:
        for name, listener in listeners.items():
            with self.guard(f"The device '{name}'"):
                listener.close()
