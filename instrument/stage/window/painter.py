"""Paints a scene, panel by panel, and says which parts of the picture changed."""

import math
from collections.abc import Callable, Hashable, Sequence
from contextlib import nullcontext

import pygame

from controllers.faults import FaultGuard
from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas, Tiles, areas_of
from instrument.stage.window.layout import lay_out
from instrument.stage.window.panel import Panel
from instrument.stage.window.panels.axes import Axes
from instrument.stage.window.panels.devices import DevicesPanel
from instrument.stage.window.panels.formants import Formants
from instrument.stage.window.panels.glove import Glove
from instrument.stage.window.panels.help import Help
from instrument.stage.window.panels.insets import Insets
from instrument.stage.window.panels.keys import Keys
from instrument.stage.window.panels.learn import Learn
from instrument.stage.window.panels.level import Level
from instrument.stage.window.panels.loop import LoopPanel
from instrument.stage.window.panels.menu import MenuPanel
from instrument.stage.window.panels.meters import Meters
from instrument.stage.window.panels.note_lines import NoteLines
from instrument.stage.window.panels.notices import NoticesPanel
from instrument.stage.window.panels.pitch_line import PitchLine
from instrument.stage.window.panels.pulse import Pulse
from instrument.stage.window.panels.results import Results
from instrument.stage.window.panels.spectrum import Spectrum
from instrument.stage.window.panels.title import Title
from instrument.stage.window.panels.tracing import Tracing
from instrument.stage.window.panels.trail import TrailPanel
from instrument.stage.window.panels.tuner import Tuner
from instrument.stage.window.panels.voice_editor import VoiceEditorPanel
from instrument.stage.window.panels.vowel_space import VowelSpace
from instrument.stage.window.panels.words import Words
from instrument.stage.window.scene import Scene

PANELS = (
    NoteLines,
    Axes,
    PitchLine,
    Glove,
    Tracing,
    Words,
    Results,
    Title,
    Tuner,
    Level,
    LoopPanel,
    Insets,
    DevicesPanel,
    Meters,
    VowelSpace,
    Pulse,
    Spectrum,
    Keys,
    TrailPanel,
    Formants,
    Learn,
    VoiceEditorPanel,
    Help,
    MenuPanel,
    NoticesPanel,
)
"""From back to front."""
SLOW_SECONDS = 0.04
"""How long what panels paint slowly is kept: three frames."""


class Painter:
    """Paints scenes at one size. With no `guard`, a fault in a panel is raised."""

    def __init__(
        self,
        size: tuple[int, int],
        with_panels: bool = True,
        panels: Sequence[type[Panel]] = PANELS,
        guard: FaultGuard | None = None,
    ) -> None:
        self._guard = guard
        self._canvas = Canvas(size)
        self.surface = self._canvas.surface
        layout = lay_out(self._canvas, with_panels)
        self._cards = layout.cards if with_panels else {}
        self._panels = [
            kind(self._canvas, layout)
            for kind in panels
            if kind.fits(layout) and (with_panels or not kind.can_hide)
        ]
        self._backdrop, self._with_slow = pygame.Surface(size, depth=32), pygame.Surface(size, depth=32)
        self._still_keys: list[Hashable] | None = None
        self._slow_tiles, self._slow_time = self._canvas.touched.copy(), -math.inf

    def card_corner(self, name: str) -> pygame.FRect:
        """The right end of a card's title, in shares of the window. Empty if the card is not shown."""
        card, (width, height) = self._cards.get(name, pygame.Rect()), self.surface.get_size()
        corner = pygame.FRect(0, 0, 0.35 * card.width / width, 0.25 * card.height / height)
        return corner.move_to(topright=(card.right / width, card.top / height))

    def paint(self, scene: Scene) -> list[pygame.Rect]:
        """Bring `surface` up to date, and return the areas that may differ from the frame before."""
        canvas = self._canvas
        still_keys = [self._attempt(panel, panel.still_key, scene) for panel in self._panels]
        if still_keys != self._still_keys:
            self._still_keys, self._slow_time = still_keys, -math.inf
            self._paint_backdrop(scene)
        changed = canvas.take_touched()
        if 0 < scene.time - self._slow_time < SLOW_SECONDS:
            self._copy(changed, self._with_slow, self.surface)
        else:
            changed |= self._paint_slow(scene, changed)
        for panel in self._panels:
            self._attempt(panel, panel.paint, scene)
        return [area.clip(canvas.rect) for area in areas_of(changed | canvas.touched)]

    def _paint_backdrop(self, scene: Scene) -> None:
        width, height = self._canvas.rect.size
        for top in range(0, height, 8):
            self._canvas.box(palette.night(top / height), 0, top, width, 8)
        for panel in self._panels:
            self._attempt(panel, panel.paint_still, scene)
        self._copy(self._canvas.touched, self.surface, self._backdrop)
        self._slow_tiles = self._canvas.touched.copy()

    def _paint_slow(self, scene: Scene, stale: Tiles) -> Tiles:
        """Returns the tiles of the old slow picture and of the new."""
        self._copy(stale | self._slow_tiles, self._backdrop, self.surface)
        for panel in self._panels:
            self._attempt(panel, panel.paint_slow, scene)
        before, self._slow_tiles, self._slow_time = self._slow_tiles, self._canvas.take_touched(), scene.time
        self._copy(before | self._slow_tiles, self.surface, self._with_slow)
        return before | self._slow_tiles

    def _copy(self, tiles: Tiles, source: pygame.Surface, target: pygame.Surface) -> None:
        for area in areas_of(tiles):
            target.blit(source, area, area)
            self._canvas.give_way()

    def _attempt(self, panel: Panel, step: Callable[[Scene], Hashable], scene: Scene) -> Hashable:
        """A fault in one panel must not end a performance. It is told once, and the panel tried again."""
        with self._guard(f"Drawing the {type(panel).__name__} panel") if self._guard else nullcontext():
            return step(scene)
        return None
