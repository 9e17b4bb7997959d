"""The core of live play, driven by hand: no audio device, no window."""

import numpy as np
import pytest

from instrument.voice.engine import Engine
from tests import ear
from tests.rig.rehearsal import A3_DOWN, PAD, Rehearsal

UP = {"pad.pressure": 0.0}


@pytest.fixture
def rehearsal(tmp_path):
    (tmp_path / "pad.yaml").write_text(PAD)
    return Rehearsal(tmp_path / "pad.yaml")


def test_a_report_sings_until_the_pen_lifts(rehearsal):
    assert not rehearsal.listen(0.1).any()
    rehearsal.performance.emit(A3_DOWN)
    assert ear.pitch_throughout(rehearsal.listen(0.4)) == pytest.approx(220, abs=0.2)
    rehearsal.performance.emit(UP)
    assert not rehearsal.listen(1)[-4800:].any()


def test_a_report_sounds_at_its_stamp_and_not_at_the_next_block(rehearsal):
    rehearsal.lead = 0.05
    rehearsal.performance.emit(A3_DOWN)
    onset = np.flatnonzero(rehearsal.listen(0.2, block=9600))[0] / ear.RATE
    assert 0.049 <= onset <= 0.056


def test_time_never_runs_backwards(rehearsal):
    for rehearsal.lead in (0.02, 0.01, 0.03):
        rehearsal.performance.emit(A3_DOWN)
    assert [point[0] for point in rehearsal.trail()] == [0.02, 0.02, 0.03]


def test_the_trail_keeps_three_seconds_and_fills_in_what_a_report_leaves_out(rehearsal):
    rehearsal.performance.emit(A3_DOWN)
    rehearsal.listen(2)
    rehearsal.performance.emit(UP)
    assert rehearsal.trail() == ((0, 0.5, 0.25, 0.8), (2, 0.5, 0.25, 0))
    rehearsal.listen(2)
    assert rehearsal.trail() == ((2, 0.5, 0.25, 0),)


def test_a_replay_holds_the_pen_then_lets_go_and_hands_it_over(rehearsal):
    performance = rehearsal.performance
    rehearsal.listen(1)
    performance.replay([(0.1, A3_DOWN), (0.6, A3_DOWN)])
    assert not rehearsal.listen(0.1).any()
    rehearsal.listen(0.1)
    performance.emit({"pad.x": 1.0})
    assert ear.pitch_throughout(rehearsal.listen(0.3)) == pytest.approx(220, abs=0.2)
    assert rehearsal.trail() == ((1.1, 0.5, 0.25, 0.8),)
    assert not rehearsal.listen(1)[-4800:].any()
    performance.emit(A3_DOWN | {"pad.x": 1.0})
    assert ear.pitch_throughout(rehearsal.listen(0.4)) == pytest.approx(440, abs=0.4)


def test_the_note_and_the_clock_go_on_in_an_engine_at_another_rate(rehearsal):
    rehearsal.performance.emit(A3_DOWN)
    rehearsal.listen(2)
    rehearsal.engine = Engine(44_100)
    rehearsal.performance.move_to(rehearsal.engine)
    assert ear.pitch_throughout(rehearsal.listen(0.4, block=441), 44_100) == pytest.approx(220, abs=0.2)
    rehearsal.performance.emit({"pad.x": 1.0})
    assert rehearsal.performance.time == pytest.approx(2.4)
    assert ear.pitch_throughout(rehearsal.listen(0.4, block=441), 44_100) == pytest.approx(440, abs=0.4)


@pytest.mark.field_fault("two minutes of silence")
def test_two_minutes_after_a_note_the_engine_is_asleep(rehearsal):
    """Asleep, no filter runs, so none can slow down on vanishing numbers."""
    rehearsal.performance.emit(A3_DOWN | {"handsong.reverb": 1.0})
    assert rehearsal.listen(0.3).any() and rehearsal.engine.sounding
    rehearsal.performance.emit(UP)
    assert not rehearsal.listen(120, block=ear.RATE)[-100 * ear.RATE :].any()
    assert not rehearsal.engine.sounding


@pytest.mark.field_fault("wild numbers and formants")
@pytest.mark.parametrize("wild", [0.0, 1e6, -1e300, float("inf"), float("nan")])
def test_wild_numbers_and_formants_leave_the_sound_finite_and_under_full_scale(rehearsal, wild):
    rehearsal.performance.emit(A3_DOWN)
    rehearsal.performance.emit(dict.fromkeys(("pad.x", "handsong.formant1", "handsong.formant5"), wild))
    assert 0 < np.abs(rehearsal.listen(0.3)).max() < 1
