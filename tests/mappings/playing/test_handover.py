from tests.mappings.played import latest, move, press

CONTROLS = (
    "volume: pen.pressure",
    "vowel: [{from: keys.key, choose: {i: i}}, {from: pen.y, through: [u, a]}]",
    "transpose: {from: keys.key, step: {up: 12}}",
    "vibrato: {from: pen.button1, toggle: true, range: [0, 1]}",
    "jitter: {from: keys.key, toggle: space, range: [0, 0.1]}",
    "breathiness: {from: pedals.expression, takeover: catch-up}",
    "preset: {from: keys.key, choose: {1: air}}",
)
PRESETS = "presets: {air: {voice: alto, set: {breathiness: 1, drift: %s}}}"


def test_a_reload_goes_on_under_the_same_hand(play):
    old = play(*CONTROLS, "pitch: {from: pen.x, range: [A2, A4]}", "tension: pen.y", rest=PRESETS % 0)
    old.feed(0, {"pen.x": 0.5, "pen.y": 0.25, "pen.pressure": 0.7, "pen.button1": 1, "pen.tilt_x": 1})
    press(old, "up", "i", "1", "space")
    move(old, "pedals.expression", 0.5, 0.25)
    move(old, "handsong.hoarseness", 0.3)
    new = play(*CONTROLS, "pitch: {from: pen.x, range: [A3, A5]}", "effort: pen.tilt_x", rest=PRESETS % 1)
    changes = new.take_over_from(old, 5)
    expected = {"pitch": 81, "volume": 0.7, "vibrato": 1, "jitter": 0.1, "voice": "alto", "drift": 1}
    expected |= {"breathiness": 0.5, "hoarseness": 0.3, "tension": None, "effort": 1, "vowel": "i"}
    assert expected.items() <= latest(changes).items()
    names = [change.name for change in changes]
    assert len(names) == len(set(names)) and names.index("vowel") > names.index("openness")
    assert new.view().preset == "air" and {change.time for change in changes} == {5}
    assert latest(new.feed(5, {"pen.button1": 1, "keys.key": "space"})) == {"jitter": 0}


def test_an_edited_resting_value_is_heard_and_a_removed_one_is_let_go(play):
    steps = "breathiness, drift: {from: keys.key, step: {b: 10%}}"
    old = play(steps, rest="voice: bass\nset: {breathiness: 0.1, tilt: 3}")
    press(old, "b")
    changes = play(steps, rest="set: {breathiness: 0.9}").take_over_from(old, 1)
    assert latest(changes) == {"voice": None, "tilt": None, "breathiness": 0.9, "drift": 0.5}


def test_the_keyboard_played_last_keeps_the_note(play):
    controls = (
        "pitch: [piano.note, keys.note]",
        "volume: {combine: product, sources: [piano.velocity, pen.y]}",
    )
    old = play(*controls)
    old.feed(0, {"keys.note": 50})
    old.feed(0, {"piano.note": 60, "piano.velocity": 0.5, "pen.y": 0.5})
    assert latest(play(*controls).take_over_from(old, 1)) == {"pitch": 60, "volume": 0.25}


def test_a_vowel_or_its_axis_stays_whichever_moved_last(play):
    controls = "openness: pen.y", "vowel: {from: keys.key, choose: {i: i}}"
    old = play(*controls)
    for report, last in [({"pen.y": 0.5, "keys.key": "i"}, "vowel"), ({"pen.y": 0.6}, "openness")]:
        old.feed(0, report)
        assert play(*controls).take_over_from(old, 1)[-1].name == last
