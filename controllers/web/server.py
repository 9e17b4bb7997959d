"""Serves the page and its socket, to whoever has the secret in its address."""

import hmac
import json
import logging
import secrets
import socket
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path
from typing import Any, NamedTuple

from websockets.datastructures import Headers
from websockets.exceptions import ConnectionClosed
from websockets.http11 import Request, Response
from websockets.sync.server import ServerConnection, serve

from controllers.gestures import DIRECT, Emit
from controllers.osc.access import Address, network_addresses
from controllers.web.touches import Touches, read_message
from userfiles.errors import InputError

MOST_PLAYERS, LARGEST_MESSAGE, MOST_MESSAGES_A_SECOND = 8, 512, 1_500
SILENT_SECONDS = 0.7
"""The page speaks five times a second, so after this long it is gone."""
_SHOW_SECONDS, _GONE_SECONDS = 0.1, 4.0
_PAGE = Path(__file__).parent / "page"
_FILES = {
    "": ("index.html", "text/html"),
    "surface.js": ("surface.js", "text/javascript"),
    "surface.css": ("surface.css", "text/css"),
}
_GUARDS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self' ws:; img-src data:; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Connection": "close",
}
_QUIET = logging.Logger("web", logging.CRITICAL)  # a stranger's knocking must not fill the terminal


class Surface(NamedTuple):
    """What the page shows for one tablet, and how many more fingers than one may play it."""

    more_fingers: int
    shown: dict[str, Any]
    """What the page draws. Its `vowels` are the only ones that it may ask for."""


class WebServer:
    """Serves the page, and gives each browser that joins one of the surfaces to play."""

    def __init__(
        self, host: Address, port: int, emit: Emit, surfaces: Callable[[], Mapping[str, Surface]]
    ) -> None:
        """`surfaces` gives one for each of the mapping's tablets, on any thread."""
        self._emit, self._surfaces, self._secret = emit, surfaces, secrets.token_urlsafe(12)
        self._lock = threading.Lock()
        self._players: dict[ServerConnection, str] = {}
        self._panics = 0
        try:
            family = socket.AF_INET6 if host.version == 6 else socket.AF_INET
            listening = socket.create_server((str(host), port), family=family)
        except OSError as error:
            raise InputError(
                f"the web port {port} cannot open ({error.strerror}). Check --web and --web-host."
            ) from None
        name = network_addresses()[0] if host.is_unspecified else f"[{host}]" if host.version == 6 else host
        self.address = f"http://{name}:{listening.getsockname()[1]}/{self._secret}/"
        self._server = serve(
            self._play,
            sock=listening,
            process_request=self._answer,
            server_header=None,
            compression=None,
            open_timeout=3,
            close_timeout=0.2,
            ping_interval=None,
            max_size=LARGEST_MESSAGE,
            logger=_QUIET,
        )
        self._thread = threading.Thread(target=self._server.serve_forever, name="web", daemon=True)

    @property
    def players(self) -> int:
        return len(self._players)

    def start(self) -> None:
        self._thread.start()

    def interrupt(self) -> None:
        """Every finger that is down must lift before it sounds again. This takes no lock."""
        self._panics += 1

    def close(self) -> None:
        self._server.shutdown()
        for connection in list(self._players):
            connection.close()

    def _answer(self, connection: ServerConnection, request: Request) -> Response | None:
        secret, slash, name = request.path.partition("?")[0].removeprefix("/").partition("/")
        if not hmac.compare_digest(secret.encode(errors="replace"), self._secret.encode()):
            return _response(HTTPStatus.NOT_FOUND, b"Scan the code in Handsong's window again.\n")
        if not slash:
            return _response(HTTPStatus.FOUND, b"", Location=f"/{self._secret}/")
        if name in _FILES:
            return _response(HTTPStatus.OK, (_PAGE / _FILES[name][0]).read_bytes(), _FILES[name][1])
        origins, hosts = request.headers.get_all("Origin"), request.headers.get_all("Host")
        if name != "socket" or len(hosts) != 1 or origins != [f"http://{hosts[0]}"]:
            return _response(HTTPStatus.FORBIDDEN if name == "socket" else HTTPStatus.NOT_FOUND, b"")
        return None

    def _play(self, connection: ServerConnection) -> None:
        with self._lock:
            is_full = len(self._players) >= MOST_PLAYERS
            if not is_full:
                self._players[connection] = ""
        if is_full:
            connection.close(1013, f"{MOST_PLAYERS} are playing already.")
            return
        player = _Player(self._emit)
        threading.Thread(target=self._show, args=(connection, player), name="web", daemon=True).start()
        try:
            with suppress(ConnectionClosed):
                player.listen(connection, lambda: self._panics)
        finally:
            player.assign("", Surface(0, {}), is_leaving=True)
            with self._lock:
                del self._players[connection]

    def _show(self, connection: ServerConnection, player: "_Player") -> None:
        """Apart, so that a phone which has stopped reading cannot keep its note from ending."""
        told: dict[str, Any] = {}
        with suppress(ConnectionClosed):
            while True:
                surfaces = self._surfaces()
                with self._lock:
                    if connection not in self._players:
                        return
                    if self._players[connection] not in surfaces:
                        self._players[connection] = min(
                            surfaces, key=list(self._players.values()).count, default=""
                        )
                    tablet = self._players[connection]
                surface = surfaces.get(tablet, Surface(0, {"title": "This mapping has no tablet to play."}))
                player.assign(tablet, surface)
                changed = {
                    key: value
                    for key, value in surface.shown.items()
                    if key not in told or told[key] != value
                }
                told |= changed
                # Even if it is empty, so that the page knows the line is up.
                connection.send(json.dumps(changed))
                time.sleep(_SHOW_SECONDS)


class _Player:
    def __init__(self, emit: Emit) -> None:
        self._emit, self._lock, self._has_left = emit, threading.Lock(), False
        self._touches = Touches("", 0)
        self._vowels: list[str] = []

    def assign(self, tablet: str, surface: Surface, is_leaving: bool = False) -> None:
        with self._lock:
            if not self._has_left and (tablet, surface.more_fingers) != (
                self._touches.tablet,
                self._touches.more_fingers,
            ):
                self._release()
                self._touches.tablet, self._touches.more_fingers = tablet, surface.more_fingers
            self._vowels, self._has_left = surface.shown.get("vowels", []), self._has_left or is_leaving

    def listen(self, connection: ServerConnection, count_panics: Callable[[], int]) -> None:
        heard, second, count, panics = time.monotonic(), 0, 0, count_panics()
        while time.monotonic() - heard < _GONE_SECONDS:
            try:
                message = read_message(connection.recv(SILENT_SECONDS))
            except TimeoutError:
                with self._lock:
                    self._release()
                continue
            heard = time.monotonic()
            second, count = int(heard), count + 1 if int(heard) == second else 1
            if count > MOST_MESSAGES_A_SECOND:
                return
            with self._lock:
                before, panics = panics, count_panics()
                if panics != before and (lifted := self._touches.interrupt()):
                    self._emit(lifted)
                if message.get("vowel") in self._vowels:
                    self._emit({f"{DIRECT}.vowel": str(message["vowel"])})
                elif self._touches.tablet and (report := self._touches.on_message(message)):
                    self._emit(report)

    def _release(self) -> None:
        if report := self._touches.release():
            self._emit(report)


def _response(status: HTTPStatus, body: bytes, kind: str = "text/plain", **more: str) -> Response:
    headers = {**_GUARDS, **more, "Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
    return Response(status, status.phrase, Headers(headers), body)
