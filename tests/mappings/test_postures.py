from pathlib import Path

import numpy as np
import pytest

from controllers.gestures import LOST
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from mappings.editing.teaching import PostureExample
from mappings.mapper import Mapper
from userfiles.errors import InputError
from userfiles.files import TextFile

SHAPES = """\
format: 1
devices:
  hand: glove       # mine
  shape:
    type: postures
    from: [hand.index, hand.middle]
    examples:
      fist: [[0.9, 0.9], [1.0, 0.8]]     # closed
      flat:
        - [0.1, 0.1]
      point: [[0.1, 0.9]]
presets: {a: {voice: bass, set: {growl: 80%}}, b: {voice: alto, set: {vowel: i}}}
controls:
  vowel: {from: shape.posture, choose: {fist: u, flat: a, point: e, none: o}}
  effort: {from: shape, blend: {fist: 90%, flat: 20%}}
  hoarseness: shape.fist
"""


@pytest.fixture
def load(tmp_path):
    def load(text=SHAPES):
        (tmp_path / "mine.yaml").write_text(text)
        return load_patch(tmp_path / "mine.yaml", Setup()).mapping

    return load


def held(index, middle):
    return {"hand.index": float(index), "hand.middle": float(middle)}


def values(changes):
    return {each.name: each.value for each in changes}


def test_a_posture_chooses_and_several_blend_and_a_strange_shape_is_none(load):
    def at(*shape):
        return values(Mapper(load().lead).feed(0, held(*shape)))

    assert at(0.9, 0.9) == pytest.approx({"vowel": "u", "effort": 0.9, "hoarseness": 1}, abs=1e-4)
    assert at(0.1, 0.1) == pytest.approx({"vowel": "a", "effort": 0.2, "hoarseness": 0}, abs=0.01)
    assert at(0.5, 0.5)["effort"] == pytest.approx(0.55, abs=0.01) and at(0.9, 0.1)["vowel"] == "o"


@pytest.mark.parametrize(("seconds", "expected"), [(0.4, "au"), (5, "aou")])
def test_a_trembling_hand_on_its_way_does_not_flicker(load, seconds, expected):
    mapper, chance, heard = Mapper(load().lead), np.random.default_rng(1), []
    for time in np.arange(0, seconds + 1, 1 / 60).tolist():
        heard += mapper.feed(time, held(*(0.1 + 0.8 * min(time / seconds, 1) + chance.normal(0, 0.02, 2))))
    assert "".join(each.value for each in heard if each.name == "vowel") == expected


def test_a_still_hand_settles_by_time_outlasts_a_reload_and_is_none_once_lost(load):
    mapper = Mapper(load().lead)
    mapper.feed(0, held(0.1, 0.1))
    assert (
        "vowel" not in values(mapper.feed(1, held(0.9, 0.9))) and values(mapper.advance(1.2))["vowel"] == "u"
    )
    later = Mapper(load().lead)
    assert values(later.take_over_from(mapper, 2)) == pytest.approx(
        {"vowel": "u", "effort": 0.9, "hoarseness": 1}, abs=1e-4
    )
    assert values(later.feed(3, {LOST: "hand"})) == {"vowel": "o", "hoarseness": 0}


def test_presets_and_vowels_blend(load):
    text = SHAPES[: SHAPES.index("  vowel: {from")] + "  preset: {from: shape, blend: {fist: a, flat: b}}"
    half, flat = (values(Mapper(load(text).lead).feed(0, held(each, each))) for each in (0.5, 0.1))
    assert (half["growl"], half["voice_blend"]) == pytest.approx((0.4, 0.5), abs=0.02)
    assert {half["voice"], half["other_voice"]} == {"alto", "bass"} and flat["openness"] < half[
        "openness"
    ] < 1


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("- [0.1, 0.1]", "- [0.1]", "line 10: this example of 'flat' has 1 numbers"),
        ("[[0.1, 0.9]]", "[[0.11, 0.1]]", "line 11: 'point' cannot be told from 'flat', on line (9|10)"),
        ("- [0.1, 0.1]", '- [0.1, "\\ud800"]', r"line 10: cannot use '\?'"),
        ("hand.middle]", "hand.midle]", "line 6: .*hand.middle"),
        ("point:", "none:", "line 11: 'none' cannot name"),
        ("blend: {fist", "blend: {fisst", "line 15: .*fist"),
        ("from: shape,", "from: hand.index,", "line 15: 'blend' takes a device"),
    ],
)
def test_a_mistake_is_named_by_line(load, old, new, told):
    with pytest.raises(InputError, match=told):
        load(SHAPES.replace(old, new, 1))


@pytest.mark.parametrize("name", ["fist", "Flat", "two fingers", "3"])
def test_an_example_is_added_and_not_a_character_is_lost(load, name):
    example = PostureExample(load(), held(0.8, 0.2))
    example.call(name)
    text = example.written_into(TextFile("mine.yaml", SHAPES), Path())
    assert load(text).devices["shape"].examples[name.lower().replace(" ", "_")][-1] == [0.8, 0.2]
    characters = iter(text)
    assert all(each in characters for each in SHAPES)


def test_one_that_would_make_two_postures_alike_is_not_kept(load):
    with pytest.raises(InputError, match="not kept"):
        PostureExample(load(), held(0.1, 0.1)).call("open")
