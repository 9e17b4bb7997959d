"""All that the window shows in one frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any, NamedTuple

from controllers.connection import Picture
from instrument.playing.loops.layer import LoopView
from instrument.stage.guide import GuideView
from instrument.stage.recent_gestures import Hand, Point
from instrument.stage.snapshot import Snapshot
from instrument.stage.window.overlays.learn import Picking
from instrument.stage.window.overlays.menu import MenuView
from instrument.stage.window.overlays.voice_editor import EditorScene
from instrument.voice.scope import Scope
from instrument.words.live.lyrics_position import LyricsView
from mappings.view import MappingView


class SetListPlace(NamedTuple):
    """Where a set list stands."""

    place: str
    title: str
    following: str | None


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
    gain: float = 0.0
    """In dB, with the player's level."""
    latency_ms: float | None = None
    """Of the sound output."""
    source: str = ""
    is_recording: bool = False
    set_list: SetListPlace | None = None
    devices: tuple[tuple[str, str], ...] = ()
    """Each, and whether it is there."""
    hands: tuple[Hand, ...] = ()
    menu: MenuView | None = None
    help: tuple[str, tuple[tuple[str, str], ...]] | None = None
    """What the mapping is, and how each thing in it is played."""
    voice_editor: EditorScene | None = None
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


def scene_of(now: Snapshot, **window_fields: Any) -> Scene:
    """`window_fields` are those that the session does not know: the keys, the notices and the overlays."""
    return Scene(
        time=now.time,
        scope=now.scope,
        view=now.view,
        trail=now.trail,
        title=PurePath(now.patch.mapping.file.name).stem,
        voice=f"{now.voice} (edited)" if now.is_voice_edited else now.voice,
        gain=now.gain,
        latency_ms=now.equipment.latency_ms,
        source=PurePath(now.source).stem,
        is_recording=now.is_recording,
        set_list=_place_in_set_list(now),
        devices=now.equipment.devices,
        hands=now.hands,
        guide=now.guide,
        lyrics=now.lyrics,
        loop=now.loop,
        picture=now.equipment.picture,
        invitation=now.equipment.invitation,
        **window_fields,
    )


def _place_in_set_list(now: Snapshot) -> SetListPlace | None:
    playlist, index = now.selection.playlist, now.selection.index
    if not playlist.is_set_list:
        return None
    pieces, after = playlist.pieces, playlist.playable(index + 1, 1)
    following = None if after is None else pieces[after].title
    return SetListPlace(f"{index + 1} of {len(pieces)}", pieces[index].title, following)
