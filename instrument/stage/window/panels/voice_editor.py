"""Draws the voice editor."""

import textwrap

import numpy as np
import pygame

from instrument.stage.voice_editing.draft import CHART_VOWELS, SLIDERS, Values
from instrument.stage.voice_editing.view import VoiceEditorView
from instrument.stage.window import palette
from instrument.stage.window.canvas import Point
from instrument.stage.window.overlays import voice_editor_layout as layout
from instrument.stage.window.overlays.strokes import Place
from instrument.stage.window.overlays.voice_editor import EditorScene
from instrument.stage.window.panel import CachedPanel
from instrument.stage.window.scene import Scene
from userfiles.units import note_name

SIZE, SMALL = 23, 18
_FIRST_LINES_HZ, _SECOND_LINES_HZ = (300, 500, 700, 1_000), (700, 1_000, 1_400, 2_000, 3_000)


class VoiceEditorPanel(CachedPanel):
    """Draws the sliders, the chart of vowels and the buttons. What has been changed is warm."""

    def shown(self, scene: Scene) -> object:
        return scene.voice_editor and (scene.voice_editor, scene.is_recording)

    def draw(self, scene: Scene) -> pygame.Rect:
        assert scene.voice_editor
        canvas, shown, view = self.canvas, scene.voice_editor, scene.voice_editor.editor
        canvas.board(board := canvas.share(layout.BOARD))
        self._draw_heading(view, scene.is_recording)
        values = view.original if view.is_comparing else view.values
        for name in SLIDERS:
            self._draw_slider(name, values[name], view.original[name])
        self._draw_grid()
        self._draw_vowels(values, view)
        if shown.typed or view.taken_name:
            self._draw_question(shown)
        else:
            self._draw_buttons(view)
        foot, colour = canvas.share(layout.FOOT), palette.COOL if shown.is_notice else palette.MUTED
        letters = round(1.05 * foot.width / canvas.text_width("n", 20))
        lines = textwrap.wrap(shown.foot, letters, max_lines=2, placeholder=" …")
        for number, line in enumerate(lines):
            middle = foot.centery + (number - (len(lines) - 1) / 2) * canvas.text_height(20)
            canvas.text(canvas.shortened(line, 20, foot.width), 20, colour, midleft=(foot.left, middle))
        return board

    def _pixels(self, place: Place) -> Point:
        return place[0] * self.canvas.rect.width, place[1] * self.canvas.rect.height

    def _draw_heading(self, view: VoiceEditorView, is_recording: bool) -> None:
        canvas, area = self.canvas, self.canvas.share(layout.HEADING)
        title = canvas.shortened(f"Voice editor: {view.name}", 34, 0.55 * area.width)
        left = canvas.text(title, 34, palette.BRIGHT, midleft=area.midleft).right
        for word, colour, is_shown in (
            (f"on {note_name(view.pitch)}", palette.MUTED, view.audition),
            ("not saved", palette.VOICE, view.is_changed),
            ("recording", palette.EMBER, is_recording),
        ):
            if is_shown:
                left = canvas.text(word, SIZE, colour, midleft=(left + 24 * self.unit, area.centery)).right

    def _draw_slider(self, name: str, value: float, original: float) -> None:
        canvas, unit, row, slider = (
            self.canvas,
            self.unit,
            self.canvas.share(layout.slider_row(name)),
            SLIDERS[name],
        )
        (x, y), (mark, _) = (self._pixels(layout.slider_place(name, each)) for each in (value, original))
        colour = palette.OCTAVE if value == original else palette.VOICE
        canvas.text(slider.label, SIZE, palette.BRIGHT, bottomleft=(row.left, y - 13 * unit))
        readout = slider.readout.format(value, hundredths=100 * value)
        ink = palette.MUTED if value == original else palette.VOICE
        canvas.text(readout, SIZE, ink, bottomright=(row.right, y - 13 * unit))
        canvas.box(palette.FAINT, row.left, y - 4 * unit, row.width, 8 * unit, 4 * unit)
        canvas.box(colour, min(x, mark), y - 4 * unit, abs(x - mark), 8 * unit)
        canvas.box(palette.MUTED, mark - unit, y - 10 * unit, 3 * unit, 20 * unit)
        canvas.circle(colour, (x, y), 13 * unit)

    def _draw_grid(self) -> None:
        canvas, chart, gap = self.canvas, self.canvas.share(layout.CHART), 8 * self.unit
        canvas.box(palette.NIGHT_BOTTOM, *chart.topleft, *chart.size)
        for hz in _FIRST_LINES_HZ:
            _, y = self._pixels(layout.vowel_place(hz, hz))
            canvas.box(palette.FAINT, chart.left, y, chart.width, canvas.hairline)
            canvas.text(str(hz), SMALL, palette.MUTED, midleft=(chart.right + gap, y))
        for hz in _SECOND_LINES_HZ:
            x, _ = self._pixels(layout.vowel_place(hz, hz))
            canvas.box(palette.FAINT, x, chart.top, canvas.hairline, chart.height)
            canvas.text(str(hz), SMALL, palette.MUTED, midtop=(x, chart.bottom + gap / 2))
        pygame.draw.rect(canvas.surface, palette.LINE, chart, canvas.hairline)
        canvas.text("F1, Hz", SMALL, palette.MUTED, topleft=(chart.right + gap, chart.top))
        canvas.text("F2, Hz", SMALL, palette.MUTED, topleft=(chart.right + gap, chart.bottom + gap / 2))
        for word, anchor in (
            ("front, closed", {"topleft": (chart.left + gap, chart.top + gap / 2)}),
            ("back, open", {"bottomright": (chart.right - gap, chart.bottom - gap / 2)}),
        ):
            canvas.text(word, SMALL, palette.OCTAVE, **anchor)

    def _draw_vowels(self, values: Values, view: VoiceEditorView) -> None:
        canvas, radius = self.canvas, max(20 * self.unit, 10)
        for name in sorted(CHART_VOWELS, key=view.vowel.__eq__):
            point, mark = (
                self._pixels(layout.vowel_place(each[f"{name}1"], each[f"{name}2"]))
                for each in (values, view.original)
            )
            canvas.curve(palette.LINE, *np.transpose([mark, point]))
            canvas.circle(palette.MUTED, mark, 4 * self.unit)
            if name == view.vowel:
                canvas.circle(palette.BRIGHT, point, radius + 4 * self.unit)
            canvas.circle(palette.OCTAVE if point == mark else palette.VOICE, point, radius)
            canvas.text(name, 26, palette.CARD, center=(point[0], point[1] - 2 * self.unit))

    def _draw_buttons(self, view: VoiceEditorView) -> None:
        labels = {
            "note": "hold a note",
            "phrase": "repeat a phrase",
            "compare": "hear original",
            "save": "save as …",
        }
        lit = {view.audition, "compare" if view.is_comparing else None}
        is_idle = {"undo": not view.can_undo, "reset": not view.is_changed}
        for name, area in layout.BUTTONS.items():
            self._draw_button(labels.get(name, name), area, name in lit, is_idle.get(name, False))

    def _draw_button(self, label: str, share: pygame.FRect, is_lit: bool, is_idle: bool = False) -> None:
        canvas, area = self.canvas, self.canvas.share(share).inflate(-6 * self.unit, -6 * self.unit)
        canvas.box(palette.COOL if is_lit else palette.FAINT, *area.topleft, *area.size, 6 * self.unit)
        ink = palette.CARD if is_lit else palette.LINE if is_idle else palette.BRIGHT
        canvas.text(canvas.shortened(label, 22, area.width), 22, ink, center=area.center)

    def _draw_question(self, shown: EditorScene) -> None:
        canvas, area = self.canvas, self.canvas.share(layout.QUESTION).inflate(-6 * self.unit, -6 * self.unit)
        self._draw_button("save" if shown.typed else "replace", layout.QUESTION_BUTTONS["confirm"], True)
        self._draw_button("cancel", layout.QUESTION_BUTTONS["cancel"], False)
        if not shown.typed:
            question = canvas.shortened(
                f"{shown.editor.taken_name} exists already. Replace it?", 26, area.width
            )
            canvas.text(question, 26, palette.VOICE, midleft=area.midleft)
            return
        text, cursor, is_selected = shown.typed
        canvas.box(palette.NIGHT_TOP, *area.topleft, *area.size, 6 * self.unit)
        left, height = area.left + 14 * self.unit, canvas.text_height(26)
        first = max(0, cursor - round(0.8 * area.width / canvas.text_width("n", 26)))
        # With a mark after it, since the canvas would drop a space at the end.
        width = canvas.text_width(f"{text[first:cursor]}|", 26) - canvas.text_width("|", 26)
        if is_selected:
            canvas.box(palette.DUSK, left, area.centery - height / 2, width, height)
        line = canvas.shortened(text[first:], 26, area.right - left)
        canvas.text(line, 26, palette.BRIGHT, midleft=(left, area.centery))
        canvas.box(palette.VOICE, left + width, area.centery - height / 2, 2 * self.unit, height)
