"""Opens the phone page, and invites players to it with a QR code."""

from collections.abc import Mapping

import segno

from controllers.connection import Connection
from controllers.gestures import Aside
from controllers.web.server import WebServer
from controllers.web.settings import WebDevice

_HALVES = "█▄▀ "  # light on a dark terminal


class WebConnection(Connection):
    """Runs the page's server. `update` raises InputError if the port cannot open."""

    _server: WebServer | None = None
    _code: tuple[bytes, ...] = ()

    def update(self, devices: Mapping[str, WebDevice]) -> None:
        self.close()
        for page in devices.values():
            self._server = server = WebServer(page.host, page.port, self.emit, self.options.surfaces)
            server.start()
            self._code = tuple(bytes(row) for row in segno.make_qr(server.address).matrix_iter(border=3))
            try:
                self.notify(Aside(_as_text(self._code)))
            except UnicodeError:
                self.notify(Aside("This terminal cannot draw the code. The window shows it."))
            self.notify(Aside(f"To play from a browser, open {server.address}"))

    def close(self) -> None:
        server, self._server = self._server, None
        if server:
            server.close()

    def release(self) -> None:
        if server := self._server:
            server.interrupt()

    @property
    def invitation(self) -> tuple[bytes, ...] | None:
        """It goes once each surface has a player, since an audience may see the window."""
        server = self._server
        return self._code if server and server.players < len(self.options.surfaces()) else None


def _as_text(code: tuple[bytes, ...]) -> str:
    rows = [*code, code[0]]
    return "\n".join(
        "".join(_HALVES[top + 2 * bottom] for top, bottom in zip(upper, lower, strict=True))
        for upper, lower in zip(rows[::2], rows[1::2], strict=False)
    )
