"""Paints a stage, panel by panel, and says which parts of the picture changed."""

import logging
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

import pygame

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas, areas_of, strips
from instrument.stage.window.layout import lay_out
from instrument.stage.window.panel import Panel, SignalCard
from instrument.stage.window.panels.formants import Formants
from instrument.stage.window.panels.keys import Keys
from instrument.stage.window.panels.learn import Learn
from instrument.stage.window.panels.meters import Meters
from instrument.stage.window.panels.note_lines import NoteLines
from instrument.stage.window.panels.notices import Notices
from instrument.stage.window.panels.pitch_line import PitchLine
from instrument.stage.window.panels.pulse import Pulse
from instrument.stage.window.panels.results import Results
from instrument.stage.window.panels.spectrum import Spectrum
from instrument.stage.window.panels.title import Title
from instrument.stage.window.panels.tracing import Tracing
from instrument.stage.window.panels.trail import Trail
from instrument.stage.window.panels.tuner import Tuner
from instrument.stage.window.panels.vowel_space import VowelSpace
from instrument.stage.window.panels.words import Words
from instrument.stage.window.stage import Stage

PANELS = (
    NoteLines,
    PitchLine,
    Tracing,
    Words,
    Results,
    Title,
    Tuner,
    Meters,
    VowelSpace,
    Pulse,
    Spectrum,
    Keys,
    Trail,
    Formants,
    Learn,
    Notices,
)
"""From back to front."""

log = logging.getLogger(__name__)


class Painter:
    def __init__(
        self, size: tuple[int, int], with_panels: bool = True, panels: Sequence[type[Panel]] = PANELS
    ) -> None:
        self._canvas = Canvas(size)
        self.surface = self._canvas.surface
        layout = lay_out(self._canvas, with_panels)
        self._panels = [kind(self._canvas, layout) for kind in panels if with_panels or not kind.can_hide]
        self._backdrop = pygame.Surface(size, depth=32)
        self._still_keys: list[Hashable] | None = None
        self._faults: dict[Panel, str] = {}

    def paint(self, stage: Stage) -> list[pygame.Rect]:
        """Bring `surface` up to date, and return the areas that may differ from the frame before."""
        canvas = self._canvas
        still_keys = [self._attempt(panel, panel.still_key, stage) for panel in self._panels]
        if still_keys != self._still_keys:
            self._still_keys = still_keys
            self._paint_backdrop(stage)
        else:
            for area in areas_of(canvas.touched):
                self.surface.blit(self._backdrop, area, area)
                canvas.give_way()
        for panel in self._panels:
            if isinstance(panel, SignalCard) and self._attempt(panel, panel.renew, stage):
                self._backdrop.blit(self.surface, panel.signal_area, panel.signal_area)
        wiped = canvas.touched.copy()
        canvas.touched[:] = False
        if self._faults:
            stage = replace(stage, notices=[*self._faults.values(), *stage.notices])
        for panel in self._panels:
            self._attempt(panel, panel.paint, stage)
        return [area.clip(canvas.rect) for area in areas_of(wiped | canvas.touched)]

    def _paint_backdrop(self, stage: Stage) -> None:
        width, height = self._canvas.rect.size
        for top in range(0, height, 8):
            self._canvas.box(palette.night(top / height), 0, top, width, 8)
        for panel in self._panels:
            self._attempt(panel, panel.paint_still, stage)
        for strip in strips(self._canvas.rect):
            self._backdrop.blit(self.surface, strip, strip)
            self._canvas.give_way()

    def _attempt(self, panel: Panel, step: Callable[[Stage], Hashable], stage: Stage) -> Hashable:
        """A fault in one panel must not end a performance. It is told once, and the panel tried again."""
        try:
            return step(stage)
        except Exception as error:
            if panel not in self._faults:
                self._faults[panel] = f"The {type(panel).__name__} panel could not be drawn: {error}"
                log.exception(self._faults[panel])
            return None
