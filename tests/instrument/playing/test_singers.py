import numpy as np
import pytest

from controllers.gestures import LOST, PANIC
from instrument.playing.chain import Chain
from instrument.playing.links.command_filter import CommandFilter
from instrument.takes.playback import played_changes
from tests import ear
from tests.instrument.playing.many import STEADY, note_at, patch_of, pen, sung
from userfiles.errors import InputError


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


DUET = (
    STEADY
    + """\
singers:
  high: {voice: alto, lyrics: la la moon}
  low: {voice: bass, lyrics: so far, controls: {pitch: piano.note, volume: piano.velocity}}
"""
)


def key(note, velocity=0.6):
    return {"piano.note": float(note), "piano.gate": float(velocity > 0), "piano.velocity": velocity}


def test_two_singers_hold_separate_lines_with_their_own_words():
    patch = patch_of(DUET)
    events = [
        (0.1, pen(62)),
        (0.1, key(48)),
        (0.7, pen(64)),
        (1.3, key(48, 0)),
        (1.6, key(43)),
        (2.2, pen(64, 0)),
    ]
    high, low = (sung(patch, events, 3, line) for line in ("high", "low"))
    assert [note_at(high, time) for time in (0.4, 1.0, 1.9, 2.7)] == pytest.approx(
        [62, 64, 64, None], abs=0.05
    )
    assert [note_at(low, time) for time in (0.4, 1.0, 1.9, 2.7)] == pytest.approx([48, 48, 43, 43], abs=0.05)
    assert (
        np.abs(sung(patch, events, 3)[: 3 * ear.RATE] - high[: 3 * ear.RATE] - low[: 3 * ear.RATE]).max()
        < 1e-4
    )
    words = [(each.value, each.part) for each in played_changes(events, patch, 3) if each.name == "text"]
    assert words == [(" la", -1), (" so", 33), (" far", 33)]


@pytest.mark.parametrize("ending", [{PANIC: "on"}, {LOST: "piano"}, None, "alone"])
def test_a_second_singer_never_hangs(ending):
    patch, ending = patch_of(DUET), patch_of(STEADY) if ending == "alone" else ending
    sound = sung(patch, [(0.1, key(48)), (0.6, ending)], 2)
    assert note_at(sound, 0.3) == pytest.approx(48, abs=0.05) and note_at(sound, 1.5) is None


def test_a_reload_keeps_each_singers_note_though_another_joins_before_it():
    patch, more = (
        patch_of(DUET),
        patch_of(DUET.replace("  low:", "  mid: {controls: {volume: keys.gate}}\n  low:")),
    )
    events = [(0.1, key(48)), (0.6, patch), (1.2, more), (2.0, key(48, 0))]
    sound = sung(patch, events, 3)
    assert [note_at(sound, time) for time in (0.3, 0.6, 1.7, 2.7)] == pytest.approx(
        [48, 48, 48, None], abs=0.05
    )


def test_an_option_and_a_sender_reach_the_first_singer_and_a_shared_control_is_obeyed_once():
    patch = patch_of(
        DUET.replace("singers:", "  record: {from: keys.key, choose: {r: toggle}}\nsingers:"), voice="child"
    )
    chain = Chain(patch)
    assert [(each.value, each.part) for each in chain.start(0) if each.name == "voice"] == [("bass", 33)]
    assert {each.part for each in chain.feed(1, {"handsong.pitch": 60.0, "keys.key": "r"})} == {-1}
    assert len(chain.link(CommandFilter).take()) == 1


def test_a_second_singer_plays_chords_beside_the_pen_and_inherits_no_zoom():
    patch = patch_of("""format: 1
extends: tablet
devices: {piano: midi-keyboard}
singers: {pen: {}, keys: {chords: 4, controls: {pitch: piano.note, volume: piano.velocity}}}""")
    chord = {name.replace(".", f"#{n}."): value for n in (1, 2) for name, value in key(55 + 5 * n).items()}
    changes = list(played_changes([(0.1, chord)], patch, 1))
    assert {each.part: each.value for each in changes if each.name == "pitch" and each.value} == {
        33: 60,
        34: 65,
    }
    assert patch.mapping.devices["piano"].plays_chords


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (
            "singers:\n" + "".join(f"  s{n}: {{}}\n" for n in range(9)),
            "line 16: .*at most 8 singers. Remove 's8'",
        ),
        ("singers: {a: {voice: nobody}}", "line 7: there is no voice 'nobody'"),
        ("singers: {a: {devices: {}}}", "line 7: there is no key 'devices'"),
        ("singers: {a/b: {}}", "cannot name a singer"),
        (
            "singers: {a: {chords: 2, controls: {pitch: piano.note}}, b: {controls: {pitch: piano.note}}}",
            "second time",
        ),
        ("singers: {a: {}, b: {chords: 16, controls: {pitch: piano.note}}, c: {}}", "fewer 'chords'"),
        ("harmony: {voices: [" + "{steps: 1}," * 9 + "]}", "line 7: a harmony has at most 8 voices"),
        ("harmony: {voices: quire}", "line 7: .*choir"),
        ("harmony: {voices: [{voice: alto}]}", "line 7: .*steps"),
        ("harmony: {scale: H minor, voices: choir}", "line 7"),
        ("harmony: {voices: choir, chord: pad}", "line 7: .*piano"),
        ("clock: keys", "line 7: .*piano"),
    ],
)
def test_a_mistake_is_named_by_line(text, told):
    with pytest.raises(InputError, match=told):
        patch_of(STEADY + text)
