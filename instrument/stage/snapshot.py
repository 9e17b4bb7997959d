"""What the window, the phone page and the outputs can see of a session."""

from dataclasses import dataclass
from typing import NamedTuple

from controllers.connection import Picture
from controllers.gestures import Report
from instrument.patch.patch import MappedPatch
from instrument.playing.driver import EngineDriver, due_marks
from instrument.playing.loops.layer import LoopView
from instrument.stage.guide import GuideView
from instrument.stage.loading.selection import Selection
from instrument.stage.recent_gestures import Hand, Point
from instrument.stage.voice_editing.view import VoiceEditorView
from instrument.voice.scope import Scope, Sung
from instrument.words.live.lyrics_position import LyricsView
from mappings.changes import Change
from mappings.view import MappingView


class EquipmentStatus(NamedTuple):
    """The state of the devices and the sound output."""

    devices: tuple[tuple[str, str], ...] = ()
    """Each device's name, and whether it is there."""
    output: str | None = None
    outputs: tuple[str, ...] = ()
    latency_ms: float | None = None
    can_toggle_midi: bool = False
    has_pictures: bool = False
    picture: Picture | None = None
    invitation: tuple[bytes, ...] | None = None
    """The rows of a QR code, while there is room for a phone to play."""


@dataclass(frozen=True)
class Snapshot:
    """A session at one instant. It never changes, so any thread may keep and read it."""

    time: float
    selection: Selection
    patch: MappedPatch
    """What is playing: the selection's patch, or that of a take which is being replayed."""
    gain: float
    """In dB, as it is heard."""
    level: float
    """The player's share of the gain."""
    scope: Scope
    voice: str
    source: str
    view: MappingView
    lyrics: LyricsView | None
    singers: tuple[tuple[MappingView, LyricsView | None], ...]
    """In the order of the mapping's `singers`."""
    loop: LoopView | None
    guide: GuideView | None
    trail: tuple[Point, ...]
    hands: tuple[Hand, ...]
    held: Report
    """The latest position of every gesture, with the last that moved last."""
    is_recording: bool
    is_replaying: bool
    notices: tuple[str, ...]
    equipment: EquipmentStatus
    voice_editor: VoiceEditorView | None
    """None while the editor is closed."""
    is_voice_edited: bool
    """Whether the voice that is singing has changes that are not saved."""


class SungFeed:
    """A small snapshot of what the engine sings, for outputs that need hundreds of them a second."""

    def __init__(self, driver: EngineDriver) -> None:
        self._driver, self._marks = driver, driver.take_marks()
        self.line_of = driver.line_of

    def read(self) -> tuple[dict[int, Sung], list[Change]]:
        """Each part that sounds, and the syllables that have begun since the last call. It takes no lock."""
        engine = self._driver.engine
        return engine.sung(), due_marks(self._marks, engine.frame / engine.rate)
