"""Tapped vowels come on the beat, and a syllable that is never played is hardly heard."""

import numpy as np
import pytest

from benchmarks.words.sound import CLOSED, OPEN, tapped, vowel_delays_ms
from instrument.patch.setup import Setup
from tests import ear
from tests.rig.rehearsal import Rehearsal

VOICELESS = "see key stay tea so shoe pay few sky tie saw"
FRAME = ear.RATE // 100
HANDS = {
    "keys": (
        "lyrics",
        {"piano.note": 55.0, "piano.gate": 1.0, "piano.velocity": 0.6, "piano.strike": "on"},
        {"piano.gate": 0.0, "piano.velocity": 0.0},
    ),
    "OSC": ("tablet", {"handsong.pitch": 55.0, "handsong.volume": 0.8}, {"handsong.volume": 0.0}),
}


def loudest(sound):
    return max(map(ear.level, sound[: len(sound) // FRAME * FRAME].reshape(-1, FRAME)))


@pytest.mark.parametrize("voice", ["tenor", "soprano"])
def test_a_tapped_vowel_comes_soon_and_evenly_after_a_voiceless_opening(voice):
    delays = vowel_delays_ms(*tapped(VOICELESS, voice=voice))
    assert 25 < delays.mean() <= 60 and delays.std() < 20 and delays.max() <= 110


@pytest.mark.parametrize("hand", HANDS)
def test_keys_and_osc_keep_time_as_the_pen_does(hand):
    mapping, down, up = HANDS[hand]
    rehearsal = Rehearsal(mapping, Setup(lyrics=VOICELESS, resting={"reverb": 0.0}), lead=0.01)
    for _ in VOICELESS.split():
        rehearsal.play(down, 0.32)
        rehearsal.play(up, 0.08)
    delays = vowel_delays_ms(rehearsal.recording()[:, 0], 0.01 + 0.4 * np.arange(len(VOICELESS.split())))
    assert 25 < delays.mean() <= 60 and delays.std() < 20


@pytest.mark.parametrize(("words", "mean_ms"), [(OPEN, (100, 125)), (CLOSED, (140, 160))])
def test_a_slur_gives_its_consonants_more_time_since_it_has_no_gap(words, mean_ms):
    mapping, down, _ = HANDS["keys"]
    rehearsal = Rehearsal(mapping, Setup(lyrics=words, resting={"reverb": 0.0}), lead=0.01)
    for index in range(len(words.split())):
        rehearsal.play(down | {"piano.note": 48.0 + index}, 0.4)
    delays = vowel_delays_ms(rehearsal.recording()[:, 0], 0.01 + 0.4 * np.arange(1, len(words.split())))
    assert mean_ms[0] < delays.mean() < mean_ms[1] and delays.max() <= 170


@pytest.mark.parametrize("words", [OPEN, CLOSED])
@pytest.mark.parametrize("up_s", [0.03, 0.08, 0.12, 0.25, 1.0])
def test_no_vowel_is_very_late_whatever_the_gap(words, up_s):
    assert vowel_delays_ms(*tapped(words, up_s=up_s)).max() <= 112


@pytest.mark.parametrize("unplayed", ["see", "shoe", "stay", "key", "me", "law", "he", "oh", "cheese"])
def test_a_player_who_stops_hears_only_a_faint_trace_of_the_next_syllable(unplayed):
    sound, touches = tapped(f"la la la la {unplayed}", taps=4)
    vowel, lift = ear.level(ear.cut(sound, touches[-1] + 0.15, touches[-1] + 0.3)), touches[-1] + 0.32
    assert loudest(ear.cut(sound, lift + 0.1, lift + 0.2)) < vowel - 18
    assert loudest(ear.cut(sound, lift + 0.17, lift + 0.5)) < vowel - 50
    hiss = [
        ear.level(each) + ear.band_share(each, 3_000, 20_000)
        for each in ear.cut(sound, lift + 0.04, lift + 0.12).reshape(-1, FRAME)
    ]
    assert max(hiss) < vowel - 15


def test_the_end_of_a_line_prepares_nothing():
    ends = [tapped(f"la la la\n{word}", taps=3)[0] for word in ("see", "me")]
    assert np.array_equal(*ends)


def test_a_syllable_that_comes_after_its_preparation_has_faded_still_has_its_consonant():
    hand = Rehearsal("lyrics", Setup(lyrics="la la la see", resting={"reverb": 0.0}), lead=0.01)
    for rest in (0.08, 0.08, 0.3):
        hand.play({"tablet.x": 0.4, "tablet.pressure": 0.7}, 0.32)
        hand.play({"tablet.pressure": 0.0}, rest)
    sound = hand.play({"tablet.pressure": 0.7}, 0.3)
    assert ear.band_share(ear.cut(sound, 0.03, 0.07), 3_800, 20_000) > -3


def test_a_vowel_that_is_held_longer_than_expected_goes_back_to_its_start():
    hand = Rehearsal("lyrics", Setup(lyrics="my my my my", resting={"drift": 0.0}), lead=0.01)
    for _ in range(3):
        hand.play({"tablet.x": 0.2, "tablet.pressure": 0.7}, 0.32)
        hand.play({"tablet.pressure": 0.0}, 0.08)
    second_formant = []
    for report, seconds in (({"tablet.pressure": 0.7}, 0.19), ({}, 0.15), ({}, 0.5)):
        hand.play(report, seconds)
        second_formant.append(hand.frame().scope.values["formant2"])
    opened, turned, held = second_formant
    assert turned > 1.2 * opened and held == pytest.approx(opened, rel=0.02)
