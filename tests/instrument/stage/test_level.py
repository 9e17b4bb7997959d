"""One level, whatever sets it. Each test measures the sound."""

from pathlib import Path

import numpy as np
import pytest

from controllers.gestures import LOST
from instrument.patch.setup import Setup
from instrument.stage.loading.choices import choices_path
from instrument.studio.render import sing_take
from instrument.takes import read_take
from tests import ear

STEADY = """\
format: 1
devices: {pad: tablet, keys: keyboard, pedals: {type: midi}, wave: {type: lfo, shape: square, rate: 0.01}}
set: {pitch: A3, vibrato: 0, drift: 0, gain: -6 dB}
presets: {soft: {set: {gain: -16 dB}}, plain: {set: {pan: 0}}}
controls:
  volume: pad.pressure
  preset: {from: keys.key, choose: {1: soft, 2: plain}}
"""
PEDAL = "  gain: {from: pedals.expression, range: [-46, -6]}\n"
SET_LIST = "format: 1\npieces: [{mapping: steady.yaml}, {mapping: steady.yaml, set: {gain: -12 dB}}]"


@pytest.fixture
def playing(start):
    def playing(control="", mapping="steady.yaml", **options):
        Path("steady.yaml").write_text(STEADY + control)
        Path("set.yaml").write_text(SET_LIST)
        concert = start(mapping, **options)
        concert.pen(0.5)
        first = ear.level(concert.listen(0.8)[-9_600:])
        concert.change = lambda: pytest.approx(ear.level(concert.listen(0.3)[-9_600:]) - first, abs=0.4)
        return concert

    return playing


def loudest(sound):
    return max(map(ear.level, sound.reshape(-1, 480)))


@pytest.mark.parametrize("report", [{"handsong.gain": -46.0}, {"pedals.expression": 0.0}])
def test_the_keys_step_from_whatever_set_the_level_last(playing, report):
    concert = playing(PEDAL)
    concert.press("]", "]")
    concert.emit(report)
    assert concert.change() == -40
    concert.press("[")
    assert concert.change() == -42
    concert.press("]", "]")
    assert concert.change() == -38 and concert.scene.gain == -44


@pytest.mark.parametrize("report", [{"handsong.gain": -26.0}, {"pedals.expression": 0.5}])
def test_a_level_lasts_from_piece_to_piece_and_is_never_passed_on_the_way(playing, report):
    concert = playing(PEDAL, "set.yaml")
    concert.emit(report)
    before = loudest(concert.listen(0.3)[-4_800:])
    concert.press("page down")
    assert loudest(concert.listen(0.1)) < before + 1 and concert.change() == -26
    concert.emit({LOST: "pedals"})
    assert concert.change() == -26


def test_a_preset_a_reload_and_another_mapping_keep_the_level(playing):
    concert = playing()
    concert.emit({"handsong.gain": -26.0})
    concert.press("1")
    assert concert.change() == -30
    concert.press("2")
    assert concert.change() == -20
    Path("steady.yaml").write_text(STEADY.replace("-6 dB", "-9 dB"))
    concert.wait_for("Reloaded")
    assert concert.change() == -23
    concert.choose("mapping", "tablet")
    assert concert.scene.gain == 3.5 - 20


@pytest.mark.parametrize(
    ("control", "report", "change"),
    [
        ("{from: keys.key, step: {q: -1}}", {"keys.key": "q"}, -11),
        ("{from: pad.y, range: [-10, -2]}", {"pad.y": 0.25}, -12),
        ("{from: wave.value, range: [-9, -6]}", {"pad.y": 0.25}, -10),
    ],
)
def test_a_step_the_pen_or_an_lfo_moves_the_gain_under_the_level_keys(playing, control, report, change):
    concert = playing(f"  gain: {control}\n")
    concert.press(*"[" * 5)
    concert.emit(report)
    assert concert.change() == change


def test_the_level_stops_at_the_ends_of_the_gain_and_comes_straight_back(playing):
    concert = playing()
    concert.emit({"handsong.gain": -59.0})
    concert.press("[", "[", "[", "]")
    assert concert.change() == -52


def test_a_take_renders_the_level_that_was_heard(playing, start):
    concert = playing(PEDAL, "set.yaml", record="a.take")
    for step in (
        lambda: concert.press("["),
        lambda: concert.emit({"pedals.expression": 0.7}),
        lambda: concert.press("]", "page down"),
    ):
        step()
        concert.listen(0.2)
    heard = concert.recording()
    start("tablet")
    again = np.concatenate(list(sing_take(read_take(Path("a.take")), Setup())))
    assert np.abs(again[: len(heard)] - heard).max() < 1e-4


def record_a_long_note(playing):
    playing(record="a.take").listen(2.2)


def test_a_dropped_take_plays_at_the_players_level_which_a_key_a_pedal_and_a_packet_still_move(playing):
    record_a_long_note(playing)
    concert = playing(PEDAL)
    concert.press(*"[" * 15)
    before = loudest(concert.listen(0.3)[-4_800:])
    concert.drop("a.take")
    assert loudest(concert.listen(0.5)) < before + 1.5 and concert.change() == -30
    concert.press("]")
    assert concert.change() == -28
    concert.emit({"pedals.expression": 0.5})
    assert concert.change() == -20
    concert.emit({"handsong.gain": -16.0})
    assert concert.change() == -10 and concert.session.is_replaying
    concert.listen(2)
    assert not concert.session.is_replaying and concert.scene.gain == -16


def test_the_keys_act_at_once_on_a_take_from_the_command_line_and_nothing_is_saved_up(playing, start):
    record_a_long_note(playing)
    start("tablet")
    concert = start("a.take")
    first = ear.level(concert.listen(0.8)[-9_600:])
    concert.press(*"]" * 3)
    assert ear.level(concert.listen(0.3)[-9_600:]) - first == pytest.approx(6, abs=0.4)
    concert.listen(3)
    concert.press("[")
    concert.pen(0.5)
    assert ear.level(concert.listen(0.8)[-9_600:]) - first == pytest.approx(4, abs=0.4)


def test_the_keys_level_comes_back_at_the_next_start_and_a_packets_voice_does_not(start):
    concert = start()
    concert.emit({"handsong.voice": "giant"})
    concert.settle()
    concert.press("]")
    assert concert.scene.voice == "giant" and "giant" not in choices_path().read_text()
    again = start()
    assert (again.scene.voice, again.scene.gain) == ("tenor", 5.5)


def test_no_packet_reaches_the_offset_that_takes_record(playing):
    concert = playing()
    concert.emit({"handsong.level": 20.0, "handsong.level_offset": 20.0})
    assert concert.change() == 0
