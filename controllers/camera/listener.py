"""One camera of a mapping: starts its process, and turns what that sees into gestures."""

import base64
import json
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import Any

from controllers.camera.settings import HAND_INPUTS, SECOND_HAND, CameraDevice
from controllers.connection import ABSENT, GONE, HERE, ListenerPerDevice, Picture
from controllers.gestures import LOST, Emit, Notify

_MISSES = 3  # pictures in a row: one blurred one must not end a note
_FROZEN_SECONDS = 0.7


class CameraListener:
    """Runs one camera's process. It emits and notifies on threads of its own."""

    def __init__(self, name: str, device: CameraDevice, emit: Emit, notify: Notify) -> None:
        self._name, self._emit, self._notify = name, emit, notify
        self._prefixes = ("", SECOND_HAND) if device.requested else ("",)
        self._misses = dict.fromkeys(self._prefixes, _MISSES)
        self._fault, self._seen_at, self._shows = "", 0.0, False
        self.picture: Picture | None = None
        self._lock, self._closing = threading.Lock(), threading.Event()
        arguments = device.name or "", device.pictures or "", str(len(self._prefixes))
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "controllers.camera.process", *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYGAME_HIDE_SUPPORT_PROMPT": "1", "OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,
        )
        self._threads = [
            threading.Thread(target=each, name="camera", daemon=True) for each in (self._read, self._watch)
        ]
        for thread in self._threads:
            thread.start()

    @property
    def is_seeing(self) -> bool:
        return time.monotonic() - self._seen_at < _FROZEN_SECONDS

    @property
    def status(self) -> str:
        return HERE if self.is_seeing else GONE if self._seen_at else ABSENT

    def show(self, shows: bool) -> None:
        """Pictures leave its process only while they are asked for."""
        assert self._process.stdin
        if shows == self._shows:
            return
        self._shows, self.picture = shows, None
        with suppress(OSError, ValueError):
            self._process.stdin.write(b"show\n" if shows else b"hide\n")
            self._process.stdin.flush()

    def close(self) -> None:
        self._closing.set()
        self._process.kill()
        for thread in self._threads:
            thread.join(2)
        with suppress(OSError), self._process:  # this closes its pipes
            self._lose_all()

    def _read(self) -> None:
        for line in self._process.stdout or ():
            with suppress(ValueError):  # a library's chatter
                self._on_message(json.loads(line))
        if not self._closing.is_set():
            self._on_message({"fault": "the camera's process has ended. Start again to have it back."})

    def _watch(self) -> None:
        """A camera that is pulled out may only fall silent."""
        while not self._closing.wait(_FROZEN_SECONDS / 4):
            if not self.is_seeing:
                self._lose_all()

    def _on_message(self, message: dict[str, Any]) -> None:
        if "hands" in message:
            self._fault, self._seen_at = "", time.monotonic()
            self._report(message["hands"])
        elif "pixels" in message and self._shows:
            self.picture = Picture(tuple(message["size"]), base64.b64decode(message["pixels"]))
        elif message.get("fault", self._fault) != self._fault:
            self._fault = message["fault"]
            self._notify(f"{self._name}: {self._fault.rstrip('.')}. The rest plays on.")

    def _lose_all(self) -> None:
        for _ in range(_MISSES):
            self._report([None] * len(self._prefixes))

    def _report(self, hands: list[dict[str, float] | None]) -> None:
        with self._lock:
            report: dict[str, float] = {}
            gone = []
            for prefix, hand in zip(self._prefixes, hands, strict=True):
                self._misses[prefix] = 0 if hand else self._misses[prefix] + 1
                report |= {
                    f"{self._name}.{prefix}{key}": round(value, 5) for key, value in (hand or {}).items()
                }
                if self._misses[prefix] == _MISSES:
                    report[f"{self._name}.{prefix}presence"] = 0.0
                    gone += [f"{self._name}.{prefix}{key}" for key in HAND_INPUTS if key != "presence"]
            if report:
                self._emit(report)
            if gone:
                self._emit({LOST: " ".join(gone)})


class CameraConnection(ListenerPerDevice[CameraListener]):
    """Keeps a listener for each camera, and offers their pictures."""

    def status(self, name: str) -> str | None:
        return camera.status if (camera := self.listeners.get(name)) else None

    def show_pictures(self, shows: bool) -> None:
        for camera in self.listeners.values():
            camera.show(shows)

    @property
    def has_pictures(self) -> bool:
        return bool(self.listeners)

    @property
    def picture(self) -> Picture | None:
        return next(filter(None, (each.picture for each in self.listeners.values())), None)
