"""Which syllable each gesture sings, and what becomes of volume and pitch."""

import random

import pytest

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.playing.chain import Chain
from instrument.playing.links.lyrics_link import LyricsLink
from userfiles.errors import InputError

WORDS = "cats sing\nsoft songs _ now"


def chain_for(mapping="lyrics", words=WORDS):
    setup = Setup(lyrics=words)
    return Chain(load_patch(mapping, setup))


def play(events, mapping="lyrics", words=WORDS, step=None):
    chain = chain_for(mapping, words)
    changes, now = chain.start(0.0), 0.0
    for time, report in [*events, (events[-1][0] + 2, {})]:
        while step and (now := now + step) < time:
            changes += chain.advance(now)
        now = time
        changes += chain.feed(time, report)
    return chain, changes


def pen(*points):
    return [(time, {"tablet.pressure": pressure}) for time, pressure in points]


def key(time, note, finger=""):
    inputs = (
        {"note": note, "strike": "on", "gate": 1, "velocity": 0.8} if note else {"gate": 0, "velocity": 0}
    )
    return time, {f"piano{finger}.{name}": value for name, value in inputs.items()}


def volumes(changes):
    return [(change.time, change.value) for change in changes if change.name == "volume"]


STROKE = pen(*((0.1 + i * 0.005, 0.04 * (i + 1)) for i in range(20))) + pen(
    *((0.6 + i * 0.005, 0.08 * (9 - i)) for i in range(10))
)


@pytest.mark.parametrize(
    ("points", "place"),
    [
        ([(0, 0.5), (0.3, 0), (0.4, 0.5), (0.7, 0)], 2),
        ([(0, 0.5), (0.1, 0), (0.12, 0.5), (0.3, 0)], 2),
        ([(0, 0.2), (0.01, 0), (0.03, 0.4), (0.4, 0)], 1),
        ([(0, 0.6), (0.4, 0), (0.42, 0.1), (0.43, 0)], 1),
    ],
    ids=["two touches", "a touch in an ending", "bounce on landing", "bounce on lifting"],
)
def test_touches_count_and_bounces_do_not(points, place):
    chain, changes = play(pen(*points))
    assert chain.link(LyricsLink).place == place
    assert volumes(changes)[-1][1] == 0


def test_the_ending_keeps_the_volume_and_pitch_from_before_the_lift():
    _, changes = play([(0.0, {"tablet.x": 0.2}), *STROKE, (0.65, {"tablet.x": 0.9})])
    (_, held), (end, last) = volumes(changes)[-2:]
    assert held > 0.75 and last == 0 and end > 0.7
    assert [change.time for change in changes if change.name == "pitch"][-1] > end


def test_opening_consonants_are_louder_than_a_pen_that_is_still_landing():
    assert dict(volumes(play(STROKE)[1]))[STROKE[2][0]] > 0.5


def test_changes_do_not_depend_on_how_often_time_is_looked_at():
    events = STROKE + pen((0.7, 0.5), (0.71, 0), (1.5, 0.3)) + [(1.8, {"keys.key": "space"}), *pen((2, 0))]
    seldom, often = play(events)[1], play(events, step=0.0013)[1]
    assert seldom == often
    assert [change.time for change in often] == sorted(change.time for change in often)


def test_a_legato_key_steps_but_falling_back_to_a_held_key_does_not():
    back = 0.6, {"piano.note": 50, "piano.gate": 1, "piano.velocity": 0.8}
    assert play([key(0, 50), key(0.3, 52), back, key(0.9, None)], "keyboard")[0].link(LyricsLink).place == 2


def test_a_hold_moves_the_mouth_no_more():
    chain, changes = play([key(0, 50), key(1, 52)], "keyboard", "sun _ shine")
    assert chain.link(LyricsLink).place == 2
    assert not [change for change in changes if change.name.startswith("mouth") and change.time >= 1]


def test_a_chord_sings_one_syllable_and_ends_it_together():
    down = [key(0.015 * finger, 48 + 4 * finger, f"#{finger}") for finger in (1, 2, 3)]
    up = [key(0.5 + 0.015 * finger, None, f"#{finger}") for finger in (1, 2, 3)]
    chain, changes = play(down + up, "choir")
    ends = {each.part: (each.time, each.value) for each in changes if each.name == "volume"}
    assert chain.link(LyricsLink).place == 1
    assert len(ends) == 3 and len(set(ends.values())) == 1 and ends[0][1] == 0
    held = [each.value for each in changes if each.name == "volume" and each.part == 2]
    assert held[-2] > 0.7 * max(held)


@pytest.mark.parametrize("seed", range(4))
def test_hurried_chords_leave_changes_in_order_and_nothing_sounding(seed):
    chance, events = random.Random(seed), [(0.0, {})]
    for _ in range(80):
        time = events[-1][0] + chance.choice([0.003, 0.02, 0.06, 0.15, 0.5])
        events.append(key(time, chance.choice([50, 55, None]), f"#{chance.randint(1, 3)}"))
    _, changes = play(events + [key(time, None, f"#{finger}") for finger in (1, 2, 3)], "choir")
    assert [change.time for change in changes] == sorted(change.time for change in changes)
    assert not any({each.part: each.value for each in changes if each.name == "volume"}.values())


@pytest.mark.parametrize(
    ("keys", "place"),
    [("space space space backspace", 2), ("n", 2), ("n n", 0), ("n space p", 2), ("p", 2), ("n home", 0)],
)
def test_keys_move_through_the_words(keys, place):
    assert play([(0.1, {"keys.key": name}) for name in keys.split()])[0].link(LyricsLink).place == place


def test_a_reload_keeps_the_place_and_repeats_no_step():
    old, _ = play([(0.1, {"keys.key": "n"}), (0.2, {"keys.key": "space"})])
    new = chain_for(words=f"one more line\n{WORDS}")
    new.take_over_from(old, 3.0)
    view = new.link(LyricsLink).view()
    assert view.line[view.place].text == "songs"


@pytest.mark.parametrize("words", [WORDS, "other words", ""])
def test_a_reload_in_an_ending_leaves_nothing_sounding(words):
    old, new = chain_for(), chain_for(words=words)
    changes = old.feed(0, {"tablet.pressure": 0.5}) + old.release(0.5)
    changes += new.take_over_from(old, 0.51) + new.advance(2)
    assert not volumes(changes)[-1][1]


def test_a_mapping_reads_its_words_from_a_file_beside_it(tmp_path):
    mapping = tmp_path / "mine.yaml"
    mapping.write_text("format: 1\nextends: tablet\nlyrics: song.txt\n")
    with pytest.raises(InputError, match=r"song\.txt"):
        load_patch(mapping, Setup())
    (tmp_path / "song.txt").write_text("la la\nlo")
    assert [*map(len, load_patch(mapping, Setup()).lyrics.lines)] == [2, 1]


def test_a_position_cannot_step_syllables(tmp_path):
    (tmp_path / "mine.yaml").write_text("format: 1\nextends: tablet\ncontrols: {syllable: tablet.y}\n")
    with pytest.raises(InputError, match="choose"):
        load_patch(tmp_path / "mine.yaml", Setup())
