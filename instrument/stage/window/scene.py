"""All that the window shows in one frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from controllers.camera.listener import Picture
from instrument.playing.loops.layer import LoopView
from instrument.stage.bill import Bill
from instrument.stage.guide import GuideView
from instrument.stage.hands import Hand
from instrument.stage.menu.menu import MenuView
from instrument.stage.picker import Picking
from instrument.stage.trail import Point
from instrument.voice.scope import Scope
from instrument.words.live.lyrics_position import LyricsView
from mappings.view import MappingView


class Billing(NamedTuple):
    """Where a set list stands."""

    place: str
    title: str
    following: str | None

    @classmethod
    def of(cls, bill: Bill) -> "Billing | None":
        pieces, after = bill.playlist.pieces, bill.playlist.playable(bill.index + 1, 1)
        if not bill.playlist.is_set_list:
            return None
        return cls(
            f"{bill.index + 1} of {len(pieces)}",
            pieces[bill.index].title,
            None if after is None else pieces[after].title,
        )


@dataclass(frozen=True)
class Scene:
    """Made anew for each frame, on the painter's thread: hand over copies of whatever keeps changing."""

    time: float
    """Seconds, on the same clock as the trail."""
    scope: Scope
    view: MappingView
    trail: Sequence[Point]
    """The latest pen reports, oldest first. y is 0 at the bottom."""
    title: str
    """The mapping's name."""
    voice: str
    notices: Sequence[str]
    """Shown for as long as they are listed, newest last."""
    keys: tuple[tuple[str, str], ...]
    """The player's own keys, such as Esc, each with what it does."""
    latency_ms: float | None = None
    """Of the sound output."""
    source: str = ""
    is_recording: bool = False
    billing: Billing | None = None
    devices: tuple[tuple[str, str], ...] = ()
    """Each, and whether it is there."""
    hands: tuple[Hand, ...] = ()
    menu: MenuView | None = None
    help: tuple[str, tuple[tuple[str, str], ...]] | None = None
    """What the mapping is, and how each thing in it is played."""
    picking: Picking | None = None
    sliders: Mapping[str, float] | None = None
    """The values that the formants' sliders hold. None hides the sliders."""
    guide: GuideView | None = None
    lyrics: LyricsView | None = None
    loop: LoopView | None = None
    picture: Picture | None = None
    invitation: tuple[bytes, ...] | None = None
    """The rows of a QR code, while there is room for a browser to play."""

    @property
    def scrolls(self) -> bool:
        """Whether the field shows pitch against time, and so is not the pen's."""
        view = self.view
        return not view.pitch_range and bool(self.guide or not (view.x_axis or view.y_axis))

    @property
    def notes(self) -> tuple[float, ...]:
        """The pitch of each note that sounds."""
        return self.scope.notes if len(self.scope.notes) > 1 else (self.scope.pitch,) * self.scope.sounding
