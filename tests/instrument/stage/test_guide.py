from dataclasses import replace

import numpy as np
import pygame
import pytest

from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import Setup
from instrument.song.melody import EXERCISES, read_melody
from instrument.stage.guide import COUNT_IN_S, Guide
from instrument.stage.window.painter import Painter
from instrument.stage.window.panels.tracing import Tracing
from tests.instrument.stage.window.made_up import scene_at
from userfiles.errors import InputError

SCOPE = scene_at(0).scope


def melody(folder, text):
    (folder / "tune.csv").write_text(text.replace(" ", "\n"))
    return folder / "tune.csv"


def trace(guide, hand, seconds, start=100.0):
    for time in np.arange(-COUNT_IN_S, seconds, 1 / 60).tolist():
        pitch = hand(time)
        view = guide.follow(start + time, replace(SCOPE, sounding=pitch is not None, pitch=pitch or 0))
    return view


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("time,pitch 0,C4 1,E4 2,G4 4,G4", [(0, 1, 60, None), (1, 2, 64, None), (2, 4, 67, None)]),
        ("time,pitch,vowel 0,60,a 1,60, 1.5,62,i 2,62,", [(0, 1, 60, "a"), (1.5, 2, 62, "i")]),
        ("time,pitch,volume 0,60,1 1,,0 2,,0 2,,1 3,,1", [(0, 1, 60, None), (2, 3, 60, None)]),
    ],
)
def test_a_score_is_read_as_notes(tmp_path, text, notes):
    assert read_melody(melody(tmp_path, text)) == notes


def test_every_exercise_has_notes():
    assert min(len(read_melody(path.stem)) for path in EXERCISES.iterdir()) >= 5


def test_mistakes_are_named(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'scale'"):
        Guide("scael")
    with pytest.raises(InputError, match="no note to trace"):
        Guide(melody(tmp_path, "time,volume 0,1 1,1"))


def test_only_the_middle_half_counts_and_a_restart_forgets(tmp_path):
    def hand(time):
        if time >= 2:
            return None
        return (60.07, 63.7)[time >= 1] if 0.24 < time % 1 < 0.76 else 50

    guide = Guide(melody(tmp_path, "time,pitch 5,C4 6,E4 7,G4 8,G4"))
    view = trace(guide, hand, 4)
    assert view.is_over
    assert view.cents == (pytest.approx(7), pytest.approx(-30), None)
    assert view.summary.startswith("1 of 3 within 10 cents")
    guide.restart()
    assert trace(guide, lambda _: 60, 1, start=200).cents == (0,)


@pytest.mark.parametrize(("edges", "first"), [((45, 81), 60), ((33, 57), 36), ((96, 70), 72)])
def test_the_melody_moves_by_octaves_onto_the_surface(edges, first):
    assert Guide("scale").follow(0, SCOPE, edges).notes[0].pitch == first


def test_a_file_plays_the_keys_of_a_tuning_and_an_exercise_its_nearest_notes(tmp_path):
    (tmp_path / "31.scl").write_text("31\n31\n" + "".join(f"{1200 * n / 31:f}\n" for n in range(1, 32)))
    tuning = load_plain_patch(Setup(tuning=str(tmp_path / "31.scl"))).tuning

    def steps(name):
        return [(note.pitch - 60) * 31 / 12 for note in Guide(name, tuning).follow(0, SCOPE).notes]

    assert steps("scale")[:8] == pytest.approx([0, 5, 10, 13, 18, 23, 28, 31], abs=0.01)
    assert steps(melody(tmp_path, "time,pitch 0,60 1,62 2,62")) == pytest.approx([0, 2], abs=0.01)


def test_a_note_falls_down_its_own_line():
    pygame.font.init()
    guide, feet = Guide("long-notes"), []
    guide.follow(0, SCOPE)
    for time in (1, 2):
        painter = Painter((1280, 720), panels=[Tracing])
        painter.paint(replace(scene_at(time), guide=guide.follow(time, replace(SCOPE, sounding=False))))
        red, green, blue = pygame.surfarray.array3d(painter.surface)[round((55 - 45) / 36 * 1280)].T
        feet.append(np.flatnonzero((blue > 100) & (green < 150) & (red > 60)).max())
    assert feet[1] > feet[0] + 40


@pytest.mark.parametrize("size", [(1, 1), (640, 400), (1920, 1080)])
@pytest.mark.parametrize("edges", [(45, 81), (81, 45), None])
def test_a_long_melody_paints_from_count_in_to_results(tmp_path, size, edges, caplog):
    pygame.font.init()
    rows = " ".join(f"{index / 5},{50 + index * 7 % 30}" for index in range(200))
    guide, painter = Guide(melody(tmp_path, f"time,pitch {rows}")), Painter(size)
    for time in (0, 5, 5.1, 5.2, 50):
        scene = scene_at(time, edges)
        painter.paint(replace(scene, guide=guide.follow(time, scene.scope, edges)))
    assert not caplog.records
