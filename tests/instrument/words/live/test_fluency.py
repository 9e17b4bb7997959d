"""Endings that the next note overtakes, a pedal's pace, and a line that repeats."""

import numpy as np
import pytest

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.playing.chain import Chain
from instrument.playing.links.lyrics_link import LyricsLink
from tests import ear
from tests.rig.rehearsal import Rehearsal

FRAME = ear.RATE // 100
DOWN, UP = {"tablet.x": 0.2, "tablet.y": 0.6, "tablet.pressure": 0.7}, {"tablet.pressure": 0.0}


def rehearse(words, mapping="lyrics"):
    return Rehearsal(mapping, Setup(lyrics=words, resting={"reverb": 0.0}))


def hiss_seconds(sound):
    frames = [frame for frame in sound.reshape(-1, FRAME) if ear.level(frame) > -60]
    return 0.01 * sum(ear.band_share(frame, 3_800, 20_000) > -4 for frame in frames)


def key(note):
    return {"piano.note": note, "piano.gate": 1.0, "piano.velocity": 0.6, "piano.strike": "on"}


def rock(rehearsal, start, end, seconds):
    positions = np.linspace(start, end, round(seconds * 100))
    return np.concatenate([rehearsal.play({"pedals.expression": each}, 0.01) for each in positions])


@pytest.mark.parametrize("gap", [0.02, 0.08])
def test_a_touch_in_an_ending_keeps_its_last_consonant(gap):
    hand = rehearse("fox are")
    hand.play(DOWN, 0.32)
    assert hiss_seconds(np.concatenate([hand.play(UP, gap), hand.play(DOWN, 0.3)])) >= 0.04


@pytest.mark.parametrize("step", [key(52.0), {"keys.key": "space"}])
def test_legato_keeps_it_too(step):
    hand = rehearse("fox are")
    hand.play(key(50.0), 0.4)
    assert hiss_seconds(hand.play(step, 0.3)) >= 0.04


def test_a_fast_hand_still_hears_each_vowel_before_its_next_touch():
    hand = rehearse("strengths " * 8)
    for _ in range(8):
        sound = np.concatenate([hand.play(DOWN, 0.14), hand.play(UP, 0.04)])
        assert max(ear.level(frame) for frame in sound.reshape(-1, FRAME)) > -33
    assert not hand.listen(1)[-FRAME:].any()


@pytest.mark.parametrize(("gap", "is_bridged"), [(0.08, True), (0.2, False)])
def test_a_vowel_bridges_short_gaps_and_leaves_a_staccato_alone(gap, is_bridged):
    hand = rehearse("la la la")
    for _ in range(2):
        note, rest = hand.play(DOWN, 0.3), hand.play(UP, gap)
    assert (ear.level(ear.cut(rest, 0.065, 0.08)) > ear.level(note[-4 * FRAME :]) - 6) == is_bridged


@pytest.mark.parametrize("seconds", [0.5, 1.5])
def test_a_pedal_moves_through_the_consonants_at_its_own_speed(seconds):
    foot = rehearse("sauce me", "pedal-words")
    foot.play({"pedals.expression": 0.0}, 0.01)
    assert ear.level(foot.play(DOWN, 0.2)) < -70
    assert 0.25 < hiss_seconds(rock(foot, 0, 1, seconds)) / seconds < 0.6
    assert ear.median_pitch(foot.listen(0.3)) == pytest.approx(ear.hz(45 + 0.2 * 24), rel=0.02)
    assert 0.15 < hiss_seconds(rock(foot, 1, 0, seconds)) / seconds < 0.6
    assert ear.level(foot.listen(0.3)[-FRAME:]) < -70
    second = rock(foot, 0, 1, seconds)
    assert hiss_seconds(second) == 0 and ear.level(second[-FRAME:]) > -35
    assert not foot.play(UP, 0.5)[-FRAME:].any()


def test_a_stamp_on_the_pedal_skips_no_consonant():
    foot = rehearse("sea", "pedal-words")
    foot.play({"pedals.expression": 0.0} | DOWN, 0.1)
    assert hiss_seconds(foot.play({"pedals.expression": 1.0}, 0.3)) >= 0.05


def test_a_pedal_uses_up_no_syllable_in_silence_and_left_down_leaves_the_words_to_the_pen():
    foot = rehearse("one two three", "pedal-words")
    for start, end in (0, 1), (1, 0), (0, 1):
        assert not rock(foot, start, end, 0.1).any()
    assert ear.level(foot.play(DOWN, 0.3)) > -35
    assert foot.frame().lyrics.place == 0 and foot.frame().lyrics.is_sung


@pytest.mark.parametrize(
    ("moves", "sung"),
    [("..r....", "abcabc"), ("...r....t...", "abcabcabcd"), ("...r...t..", "abcabcde"), ("r.n....", "adede")],
)
def test_a_line_repeats_until_it_is_let_go(moves, sung):
    """A dot is a note. The lines are abc and de."""
    setup = Setup(lyrics="ant bee cat\ndog eel")
    chain, heard = Chain(load_patch("lyrics", setup)), ""
    for time, move in enumerate(moves):
        chain.feed(time, DOWN if move == "." else {"keys.key": move})
        view = chain.link(LyricsLink).view()
        heard += view.line[view.place].text[0] * (move == ".")
        chain.feed(time + 0.5, UP)
    assert heard == sung
