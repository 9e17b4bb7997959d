"""What the phone page shows: a surface for each tablet that a singer reads."""

from functools import lru_cache
from pathlib import PurePath

from controllers.web.server import Surface
from instrument.stage.snapshot import Snapshot
from instrument.stage.window.marks import Mark, marks_of
from instrument.words.live.lyrics_position import LyricsView
from mappings.view import MappingView

VOWELS = ["a", "e", "i", "o", "u"]


def surfaces_of(snapshot: Snapshot) -> dict[str, Surface]:
    surfaces: dict[str, Surface] = {}
    for (name, singer), (view, lyrics) in zip(
        snapshot.patch.mapping.singers.items(), snapshot.singers, strict=True
    ):
        across, up = _lines(view)
        shown = {
            "title": " · ".join(filter(None, (PurePath(singer.file.name).stem, name))),
            "across": across,
            "up": up,
            "words": _words(lyrics),
            "vowels": [] if lyrics else VOWELS,
        }
        for tablet, device in singer.devices.items():
            if device.is_pointer and tablet in singer.devices_read:
                surfaces.setdefault(tablet, Surface(singer.touches, shown))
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
