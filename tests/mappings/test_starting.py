"""What holds before anything is played: keys are up, and singers' names are their own."""

import pytest

from tests.mappings.played import latest, move


@pytest.mark.parametrize(
    ("control", "value"),
    [
        ("harmony: {from: keys.space}", 0),
        ("harmony: {from: keys.space, toggle: true, range: [0.25, 1]}", 0.25),
        ("harmony: (1 - keys.space) / 2", 0.5),
        ("harmony: pen.pressure", None),
        ("harmony: {from: keys.space, when: keys.shift}", None),
    ],
)
def test_a_computer_key_is_up_from_the_start_and_after_a_change_of_piece(play, control, value):
    assert latest(play(control).start(0)).get("harmony") == value
    assert latest(play(control).take_over_from(play("effort: pen.y"), 1, afresh=True)).get("harmony") == value


def test_a_key_that_is_held_stays_down_over_a_reload(play):
    old = play("harmony: keys.space")
    old.start(0)
    assert move(old, "keys.space", 1.0) == [1]
    assert latest(play("harmony: keys.space").take_over_from(old, 1))["harmony"] == 1


def test_a_key_that_is_up_leaves_notes_level_and_set_values_as_stored_takes_had_them(play):
    controls = "volume: 1 - keys.a", "gain: {from: keys.b, range: [-20, 0]}", "effort: keys.c"
    assert latest(play(*controls, rest="set: {effort: 0.7}").start(0)) == {"effort": 0.7}


def test_a_singer_named_as_one_of_handsongs_lines_is_objected_to_but_opens(load):
    names = ("harmony", "Harmony1", "layer12", "drone", "drones")
    mapping = load("singers:\n" + "".join(f"  {name}: {{}}\n" for name in names))
    assert tuple(mapping.singers) == names
    assert [each.line for each in mapping.objections] == [5, 6, 7]
