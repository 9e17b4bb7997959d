import random
from pathlib import Path

import numpy as np
import pytest

from controllers.gestures import PANIC
from instrument.patch.setup import Setup
from instrument.playing.chain import Chain
from instrument.playing.links.command_filter import CommandFilter
from instrument.playing.links.looper import Looper
from instrument.studio.render import sing_take
from instrument.takes import read_take
from instrument.takes.playback import played_changes
from tests import ear
from tests.instrument.playing.many import STEADY, between, note_at, patch_of, pen, sung
from tests.rig.rehearsal import Rehearsal


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


RECORD, UNDO, MUTE, CLEAR = ({"handsong.loop": name} for name in ("record", "undo", "mute", "clear"))
FIRST = [(0.1, RECORD), (0.2, pen(55)), (0.7, pen(55, 0)), (1.1, RECORD)]
SECOND = [(1.5, RECORD), (1.7, pen(62)), (2.1, pen(62, 0)), (2.3, RECORD)]


def onsets(patch, events, end, part=73):
    volumes = [
        each
        for each in played_changes(events, patch, end)
        if getattr(each, "part", 0) == part and each.name == "volume"
    ]
    return np.array(
        [
            each.time
            for before, each in zip([None, *volumes], volumes, strict=False)
            if each.value and not (before and before.value)
        ]
    )


def test_layers_come_round_and_are_undone_muted_and_cleared():
    events = [*FIRST, *SECOND, (4.15, UNDO), (5.15, MUTE), (6.3, MUTE), (7.15, CLEAR)]
    sound = sung(patch_of(STEADY), events, 8)
    heard = [note_at(sound, time) for time in (1.4, 3.4, 3.85, 4.4, 4.9, 5.4, 6.45, 7.4)]
    assert heard == pytest.approx([55, 55, 62, 55, None, None, 55, None], abs=0.05)


def test_a_layer_keeps_its_voice_preset_and_words_while_the_hand_goes_on_with_others():
    text = STEADY + "lyrics: moon star\npresets: {airy: {voice: bass, set: {breathiness: 30%}}}"
    patch, other = patch_of(text), patch_of(STEADY + "source: oboe", voice="child")
    events = [(0.0, {"handsong.preset": "airy"}), *FIRST]
    alone = sung(patch, events, 4, "layer1")
    later = [(1.5, {"handsong.vowel": "i", "handsong.breathiness": 0.9}), (1.6, pen(70)), (1.95, other)]
    assert np.abs(between(sung(patch, events + later, 4, "layer1") - alone, 2.1, 4)).max() < 1e-4
    assert note_at(alone, 3.4) == pytest.approx(55, abs=0.05)
    changes = list(played_changes(events, patch, 3.1))
    assert [each.value for each in changes if each.name == "text"] == [" moon"] * 3
    assert {each.value for each in changes if each[1::3] == ("voice", 73)} == {"bass"}


@pytest.mark.parametrize("words", ["", "lyrics: moon star"])
@pytest.mark.parametrize("start", [0.0, 0.8])
def test_a_note_held_across_the_join_has_no_click(start, words):
    events = sorted(
        [(start, pen(55)), (0.5, RECORD), (1.2, pen(57)), (1.503, RECORD)], key=lambda each: each[0]
    )
    sound = sung(patch_of(STEADY + words), events, 4, "layer1")
    edges = np.abs(np.diff(sound, 2))
    assert between(edges, 2.49, 2.56).max() < 1.5 * between(edges, 1.9, 2.45).max()
    if not start:
        levels = [ear.level(between(sound, time, time + 0.02)) for time in np.arange(2.4, 2.6, 0.01)]
        assert np.ptp(levels) < 4


def test_after_1000_turns_it_has_not_drifted_by_a_sample():
    length = 0.3123456789
    events = [(0.1, RECORD), (0.2, pen(55)), (0.3, pen(55, 0)), (0.1 + length, RECORD)]
    times = onsets(patch_of(STEADY), events, 0.25 + 1000 * length)
    assert np.abs(times - (0.2 + length * np.arange(1, 1001))).max() < 0.01 / ear.RATE


def test_a_long_phrase_over_a_short_loop_takes_as_many_turns_as_it_needs():
    events = [*FIRST, (1.2, RECORD), (3.3, pen(62)), (5.0, pen(62, 0)), (5.1, RECORD)]
    assert onsets(patch_of(STEADY), events, 10, 74) == pytest.approx([5.3, 7.3, 9.3])


def test_a_reload_keeps_it_going_and_a_panic_ends_it():
    patch = patch_of(STEADY)
    sound = sung(patch, [*FIRST, (1.4, patch_of(STEADY + "voice: alto")), (3.3, {PANIC: "on"})], 5)
    assert [note_at(sound, time) for time in (1.35, 2.4, 3.4, 4.4)] == pytest.approx(
        [55, 55, None, None], abs=0.05
    )


def ticks(start, end, tempo, jitter=0.0):
    chance = random.Random(1)
    late = (jitter * chance.random() + 0.015 * (jitter and chance.random() < 0.02) for _ in iter(int, 1))
    return [
        (time + next(late), {"piano.clock": "clock"})
        for time in np.arange(start, end, 60 / tempo / 24).tolist()
    ]


def test_under_a_clock_it_lasts_whole_beats_and_follows_the_tempo_a_stop_and_a_start():
    clock = (
        ticks(0, 11.99, 100, 0.003)
        + ticks(12, 29.9, 150, 0.003)
        + [(30, {"piano.clock": "stop"}), (40, {"piano.clock": "start"})]
    )
    hand = [(2.35, RECORD), (3.0, pen(55)), (3.2, pen(55, 0)), (4.7, RECORD)]
    events = sorted(clock + ticks(40.1, 44, 150) + hand, key=lambda each: each[0])
    times = onsets(patch_of(STEADY + "clock: piano"), events, 44)
    assert times[:3] == pytest.approx([5.4, 7.8, 10.2], abs=0.003)
    assert times[4:] == pytest.approx([*np.arange(14.0, 29.9, 1.6), 40.5, 42.1, 43.7], abs=0.003)


def test_past_its_limits_it_says_so_and_plays_on():
    chain = Chain(patch_of(STEADY))
    chain.start(0)
    for layer in range(9):
        for time, report in FIRST:
            chain.feed(2 * layer + time, report)
    assert len(chain.link(Looper).loop.view(20).layers) == 8
    for report in (CLEAR, RECORD):
        chain.feed(20, report)
    chain.advance(400)
    assert chain.link(Looper).loop.view(400).length == "300.0 s"
    told = [each.value for each in chain.link(CommandFilter).take()]
    assert "at most 8 layers" in told[0] and "at most 5 minutes" in told[-1]


@pytest.mark.parametrize("begins", ["at once", "in the loop", "after it"])
def test_a_take_with_singers_harmony_loops_and_lfos_renders_as_it_was_heard(begins):
    Path("mine.yaml").write_text(
        STEADY.replace("{pad:", "{wave: {type: lfo, shape: random, rate: 3}, pad:")
        + "  tension: wave.value\n  loop: {from: keys.key, choose: {l: record}}\n"
        + "harmony: {voices: [{steps: 4}]}\n"
        + "singers: {a: {lyrics: so far away},"
        + " b: {voice: bass, lyrics: no more, set: {pitch: C3}, controls: {pitch: none}}}"
    )
    rehearsal = Rehearsal("mine.yaml", Setup(), 0.01, lambda _: None)
    with rehearsal.recorder as recorder:
        for step in (
            "at once",
            {"keys.key": "l"},
            pen(55),
            pen(55, 0),
            {"keys.key": "l"},
            pen(60),
            "in the loop",
            pen(60, 0),
            CLEAR,
            {},
            "after it",
            pen(57),
            pen(57, 0),
        ):
            if step == begins:
                recorder.start(Path("a.take"))
            elif not isinstance(step, str):
                rehearsal.play(step, 0.7)
    take = read_take(Path("a.take"))
    again = np.concatenate(list(sing_take(take, Setup())))[: round(take.duration * ear.RATE) - 960]
    heard = rehearsal.recording()[round(take.start * ear.RATE) :][: len(again)]
    assert np.abs(again - heard).max() < 1e-3 < 0.05 < np.abs(heard).max()
    assert (take.start > 4) == (begins == "after it")
