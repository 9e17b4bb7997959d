"""The core of live play, driven by hand: no audio device, no window."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import parselmouth
import pytest

from instrument.patch import load_patch
from instrument.setup import Setup
from instrument.stage.performance import Performance
from instrument.voice.engine import Engine

RATE = 48_000
MAPPING = """\
format: 1
devices: {pad: tablet}
set: {drift: 0}
controls:
  pitch: {from: pad.x, range: [A2, A4]}
  volume: pad.pressure
"""
A3_DOWN = {"pad.x": 0.5, "pad.y": 0.25, "pad.pressure": 0.8}
UP = {"pad.pressure": 0.0}


class Rehearsal:
    def __init__(self, folder):
        (folder / "pad.yaml").write_text(MAPPING)
        self.path = folder / "pad.yaml"
        self.engine, self.lead = Engine(RATE), 0.0
        self.performance = Performance(load_patch(self.path, Setup()), Setup(), self.engine, self.clock)

    def clock(self, engine):
        return engine.frame / engine.rate + self.lead

    def listen(self, seconds, block=480):
        blocks = []
        for _ in range(round(seconds * self.engine.rate / block)):
            self.performance.advance()
            blocks.append(self.engine.render(block)[:, 0].copy())
        return np.concatenate(blocks)

    def frame(self):
        return self.performance.show("pad", (), ())


@pytest.fixture
def rehearsal(tmp_path):
    return Rehearsal(tmp_path)


def hertz(sound, rate=RATE):
    return np.median(parselmouth.Sound(sound.astype(float), rate).to_pitch().selected_array["frequency"])


def test_a_report_sings_until_the_pen_lifts(rehearsal):
    assert not rehearsal.listen(0.1).any()
    rehearsal.performance.emit(A3_DOWN)
    assert hertz(rehearsal.listen(0.4)) == pytest.approx(220, abs=0.2)
    rehearsal.performance.emit(UP)
    assert not rehearsal.listen(1)[-4800:].any()


def test_a_report_sounds_at_its_stamp_and_not_at_the_next_block(rehearsal):
    rehearsal.lead = 0.05
    rehearsal.performance.emit(A3_DOWN)
    onset = np.flatnonzero(rehearsal.listen(0.2, block=9600))[0] / RATE
    assert 0.049 <= onset <= 0.056


def test_time_never_runs_backwards(rehearsal):
    for rehearsal.lead in (0.02, 0.01, 0.03):
        rehearsal.performance.emit(A3_DOWN)
    assert [point[0] for point in rehearsal.frame().trail] == [0.02, 0.02, 0.03]


def test_the_trail_keeps_three_seconds_and_fills_in_what_a_report_leaves_out(rehearsal):
    rehearsal.performance.emit(A3_DOWN)
    rehearsal.listen(2)
    rehearsal.performance.emit(UP)
    assert rehearsal.frame().trail == ((0, 0.5, 0.25, 0.8), (2, 0.5, 0.25, 0))
    rehearsal.listen(2)
    assert rehearsal.frame().trail == ((2, 0.5, 0.25, 0),)


def test_a_replay_holds_the_pen_then_lets_go_and_hands_it_over(rehearsal):
    performance = rehearsal.performance
    rehearsal.listen(1)
    performance.replay([(0.1, A3_DOWN), (0.6, A3_DOWN)])
    assert not rehearsal.listen(0.1).any()
    rehearsal.listen(0.1)
    performance.emit({"pad.x": 1.0})
    assert hertz(rehearsal.listen(0.3)) == pytest.approx(220, abs=0.2)
    assert rehearsal.frame().trail == ((1.1, 0.5, 0.25, 0.8),)
    assert not rehearsal.listen(1)[-4800:].any()
    performance.emit(A3_DOWN | {"pad.x": 1.0})
    assert hertz(rehearsal.listen(0.4)) == pytest.approx(440, abs=0.4)


def test_the_note_and_the_clock_go_on_in_an_engine_at_another_rate(rehearsal):
    rehearsal.performance.emit(A3_DOWN)
    rehearsal.listen(2)
    rehearsal.engine = Engine(44_100)
    rehearsal.performance.move_to(rehearsal.engine)
    assert hertz(rehearsal.listen(0.4, block=441), 44_100) == pytest.approx(220, abs=0.2)
    rehearsal.performance.emit({"pad.x": 1.0})
    assert rehearsal.frame().time == pytest.approx(2.4)
    assert hertz(rehearsal.listen(0.4, block=441), 44_100) == pytest.approx(440, abs=0.4)


def test_reports_from_many_threads_all_arrive(rehearsal):
    places = list(np.linspace(0, 1, 400))
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda x: rehearsal.performance.emit(A3_DOWN | {"pad.x": x}), places))
    arrived = [point[1] for point in rehearsal.frame().trail]
    assert sorted(arrived) == places
    assert hertz(rehearsal.listen(0.4)) == pytest.approx(110 * 4 ** arrived[-1], rel=0.002)


def test_two_minutes_after_a_note_the_engine_is_asleep(rehearsal):
    """Asleep, no filter runs, so none can slow down on vanishing numbers."""
    rehearsal.performance.emit(A3_DOWN | {"handsong.reverb": 1.0})
    assert rehearsal.listen(0.3).any() and rehearsal.engine.sounding
    rehearsal.performance.emit(UP)
    assert not rehearsal.listen(120, block=RATE)[-100 * RATE :].any()
    assert not rehearsal.engine.sounding


@pytest.mark.parametrize("wild", [0.0, 1e6, -1e300, float("inf"), float("nan")])
def test_wild_numbers_and_formants_leave_the_sound_finite_and_under_full_scale(rehearsal, wild):
    rehearsal.performance.emit(A3_DOWN)
    rehearsal.performance.emit(dict.fromkeys(("pad.x", "handsong.formant1", "handsong.formant5"), wild))
    assert 0 < np.abs(rehearsal.listen(0.3)).max() < 1
