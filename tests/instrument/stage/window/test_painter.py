from dataclasses import replace

import numpy as np
import pygame
import pytest

from controllers.faults import FaultGuard
from instrument.stage.window import palette
from instrument.stage.window.painter import PANELS, Painter
from instrument.stage.window.panel import Panel
from instrument.stage.window.panels.note_lines import NoteLines
from instrument.stage.window.panels.pitch_line import PitchLine
from instrument.stage.window.panels.pulse import steady_periods
from instrument.stage.window.panels.spectrum import HIGHEST_HZ, LOWEST_HZ, band_levels
from instrument.stage.window.panels.trail import TrailPanel
from tests.instrument.stage.window.made_up import scene_at, waves

SIZE = (1280, 720)


@pytest.fixture(autouse=True)
def _fonts():
    pygame.font.init()


def pixels(surface):
    return pygame.surfarray.array3d(surface).astype(int)


def picture(scene, panels=PANELS, size=SIZE):
    painter = Painter(size, panels=panels)
    painter.paint(scene)
    return pixels(painter.surface)


def drawn_by(panel, scene):
    return (picture(scene, [panel]) - picture(scene, [])).max(axis=2)


def with_scope(scene, **changes):
    return replace(scene, scope=replace(scene.scope, **changes))


@pytest.mark.parametrize("size", [(1, 1), (640, 400), (700, 1200), (3840, 2160)])
@pytest.mark.parametrize("pitch_range", [(45, 81), None])
def test_every_panel_paints_at_any_size(size, pitch_range, caplog):
    painter = Painter(size)
    areas = painter.paint(replace(scene_at(5, pitch_range), notices=["The pen has gone."]))
    assert sum(area.width * area.height for area in areas) == size[0] * size[1]
    assert not caplog.records


@pytest.mark.parametrize("size", [(640, 400), (1920, 1080)])
def test_the_changed_areas_alone_keep_a_screen_true(size):
    painter, screen = Painter(size), pygame.Surface(size, depth=32)
    for time in np.arange(3, 6, 0.17).tolist():
        scene = replace(scene_at(time, (45, 81) if time < 4 else (57, 69)), notices=["Hello"] * (time < 5))
        areas = painter.paint(scene)
        for area in areas:
            screen.blit(painter.surface, area, area)
    assert sum(area.width * area.height for area in areas) < 0.7 * size[0] * size[1]
    silent = replace(with_scope(scene, sounding=False, sound=np.zeros(4096)), trail=[])
    for time in range(10, 22):
        for area in painter.paint(replace(silent, time=time)):
            screen.blit(painter.surface, area, area)
    assert np.array_equal(pixels(screen), picture(silent, size=size))


def test_octave_lines_lie_where_the_pen_plays_c():
    row = picture(with_scope(scene_at(0), sounding=False), [NoteLines])[:, 300]
    lines = np.flatnonzero((row == palette.OCTAVE).all(axis=1))
    assert lines == pytest.approx([(note - 45) / 36 * SIZE[0] for note in (48, 60, 72)], abs=0.5)


def test_the_trail_follows_the_pen_widens_with_pressure_and_fades():
    def width(pressure, now=0.1):
        trail = [(0, 0.2, 0.75, pressure), (0.1, 0.8, 0.75, pressure), (0.1, 0.8, 0.75, 0)]
        rows = np.flatnonzero(drawn_by(TrailPanel, replace(scene_at(now), trail=trail))[640] > 150)
        assert not len(rows) or rows.mean() == pytest.approx(180, abs=1)
        return len(rows)

    assert width(1) > 2 * width(0.2) > 0
    assert width(0) == width(1, now=3) == 0


def test_a_hovering_pen_is_a_ring():
    drawn = drawn_by(TrailPanel, replace(scene_at(1), trail=[(1, 0.5, 0.5, 0)]))
    assert drawn[640, 360] == 0
    assert drawn[645:660, 360].max() > 100


@pytest.mark.parametrize("pitches", [(50, 70), (20, 105)])
def test_without_a_surface_the_pitch_scrolls_left_and_rises(pitches):
    painter = Painter(SIZE, panels=[PitchLine])
    for frame in range(20):
        painter.paint(with_scope(scene_at(frame / 10, None), pitch=pitches[frame >= 10]))
    red, _, blue = pixels(painter.surface).transpose(2, 0, 1)
    earlier, later = (np.flatnonzero(red[x] - blue[x] > 80) for x in (780, 980))
    assert earlier.min() > later.max() + 200


def test_a_broken_panel_is_told_once_and_spares_the_others():
    class Broken(Panel):
        def paint(self, scene):
            raise ZeroDivisionError("no luck")

    said = []
    painter = Painter(SIZE, panels=[Broken, *PANELS], guard=FaultGuard(said.append))
    for _ in range(3):
        painter.paint(scene_at(5))
    assert len(said) == 1 and "Broken" in said[0]
    assert np.array_equal(pixels(painter.surface), picture(scene_at(5)))


@pytest.mark.parametrize("pitch_range", [(81, 45), (60, 60), (60, 60.1), (-40, 200)])
@pytest.mark.parametrize("pitch", [-36, 156])
def test_odd_stages_break_no_panel(pitch_range, pitch, caplog):
    scene = with_scope(scene_at(5, pitch_range), pitch=pitch, pulse=np.zeros(4096), sound=np.zeros(4096))
    trail = [(5, -3, 9, 1), (5, 4, -2, 1), (6, 0, 0, 0)]
    picture(replace(scene, title="\0歌" * 900, notices=["", "a\0b\n" * 900], trail=trail), size=(640, 400))
    assert not caplog.records


@pytest.mark.parametrize("hertz", [220, 1000, 7000])
def test_the_spectrum_shows_a_sine_at_its_frequency_and_level(hertz):
    levels = band_levels(0.1 * np.sin(2 * np.pi * hertz * np.arange(4096) / 48_000), 48_000)
    assert levels.max() == pytest.approx(-20, abs=1.5)
    assert np.geomspace(LOWEST_HZ, HIGHEST_HZ, len(levels))[levels.argmax()] == pytest.approx(hertz, rel=0.04)


def test_the_pulse_stands_still_whenever_it_is_caught():
    pulse, period = waves(57)[0], 48_000 / 220
    closings = [steady_periods(pulse[:end], period)[:218].argmin() for end in (3000, 3050, 3777)]
    assert closings == pytest.approx([0.75 * period] * 3, abs=1)


def test_at_sixty_frames_a_second_the_trail_reaches_the_pen_and_leaves_nothing_behind():
    painter, screen = Painter(SIZE, panels=[TrailPanel]), pygame.Surface(SIZE, depth=32)
    empty = picture(scene_at(0), [])
    for frame in range(240, 262):
        scene = scene_at(frame / 60)
        for area in painter.paint(scene):
            screen.blit(painter.surface, area, area)
        drawn = (pixels(screen) - empty).max(axis=2)
        assert all(drawn[int(x * SIZE[0]), int((1 - y) * SIZE[1])] > 150 for _, x, y, _ in scene.trail[-20:])
    for frame in range(262, 266):
        for area in painter.paint(replace(scene_at(frame / 60), trail=[])):
            screen.blit(painter.surface, area, area)
    assert np.array_equal(pixels(screen), empty)


@pytest.mark.parametrize("title", ["\u200b", "\u0301", "\ufeff\u200d"])
def test_text_with_no_width_draws_nothing(title):
    assert Painter((800, 600)).paint(replace(scene_at(0), title=title, voice=title))
