"""The browser's side of the stage: what its page shows, and the code that invites it."""

from functools import lru_cache
from pathlib import PurePath
from typing import Self

import segno

from controllers.gestures import Emit, Notify
from controllers.osc.access import EVERY_INTERFACE, parse_host
from controllers.web.server import Surface, WebServer
from instrument.patch.setup import LiveOptions
from instrument.stage.performance import Performance
from instrument.stage.window.marks import Mark, marks_of
from instrument.words.live.lyrics_position import LyricsView
from mappings.routes.routes import gestures_of
from mappings.view import MappingView

VOWELS = ["a", "e", "i", "o", "u"]
_HALVES = "█▄▀ "  # light on a dark terminal


class Web:
    """A context manager. Raises InputError if its port cannot open."""

    def __init__(self, venue: LiveOptions, performance: Performance, emit: Emit, say: Notify) -> None:
        host = EVERY_INTERFACE if venue.web_host is None else parse_host(venue.web_host, "--web-host")
        self._performance, self._say = performance, say
        self._server = WebServer(host, venue.web or 0, emit, self._surfaces)
        self._code = tuple(bytes(row) for row in segno.make_qr(self._server.address).matrix_iter(border=3))

    def __enter__(self) -> Self:
        self._server.start()
        rows = [*self._code, self._code[0]]
        try:
            for upper, lower in zip(rows[::2], rows[1::2], strict=False):
                self._say(
                    "".join(_HALVES[top + 2 * bottom] for top, bottom in zip(upper, lower, strict=True))
                )
        except UnicodeError:
            self._say("This terminal cannot draw the code. The window shows it.")
        self._say(f"To play from a browser, open {self._server.address}")
        return self

    def __exit__(self, *_error: object) -> None:
        self._server.close()

    @property
    def invitation(self) -> tuple[bytes, ...] | None:
        """It goes once each tablet has a player, since an audience may see the window."""
        mapping = self._performance.patch.mapping
        tablets = sum(each.type == "tablet" for each in mapping.devices.values()) if mapping else 0
        return self._code if self._server.players < tablets else None

    def _surfaces(self) -> dict[str, Surface]:
        surfaces: dict[str, Surface] = {}
        for name, mapping, view, lyrics in self._performance.singers():
            read = {each.partition(".")[0] for route in mapping.routes for each in gestures_of(route)}
            read.update(
                each.partition(".")[0] for device in mapping.devices.values() for each in device.sources
            )
            across, up = _lines(view)
            title = " · ".join(filter(None, (PurePath(mapping.file.name).stem, name)))
            shown = {
                "title": title,
                "across": across,
                "up": up,
                "words": _words(lyrics),
                "vowels": [] if lyrics else VOWELS,
            }
            for tablet, device in mapping.devices.items():
                if device.type == "tablet" and tablet in read:
                    surfaces.setdefault(tablet, Surface(mapping.touches, shown))
        return surfaces


@lru_cache(maxsize=16)
def _lines(view: MappingView) -> tuple[list[Mark], list[Mark]]:
    across, up = (marks_of(axis, view) if axis else [] for axis in (view.x_axis, view.y_axis))
    return across, [each for each in up if each.weight]


def _words(lyrics: LyricsView | None) -> list[tuple[str, str]]:
    if not lyrics:
        return []
    kind = "sung" if lyrics.is_sung else "next"
    return [(each.caption, kind * (place == lyrics.place)) for place, each in enumerate(lyrics.line) if each]
