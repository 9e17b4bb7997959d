"""Panics and lost devices, judged by the sound."""

import random

import pytest
from mido import Message

from benchmarks.band import MAPPING, NOTES
from controllers.gestures import LOST, PANIC
from controllers.midi.decoder import Decoder
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.takes import read_take
from instrument.takes.playback import take_changes
from tests.rig.rehearsal import Rehearsal

PEN = {"tablet.x": 0.5, "tablet.y": 0.5, "tablet.pressure": 0.8}
KEY = {"piano.note": 60.0, "piano.strike": "on", "piano.gate": 1.0, "piano.velocity": 0.8}
FINGER = {name.replace(".", "#1."): value for name, value in KEY.items()}
CHORD = FINGER | {name.replace(".", "#2."): value for name, value in (KEY | {"piano.note": 64.0}).items()}
ALARM = {PANIC: "on"}


class Listening(Rehearsal):
    def __init__(self, mapping, notify_of_takes=None, **resting):
        super().__init__(mapping, Setup(resting={"reverb": 0, **resting}), notify_of_takes=notify_of_takes)

    def play(self, report, seconds=0.3):
        """The peak of the last 50 ms."""
        super().play(report, seconds)
        return self.last_peak()


def written(tmp_path, volume):
    path = tmp_path / "own.yaml"
    devices = "devices: {tablet: tablet, glove: glove}"
    path.write_text(
        f"format: 1\n{devices}\ncontrols:\n  pitch: {{from: tablet.x, range: [A2, A4]}}\n  {volume}"
    )
    return path


@pytest.mark.parametrize(
    ("mapping", "held", "again"),
    [
        ("tablet", PEN, PEN),
        ("tablet", {"handsong.volume": 0.8}, PEN),
        ("raga", PEN, PEN),
        ("lyrics", PEN, PEN),
        ("glove", KEY | {"glove.z": 0.8}, KEY),
        ("choir", CHORD, FINGER),
        ("choir", {"handsong.volume": 0.8} | CHORD, FINGER),
        ("phone", {"phone.fader1": 0.8}, {"phone.fader1": 0.7}),
    ],
)
def test_a_panic_is_silent_at_once_and_through_a_reload_and_the_next_note_plays(mapping, held, again):
    rehearsal = Listening(mapping)
    assert rehearsal.play(held) > 0.01
    assert rehearsal.play(ALARM, 0.2) < 0.001
    rehearsal.performance.adopt(rehearsal.patch)
    assert rehearsal.play({}, 0.6) == 0
    assert rehearsal.play(again) > 0.01


def test_a_smoothed_expression_of_keys_rises_from_silence_and_not_from_far_below_it():
    assert Listening("choir").play(FINGER, 0.1) > 0.01


def test_the_drone_comes_back_with_the_next_note():
    rehearsal = Listening("raga")
    drone = rehearsal.play({}, 1)
    assert rehearsal.play(ALARM, 0.6) == 0
    rehearsal.play(PEN)
    assert rehearsal.play({"tablet.pressure": 0.0}, 1) == pytest.approx(drone, rel=0.1)


def test_a_volume_that_no_gesture_plays_comes_back_when_the_pitch_moves(tmp_path):
    rehearsal = Listening(written(tmp_path, ""), volume=0.8)
    assert rehearsal.play(ALARM, 0.6) == 0
    assert rehearsal.play(PEN) > 0.01


def test_a_panic_ends_a_replay():
    rehearsal = Listening("tablet")
    rehearsal.performance.replay([(0.0, PEN), (60.0, {})])
    assert rehearsal.play({}) > 0.01
    assert rehearsal.play(ALARM, 0.6) == 0


def test_a_take_holds_the_panic(tmp_path):
    rehearsal = Listening("raga", notify_of_takes=print)
    with rehearsal.recorder:
        rehearsal.recorder.toggle(tmp_path / "a.take")
        rehearsal.play(PEN, 0.5)
        rehearsal.play(ALARM, 0.5)
    changes = list(take_changes(read_take(tmp_path / "a.take")))
    last = {change.name: (change.time, change.value) for change in changes}
    assert last["volume"] == last["drone"] == (0.5, 0)


@pytest.mark.parametrize(
    "volume",
    [
        "glove.z",
        "{from: glove.z, smooth: 30 ms}",
        "[glove.z, tablet.pressure]",
        "{combine: maximum, sources: [glove.z, tablet.pressure]}",
    ],
)
def test_a_lost_glove_ends_its_note_and_plays_when_it_is_back(tmp_path, volume):
    rehearsal = Listening(written(tmp_path, f"volume: {volume}"))
    assert rehearsal.play({"glove.z": 0.8}) > 0.01
    assert rehearsal.play({LOST: "glove"}, 0.8) == 0
    assert rehearsal.play({"glove.z": 0.8}) > 0.01


def test_a_lost_glove_leaves_the_others_playing(tmp_path):
    rehearsal = Listening(written(tmp_path, "volume: [glove.z, tablet.pressure]"))
    rehearsal.play({"glove.z": 0.8})
    rehearsal.play(PEN)
    assert rehearsal.play({LOST: "glove"}, 0.6) > 0.01
    rehearsal = Listening("glove")
    rehearsal.play(KEY)
    rehearsal.play({"glove.z": 0.8})
    assert rehearsal.play({LOST: "glove"}, 0.6) == 0
    rehearsal.play({"piano.gate": 0.0, "piano.velocity": 0.0})
    assert rehearsal.play(KEY) > 0.01


def test_a_lost_patch_ends_the_note_that_it_set_directly():
    rehearsal = Listening("tablet")
    assert rehearsal.play({"handsong.volume": 0.8}) > 0.01
    assert rehearsal.play({LOST: "handsong"}, 0.6) == 0


def test_a_panic_cuts_the_hall_for_good_and_the_next_note_rings_again():
    rehearsal = Listening("tablet", reverb=1, reverb_time=2.2)
    rehearsal.play(PEN, 1.0)
    assert rehearsal.play(ALARM, 0.15) < 1e-4
    assert rehearsal.play({"tablet.pressure": 0.0}, 0.25) < 1e-6
    rehearsal.play(PEN)
    assert rehearsal.play({"tablet.pressure": 0.0}) > 0.01


def test_pen_glove_keys_pedal_and_reloads_together_leave_no_note_sounding(tmp_path):
    """The soak benchmark's playing, with no JACK to lose a message."""
    patches = []
    for voice in ("tenor", "alto"):
        (tmp_path / "band.yaml").write_text(MAPPING % voice)
        patches.append(load_patch(tmp_path / "band.yaml", Setup(resting={"reverb": 0})))
    rehearsal, chance, note = Listening(tmp_path / "band.yaml"), random.Random(0), 57
    decoder = Decoder(patches[0].mapping.devices["piano"])

    def send(kind, **values):
        rehearsal.performance.emit(
            {f"piano.{k}": v for k, v in decoder.decode(Message(kind, **values)).items()}
        )

    for phrase in range(30):
        for _ in range(32):
            send("note_off", note=note)
            send("control_change", control=64, value=chance.choice((0, 127)))
            send("note_on", note=(note := chance.choice(NOTES)), velocity=100)
            if chance.random() < 0.05:
                rehearsal.performance.adopt(patches[phrase % 2])
            hands = {"tablet.pressure": chance.choice((0, 0.6)), "glove.z": 0.5 * chance.random()}
            assert rehearsal.play(PEN | hands, 0.02) > 0
        send("note_off", note=note)
        send("control_change", control=64, value=0)
        assert rehearsal.play({"tablet.pressure": 0.0, "glove.z": 0.0}, 0.5) == 0
