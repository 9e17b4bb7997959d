from pathlib import Path

import pygame
import pytest

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.stage.window.overlays.learn import NAMES, cell
from mappings.editing.learning import RouteLearner
from mappings.reading.layers import MAPPINGS
from tests.rig.rehearsal import PAD
from userfiles.errors import InputError
from userfiles.files import Files


def learn(concert, dimension, stroke):
    concert.press("f2")
    concert.tap(cell(NAMES.index(dimension)))
    for x in (0.1, 0.3, 0.5):  # the way to the start of the stroke
        concert.pen(x, 0.2, 0)
    for place in stroke:
        concert.pen(*place)
    concert.pen(*stroke[-1][:2], 0)
    concert.settle()


UPWARDS = [(0.5 + step / 100, 0.2 + step / 20, min(0.3 + 0.4 * step, 0.9)) for step in range(9)]


@pytest.mark.parametrize(
    ("stroke", "gesture"),
    [
        (UPWARDS, "y"),
        (UPWARDS[:4], "y"),
        ([(x, y, p) for y, x, p in UPWARDS], "x"),
        ([(0.5, 0.2, p / 10) for p in range(1, 9)], "pressure"),
    ],
)
def test_what_the_stroke_meant_is_written_into_the_mapping(start, stroke, gesture):
    Path("pad.yaml").write_text(PAD + "# the end\n")
    concert = start("pad.yaml")
    learn(concert, "breathiness", stroke)
    assert Path("pad.yaml").read_text() == PAD + f"  breathiness: pad.{gesture}\n# the end\n"
    assert concert.scene.picking is None and "breathiness" in concert.scene.view.played


@pytest.mark.parametrize("name", ["vibrato", "volume", "vibrato_rate", "formant3"])
def test_typed_letters_build_up_a_name(start, name):
    concert = start()
    concert.press("f2", "z", "backspace", *name)
    assert NAMES[concert.scene.picking.index] == name


def test_a_second_f2_closes_it(start):
    concert = start()
    concert.press("f2", "b", "f2")
    assert concert.scene.picking is None


def test_a_shipped_mapping_is_extended_keeps_its_other_routes_is_remembered_and_can_be_unlearnt(start):
    Path("my-tablet.yaml").write_text("precious")
    learn(start(), "breathiness", UPWARDS)
    concert = start()
    assert concert.scene.title == "my-tablet-2" and Path("my-tablet.yaml").read_text() == "precious"
    routes = concert.session.selection.patch.mapping.lead.routes
    assert [each.gestures for each in routes if each.target == "breathiness"] == [
        ("keys.key",),
        ("tablet.y",),
    ]
    before = Path("my-tablet-2.yaml").read_text()
    learn(concert, "growl", UPWARDS)
    concert.press("z", mod=pygame.KMOD_LCTRL)
    assert Path("my-tablet-2.yaml").read_text() == before and "growl" not in concert.scene.view.played


def test_unlearning_the_first_lesson_removes_its_file_but_never_an_edit(start):
    concert = start()
    learn(concert, "growl", UPWARDS)
    concert.press("z", mod=pygame.KMOD_LCTRL)
    assert concert.scene.title == "tablet" and not list(Path().iterdir())
    learn(concert, "growl", UPWARDS)
    Path("my-tablet.yaml").write_text(edited := Path("my-tablet.yaml").read_text() + "voice: bass\n")
    concert.press("z", mod=pygame.KMOD_LCTRL)
    assert Path("my-tablet.yaml").read_text() == edited and "edited since" in concert.said


@pytest.mark.parametrize("name", MAPPINGS.names())
def test_every_shipped_control_keeps_its_routes_beside_a_learnt_one(tmp_path, name):
    def routes(mapping, target):
        return [
            (each.gestures, getattr(each, "range", None), getattr(each, "values", None), each.glide)
            for each in [*mapping.singers.values()][0 if target == "bend" else -1].routes
            if each.target == target
        ]

    path = tmp_path / "mine.yaml"
    path.write_text(text := f"format: 1\nextends: {name}\ndevices: {{extra: mpe}}\n")
    mapping = load_patch(path, Setup()).mapping
    for target in {
        route.target for route in [*mapping.singers.values()][-1].routes
    } & mapping.dimensions.keys():
        path.write_text(text)
        lesson = RouteLearner(mapping, target)
        lesson.gesture = "extra.cc21"
        if name == "duet" and target in ("pitch", "volume"):
            with pytest.raises(InputError, match="Each singer has its own"):
                lesson.written_into(Files().open(MAPPINGS, path), path)
            continue
        path.write_text(lesson.written_into(Files().open(MAPPINGS, path), path))
        assert routes(load_patch(path, Setup()).mapping, target)[:-1] == routes(mapping, target)
