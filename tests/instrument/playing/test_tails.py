"""What is still sounding keeps its level when a patch with another `gain` takes over."""

import numpy as np
import pytest

from instrument.patch.backing import Backing
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.playing.driver import EngineDriver
from instrument.voice.engine import Engine
from instrument.voice.ensemble.part import HARMONY_PARTS, LOOP_PARTS
from mappings.changes import EVERY, Change
from tests import ear
from userfiles.sounds import Sound

RATE = 48_000
both_ways = pytest.mark.parametrize(("first", "second"), [(-20, 0), (0, -20)])


@pytest.fixture
def start(tmp_path):
    class Run:
        def __init__(self, written, offset=0, **resting):
            self.offset, self.setup = offset, Setup(resting={"vibrato": 0, "drift": 0} | resting)
            self.engine = Engine(RATE)
            self.driver = EngineDriver(self.engine, self.patch(written))
            self.send_gain(written)

        @property
        def now(self):
            return self.engine.frame / RATE

        def patch(self, gain):
            path = tmp_path / f"piece{gain}.yaml"
            path.write_text(f"format: 1\nextends: tablet\nset: {{gain: {gain}}}")
            return load_patch(path, self.setup)

        def send(self, part=EVERY, **values):
            self.driver.apply([Change(self.now, name, value, None, part) for name, value in values.items()])

        def send_gain(self, written, **values):
            gain = None if "gain" in self.setup.resting else (written + self.offset) or None
            self.send(gain=gain, **values)

        def go_to(self, gain, **values):
            self.driver.adopt(self.patch(gain), self.now)
            self.send_gain(gain, **values)

        def listen(self, seconds):
            return self.engine.render(round(seconds * RATE))[:, 0]

        def level(self):
            return ear.level(self.listen(0.6)[RATE // 5 :])

    return Run


@both_ways
@pytest.mark.parametrize("part", [0, HARMONY_PARTS[0], LOOP_PARTS[0]])
@pytest.mark.parametrize("reverb", [0, 0.6])
@pytest.mark.parametrize("offset", [0, -6])
def test_a_release_and_its_reverb_sound_as_if_the_piece_had_gone_on(
    start, first, second, part, reverb, offset
):
    def tail(gain):
        run = start(first, offset)
        run.send(part, reverb=reverb, volume=0.5)
        run.listen(0.5)
        run.send(part, volume=0)
        run.go_to(gain)
        return run.listen(0.5)

    assert np.abs(tail(first)).max() > 1e-3
    assert np.array_equal(tail(second), tail(first))


@both_ways
def test_a_tail_keeps_its_level_even_if_the_new_gain_comes_late(start, first, second):
    def tail(gain):
        run = start(first, reverb=0.6, volume=0.5)
        run.listen(0.5)
        run.send(volume=0)
        run.driver.adopt(run.patch(gain), run.now)
        run.send(pitch=60)
        return run.listen(0.2)

    assert np.array_equal(tail(second), tail(first))


@both_ways
def test_a_gain_from_the_command_line_holds_for_tails_and_notes(start, first, second):
    def sound(gain):
        run = start(first, reverb=0.6, gain=-6)
        run.send(volume=0.5)
        run.listen(0.3)
        run.go_to(gain, volume=0)
        tail = run.listen(0.3)
        run.send(volume=0.5)
        return np.concatenate([tail, run.listen(0.3)])

    assert np.array_equal(sound(second), sound(first))


@both_ways
def test_an_outgoing_backing_only_fades_and_the_next_has_its_files_level(start, first, second):
    run, backing = start(first), Backing(Sound(np.full((2 * RATE, 2), 0.1, np.float32), RATE))
    run.driver.play_backing(0, backing)
    assert run.listen(0.2)[-1] == pytest.approx(0.1, abs=1e-3)
    run.go_to(second)
    run.driver.play_backing(run.now, None)
    assert run.listen(0.3) == pytest.approx(np.linspace(0.1, 0, round(0.3 * RATE)), abs=1e-3)
    run.driver.play_backing(run.now, backing)
    assert run.listen(0.2)[-1] == pytest.approx(0.1, abs=1e-3)


@both_ways
@pytest.mark.parametrize(
    ("resting", "held", "again"),
    [({}, {"volume": 0.3}, {"volume": 0.3}), ({}, {"drone": 0.5}, {}), ({"volume": 0.3}, {}, {})],
)
def test_a_held_note_or_drone_glides_to_the_new_level_and_keeps_it_in_a_new_engine(
    start, first, second, resting, held, again
):
    run = start(first, **resting)
    run.send(**held)
    before = run.level()
    run.go_to(second, **again)
    assert ear.level(run.listen(0.004)) == pytest.approx(before, abs=9)
    assert run.level() - before == pytest.approx(second - first, abs=0.3)
    assert run.engine.scope().values["gain"] == second
    run.engine = Engine(RATE)
    run.driver.move_to(run.engine)
    assert run.level() - before == pytest.approx(second - first, abs=0.5)
    assert run.engine.scope().values["gain"] == second


@both_ways
def test_a_note_that_gets_no_new_volume_follows_only_downwards(start, first, second):
    run = start(first)
    run.send(LOOP_PARTS[0], volume=0.3)
    before = run.level()
    run.go_to(second)
    assert run.level() - before == pytest.approx(min(second - first, 0), abs=0.3)


@pytest.mark.parametrize(("first", "second"), [(-60, 0), (18, -20)])
def test_a_new_note_and_its_reverb_sound_the_same_after_any_piece(start, first, second):
    def sound(gain):
        run = start(gain, reverb=0.8)
        run.go_to(second, volume=0.5)
        return run.listen(1)

    assert ear.level(sound(first) - sound(second)) < ear.level(sound(second)) - 80
