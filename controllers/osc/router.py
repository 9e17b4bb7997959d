"""From the packets that waited on a port to as few reports as keep every press and release."""

from collections.abc import Collection, Iterable
from typing import Any

from controllers.connection import Stray
from controllers.gestures import DIRECT, LOST, PANIC, Aside, Emit, Notify
from controllers.osc.heartbeat import Heartbeat
from controllers.osc.packets import Message, read_packet
from controllers.osc.patterns import is_pattern
from controllers.osc.receiver import DIRECT_CONTROLS, Gestures, Receiver, read_direct
from controllers.osc.settings import OscDevice
from userfiles.errors import unknown

_MOST_NOTICES = 16
_OWN = f"/{DIRECT}/"


class Router:
    """Hands the messages on one port to the devices that share it."""

    def __init__(self, emit: Emit, notify: Notify, stray: Stray | None, dimensions: Collection[str]) -> None:
        self._emit, self._notify, self._stray, self._dimensions = emit, notify, stray, dimensions
        self._receivers: list[Receiver] = []
        self._direct = Heartbeat()
        self._notices: set[str] = set()

    def update(self, devices: dict[str, OscDevice]) -> None:
        """From any thread. A device that has not changed keeps its state."""
        known = {each.name: each for each in self._receivers if each.device == devices.get(each.name)}
        self._receivers = [known.get(name) or Receiver(name, device) for name, device in devices.items()]

    def route(self, packets: Iterable[tuple[bytes, str]], now: float) -> None:
        """Takes each packet with its sender's address, oldest first. With none, it notices silence."""
        report: Gestures = {}
        strays: dict[str, tuple[Any, ...]] = {}
        for packet, sender in packets:
            receivers = [each for each in self._receivers if each.admits(sender)]
            for message in self._messages(packet, sender, bool(receivers)):
                gestures = self._gestures(message, receivers, now)
                if gestures is None:
                    strays[message.address] = message.arguments
                else:
                    report = self._merged(report, gestures)
        for receiver in self._receivers:
            report = self._merged(report, receiver.release_if_silent(now))
        if report:
            self._emit(report)
        for name, heartbeat in [
            (DIRECT, self._direct),
            *((each.name, each.heartbeat) for each in self._receivers),
        ]:
            if heartbeat.has_stopped(now):
                self._emit({LOST: name})
                self._notify(Aside(f"{name}: its stream of OSC has stopped. It plays again when it is back."))
        if self._stray:
            for address, arguments in strays.items():
                self._stray(address, arguments)

    def quiet_sensors(self, now: float) -> list[str]:
        return [each.name for each in self._receivers if each.heartbeat.is_quiet_sensor(now)]

    def notify_once(self, sentence: str) -> None:
        """Once, however often the cause comes back."""
        if sentence not in self._notices and len(self._notices) < _MOST_NOTICES:
            self._notices.add(sentence)
            self._notify(sentence)

    def _messages(self, packet: bytes, sender: str, is_admitted: bool) -> list[Message]:
        if not is_admitted:
            self.notify_once(f"OSC from {sender} is ignored. To let it play, add it to the device's 'allow'.")
            return []
        messages, is_whole = read_packet(packet)
        if not is_whole:
            self.notify_once(f"{sender} sent something that is not valid OSC, which is ignored.")
        return messages

    def _gestures(self, message: Message, receivers: list[Receiver], now: float) -> Gestures | None:
        gestures = read_direct(message, self._dimensions) or None
        if gestures:
            self._direct.on_message(message.address, dict(gestures), now)
        for receiver in receivers:
            if (own := receiver.read(message, now)) is not None:
                gestures = (gestures or {}) | own
        if message.address.startswith(_OWN) and self._dimensions:
            self._check_own(message, gestures)
        return gestures

    def _check_own(self, message: Message, gestures: Gestures | None) -> None:
        name = message.address.removeprefix(_OWN)
        is_taken = any(not each.startswith(f"{DIRECT}.") for each in gestures or ())
        if is_taken or (gestures and is_pattern(name)) or name == "panic":
            return
        if name not in self._dimensions and name not in DIRECT_CONTROLS:
            fix = unknown("dimension", name, [*self._dimensions, *DIRECT_CONTROLS]).message.partition("'. ")[
                2
            ]
            self.notify_once(f"The OSC address {message.address[:80]} means nothing here. {fix}")
        elif not gestures:
            self.notify_once(f"{message.address} needs a number or a name. It never takes a file's path.")

    def _merged(self, report: Gestures, newer: Gestures) -> Gestures:
        if PANIC in report or any(
            name in report and _is_edge(report[name], value) for name, value in newer.items()
        ):
            self._emit(report)
            return newer
        for name in newer:
            report.pop(name, None)  # so that the last one moved comes last
        report.update(newer)
        return report


def _is_edge(old: float | str, new: float | str) -> bool:
    """Events, presses and releases must each be heard. Of positions, only the newest matters."""
    return isinstance(old, str) or isinstance(new, str) or (old == 0) != (new == 0)
