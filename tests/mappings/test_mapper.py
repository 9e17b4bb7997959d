import math
from itertools import pairwise
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from instrument.voice.dimensions import DIMENSIONS
from mappings.changes import Change
from mappings.mapper import Mapper
from mappings.reading.loading import load_mapping
from tests.mappings.played import latest, move, press
from userfiles.files import Files

TABLET = load_mapping("tablet", DIMENSIONS, Files())


def test_the_tablet_spans_three_octaves_from_lax_to_pressed():
    mapper = Mapper(TABLET.lead)
    low, high = (
        latest(mapper.feed(0, dict.fromkeys(("tablet.x", "tablet.y", "tablet.pressure"), end)))
        for end in (0, 1)
    )
    assert low == {"pitch": 45, "effort": 0, "tension": 0.25, "volume": 0}
    assert high == {"pitch": 81, "effort": 0.8, "tension": 0.75, "volume": 1}
    view = mapper.view()
    assert (view.pitch_range, view.y_axis.targets) == ((45, 81), ("effort", "tension"))
    assert ("a e i o u", "vowel") in view.keys


def test_keys_choose_and_step():
    mapper = Mapper(TABLET.lead)
    assert mapper.feed(2, {"keys.key": "o"}) == [Change(2, "vowel", "o", 0.08)]
    assert press(mapper, "5", "z") == press(mapper, 5.0) == {"voice": "soprano"}
    assert press(mapper, *"bbbbbbbbv") == {"breathiness": 0.8}
    assert press(mapper, *"hhhggg") == {"hoarseness": 0}


def test_held_values_are_not_overruled_and_steps_start_from_them(load):
    mapping = load("voice: alto\nset: {vibrato: 50 cents, drift: 0}")
    assert latest(Mapper(mapping.lead).start(0)) == {"voice": "alto", "vibrato": 0.5, "drift": 0}
    assert latest(Mapper(mapping.lead, {"voice", "vibrato"}).start(0)) == {"drift": 0}
    assert press(Mapper(TABLET.lead, {"breathiness": 0.5}), "b") == {"breathiness": 0.7}


def test_arrows_move_the_note_under_a_still_pen():
    mapper = Mapper(TABLET.lead)
    move(mapper, "tablet.x", 0)
    assert press(mapper, "right") == {"pitch": 57}
    assert press(mapper, "up") == {"pitch": 63}
    assert mapper.view().pitch_range == (63, 87)


@pytest.mark.parametrize(
    ("key", "back", "edges"),
    [
        ("right", "left", (57, 93)),
        ("left", "right", (33, 69)),
        ("up", "down", (51, 75)),
        ("down", "up", (18, 102)),
    ],
)
def test_one_press_comes_back_from_a_limit(key, back, edges):
    mapper = Mapper(TABLET.lead)
    press(mapper, *[key] * 30, back)
    assert mapper.view().pitch_range == edges


@given(st.lists(st.sampled_from(["left", "right", "up", "down"]), max_size=40))
def test_the_surface_stays_in_range_and_sounds_as_shown(keys):
    mapper = Mapper(TABLET.lead)
    press(mapper, *keys)
    left, right = mapper.view().pitch_range
    assert 12 <= left <= right - 11.999 and right <= 108
    assert move(mapper, "tablet.x", 0, 0.25, 1) == pytest.approx([left, left + (right - left) / 4, right])


def test_wild_readings_are_ignored_or_clamped():
    assert move(Mapper(TABLET.lead), "tablet.x", math.nan, math.inf, "left", 1e300, -7) == [81, 45]


@pytest.mark.parametrize(
    ("gesture", "options", "readings", "values"),
    [
        ("x", "range: [1, 0]", [0, 0.25], [1, 0.75]),
        ("x", "dead_zone: 20%", [0.1, 0.6, 1], [0, 0.5, 1]),
        ("tilt_x", "dead_zone: 20%", [-1, 0.1, -0.1, 0.6], [0, 0.5, 0.75]),
        ("x", "curve: slow-start", [0.5, 1], [0.25, 1]),
        ("x", "curve: fast-start", [0.5, 1], [0.75, 1]),
        ("x", "curve: s-curve", [0.25, 0.5], [0.15625, 0.5]),
        ("x", "through: [0, 1, 50%]", [0.25, 0.5, 0.75, 1], [0.5, 1, 0.75, 0.5]),
        ("button1", "choose: {0: 0.2, 1: 0.9}", [0, 1, 1, 0], [0.9, 0.2]),
        ("button1", "step: {1: 10%}, range: [0, 0.75]", [1, 1, 0, 1], [0.7, 0.75]),
    ],
)
def test_stages(load, gesture, options, readings, values):
    mapper = Mapper(load(f"controls: {{effort: {{from: pen.{gesture}, {options}}}}}").lead)
    assert move(mapper, f"pen.{gesture}", *readings) == pytest.approx(values)


def test_names_do_not_flicker_at_the_edge_of_a_zone(load):
    mapper = Mapper(load("controls: {voice: {from: pen.x, through: [bass, alto]}}").lead)
    assert move(mapper, "pen.x", 0.1, 0.49, 0.51, 0.49, 0.6, 0.49, 0.4) == ["bass", "alto", "bass"]


def test_a_sweep_moves_between_the_points_of_a_space(load):
    points = {"u": {"openness": 0.0, "rounding": 1.0}, "a": {"openness": 1.0, "rounding": 0.0}}
    vowel = SimpleNamespace(name="vowel", unit="name", rest="a", names=tuple(points), points=points)
    mapper = Mapper(
        load("controls: {vowel: {from: pen.x, through: [u, a]}}", DIMENSIONS | {"vowel": vowel}).lead
    )
    assert latest(mapper.feed(0, {"pen.x": 0.25})) == {"openness": 0.25, "rounding": 0.75}


SMOOTHED = "controls: {volume: [{from: pen.pressure, smooth: 100 ms}, {from: keys.key, choose: {a: 0.3}}]}"


def test_smoothing_has_its_time_constant_and_lands_exactly(load):
    mapper = Mapper(load(SMOOTHED).lead)
    mapper.feed(5, {"pen.pressure": 1})
    assert mapper.advance(5.1)[-1].value == pytest.approx(1 - 1 / math.e, abs=0.02)
    assert mapper.advance(9)[-1].value == 1
    assert mapper.advance(1e9) == []


def test_how_often_time_advances_changes_nothing(load):
    def play(advances):
        mapper, changes = Mapper(load(SMOOTHED).lead), []
        for index, pressure in enumerate([1, 0.2, 0.7, 0]):
            changes += mapper.feed(index / 8, {"pen.pressure": pressure})
            for step in range(1, advances + 1):
                changes += mapper.advance(now := (index + step / advances) / 8)
                assert all(change.time <= now for change in changes)
        return changes + mapper.advance(3)

    changes = play(0)
    assert changes == play(3) == play(101)
    assert len(changes) > 100 and all(a.time <= b.time for a, b in pairwise(changes))


def test_the_last_source_moved_wins(load):
    mapper = Mapper(load(SMOOTHED).lead)
    move(mapper, "pen.pressure", 1)
    assert press(mapper, "a") == {"volume": 0.3}
    assert move(mapper, "pen.pressure", 1) + mapper.advance(1) == []


def test_release_ends_the_note_and_the_same_pressure_sings_again(load):
    mapper = Mapper(load(SMOOTHED).lead)
    mapper.feed(0, {"pen.pressure": 1})
    assert latest(mapper.release(1)) == {"volume": 0}
    assert mapper.advance(2) == []
    assert latest(mapper.feed(2, {"pen.pressure": 1}) + mapper.advance(5)) == {"volume": 1}


PRESETS = """set: {drift: 0.1}
controls:
  breathiness: {from: pen.y, takeover: catch-up}
  preset: {from: keys.key, choose: {1: tenor, 2: whisper}}
presets: {whisper: {voice: alto, set: {breathiness: 0.8, drift: 1}}}"""


def test_presets_act_each_time_and_leave_nothing_behind(load):
    mapper = Mapper(load(PRESETS).lead)
    assert press(mapper, "2") == press(mapper, "2") == {"voice": "alto", "breathiness": 0.8, "drift": 1}
    assert mapper.view().preset == "whisper"
    assert press(mapper, "1") == {"voice": "tenor", "breathiness": None, "drift": 0.1}


def test_catching_up_neither_jumps_nor_sticks(load):
    mapper = Mapper(load(PRESETS).lead)
    press(mapper, "2")
    values = [0.8, *move(mapper, "pen.y", *(step / 100 for step in range(20, 101)))]
    assert all(0 < abs(after - before) < 0.011 for before, after in pairwise(values))
    assert values[-1] == 1
    assert move(mapper, "pen.y", 0.3) == [0.3]
