"""From MIDI messages and key presses, through the real listener, to the parts that sound."""

import json

import numpy as np
import pygame
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from controllers.midi import listener
from controllers.midi.systems.system import VIRTUAL_PORT
from instrument.voice.mix.limiter import CEILING
from mappings.changes import EVERY
from mappings.editing.learning import RouteLearner
from mappings.mapper import Mapper
from tests import ear
from tests.rig.devices import opened
from tests.rig.midi import cc, off, on, plug_in, press, rpn, wheel
from tests.rig.rehearsal import Rehearsal
from userfiles.errors import InputError

KEYED = """controls:
  pitch: [piano.note, keys.note]
  bend: piano.bend
  volume: max(piano.velocity, keys.gate)
  effort: piano.pressure
  tension: pen.y
  transpose: {from: keys.key, step: {up: 12}}
"""
CHORDS = "chords: 4\n" + KEYED


@pytest.fixture(autouse=True)
def no_ports(monkeypatch):
    monkeypatch.setattr(listener.SCANNER, "add", lambda _: None)
    monkeypatch.setattr(listener.SCANNER, "remove", lambda _: None)


class Organ:
    """Keeps what each part has been told."""

    def __init__(self, mapping):
        self.mapper, self.time, self.parts = Mapper(mapping.lead), 0.0, [{} for _ in range(32)]
        self.apply(self.mapper.start(0.0))
        self.midi = plug_in(mapping, "piano", self.emit)

    def apply(self, changes):
        assert [each.time for each in changes] == sorted(each.time for each in changes)
        for change in changes:
            for part in self.parts if change.part == EVERY else [self.parts[change.part]]:
                part[change.name] = change.value

    def emit(self, report):
        self.time += 0.01
        self.apply(self.mapper.feed(self.time, json.loads(json.dumps(report))))

    def send(self, *messages, port="usb"):
        for message in messages:
            self.midi.on_message(port, message)
        return self.sounding()

    def wait(self, seconds):
        self.time += seconds
        self.apply(self.mapper.advance(self.time))

    def reload(self, mapping):
        old, self.mapper = self.mapper, Mapper(mapping.lead)
        self.apply(self.mapper.take_over_from(old, self.time))

    def sounding(self, name="pitch"):
        parts = sorted((part for part in self.parts if part.get("volume")), key=lambda part: part["pitch"])
        return [part.get(name) for part in parts]


@pytest.fixture
def organ(load):
    return Organ(load(CHORDS))


def test_each_note_has_a_part_and_the_oldest_gives_way(organ):
    assert organ.send(on(60), on(64), on(67), off(64)) == [60, 67]
    assert organ.send(on(70), on(72), on(74)) == [67, 70, 72, 74]
    assert organ.send(off(60), off(74)) == [67, 70, 72]


def test_the_pedal_holds_a_chord_and_a_repeated_note_sounds_once(organ):
    assert organ.send(cc(64, 127), on(60), on(64), off(60), off(64), on(60)) == [60, 64]
    assert organ.send(cc(64, 0)) == [60]


def test_no_part_starts_before_it_has_a_note(load):
    changes = Mapper(load("set: {pitch: C4, volume: 0.5}\n" + CHORDS).lead).start(0.0)
    assert {each.part for each in changes} == {0}
    assert [each.value for each in changes if each.name == "volume"][-1] == 0


def test_a_tail_is_left_alone(organ):
    organ.send(on(60), off(60), on(72))
    assert [part["pitch"] for part in organ.parts[:2]] == [60, 72]


def test_wheel_pen_and_transposing_move_every_note(organ):
    organ.send(on(60), wheel(8191), on(64))
    organ.emit({"pen.y": 0.9, "keys.key": "up"})
    organ.send(on(67))
    assert organ.sounding() == [72, 76, 79]
    assert organ.sounding("bend") == [2] * 3 and organ.sounding("tension") == [0.9] * 3


def test_a_finger_moves_its_own_note_and_the_master_all(organ):
    organ.send(*rpn(6, 15), on(60, 1), on(64, 2), wheel(-2048, 1), press(127, 2))
    assert organ.sounding("bend") == [-12, 0] and organ.sounding("effort") == [0, 1]
    organ.send(wheel(8191))
    assert organ.sounding("bend") == [-10, 2]


def test_a_pedalled_note_ignores_the_next_finger_on_its_channel(organ):
    organ.send(*rpn(6, 15), cc(64, 127), on(60, 1), off(60, 1), on(64, 1), wheel(-2048, 1))
    assert organ.sounding("bend") == [0, -12]


def test_the_computers_keys_play_chords_and_inherit_no_bend(organ, load):
    organ.send(*rpn(6, 15), on(60, 1), wheel(-2048, 1), off(60, 1))
    organ.wait(1)
    keys = opened({"keys": load(CHORDS).devices["keys"]}, organ.emit, pytest.fail)
    for place in (pygame.KSCAN_Z, pygame.KSCAN_C, pygame.KSCAN_C):
        keys.handle(pygame.event.Event(pygame.KEYDOWN, scancode=place, unicode="z"))
    assert organ.sounding() == [48, 52] and not any(organ.sounding("bend"))
    keys.handle(pygame.event.Event(pygame.WINDOWFOCUSLOST))
    assert organ.sounding() == []


def test_a_note_heard_through_two_ports_sounds_once(organ):
    organ.send(on(60))
    assert organ.send(on(60), port=VIRTUAL_PORT) == [60]


def test_a_pen_that_plays_volume_sounds_the_held_notes_alone(load):
    organ = Organ(load("chords: true\ncontrols: {pitch: piano.note, volume: pen.pressure}"))
    organ.emit({"pen.pressure": 0.8})
    assert organ.sounding() == []
    assert organ.send(on(60), on(64), off(60)) == [64]


def test_a_smoothed_release_runs_its_course(load):
    organ = Organ(
        load("chords: true\ncontrols: {pitch: piano.note, volume: {from: piano.gate, smooth: 0.1}}")
    )
    organ.send(on(60))
    organ.wait(1)
    organ.send(off(60))
    organ.wait(0.1)
    assert organ.sounding("volume") == [pytest.approx(0.37, abs=0.05)]
    organ.wait(3)
    assert organ.sounding() == []


@pytest.mark.parametrize(
    "ending",
    [
        lambda organ: organ.send(cc(123, 0), cc(64, 0)),
        lambda organ: organ.midi.on_scan([], [], ""),
        lambda organ: organ.midi.close(),
        lambda organ: organ.apply(organ.mapper.release(organ.time)),
    ],
    ids=["all notes off", "unplugged", "closed", "released"],
)
def test_a_pedalled_chord_ends(organ, ending):
    assert organ.send(cc(64, 127), on(60), on(64), off(60)) == [60, 64]
    ending(organ)
    assert organ.sounding() == []


def test_a_chord_goes_on_through_a_reload(organ, load):
    organ.emit({"pen.y": 0.9})
    organ.send(on(60), on(64))
    organ.reload(load("chords: 6\n" + KEYED.replace("pen.y", "pen.y * piano.gate / 3")))
    assert organ.send(on(67), off(60)) == [64, 67]
    assert organ.sounding("tension") == pytest.approx([0.3, 0.3])


def test_one_part_sings_once_chords_are_switched_off(organ, load):
    organ.send(on(60), on(64))
    organ.reload(load(KEYED))
    assert organ.sounding() == []
    organ.emit({"piano.note": 62, "piano.velocity": 1})
    assert organ.sounding() == [62]


_CHANNELS, _NOTES = st.integers(0, 3), st.integers(60, 66)
_MOVES = st.one_of(
    st.builds(on, _NOTES, _CHANNELS),
    st.builds(off, _NOTES, _CHANNELS),
    st.builds(cc, st.sampled_from([64, 74, 121]), st.sampled_from([0, 127]), _CHANNELS),
    st.builds(press, st.integers(0, 127), _CHANNELS),
    st.integers(0, 2),
)


def test_no_playing_or_reloading_leaves_a_note_on(load):
    smooth = "chords: 2\ncontrols: {pitch: piano.note, volume: {from: piano.pressure, smooth: 20 ms}}"
    mappings = [load(CHORDS), load(smooth), load("chords: 1\n" + KEYED)]

    @settings(max_examples=40)
    @given(st.lists(_MOVES, min_size=10, max_size=40), st.booleans())
    def play(moves, is_mpe):
        organ = Organ(mappings[0])
        organ.send(*rpn(6, 15 * is_mpe))
        for move in moves:
            organ.reload(mappings[move]) if isinstance(move, int) else organ.send(move)
        for channel in range(4):
            organ.send(cc(64, 0, channel), *(off(note, channel) for note in range(60, 67)))
        organ.wait(1)
        assert organ.sounding() == []

    play()


def test_learn_names_a_fingers_gesture_plainly(load):
    lesson = RouteLearner(load(CHORDS), "tension")
    lesson.on_report({"piano#2.timbre": 0.1})
    lesson.on_report({"piano#2.timbre": 0.9})
    assert lesson.gesture == "piano.timbre"


@pytest.mark.parametrize("written", ["0", "17", "2.5", "many", "[3]"])
def test_a_wrong_number_of_notes_is_refused_at_its_line(load, written):
    with pytest.raises(InputError, match="from 1 to 16") as error:
        load(f"chords: {written}\n{KEYED}")
    assert error.value.line == 3


def perform(mapping, device):
    hands = Rehearsal(mapping)
    midi = plug_in(hands.patch.mapping, device, hands.performance.emit)

    def play(*messages, seconds=1.0):
        for message in messages:
            midi.on_message("usb", message)
        return hands.settled({"handsong.drift": 0, "handsong.vibrato": 0}, seconds)

    return play


def assert_sings(sound, notes, within):
    frequencies, power = ear.spectrum(sound)
    for note in notes:
        line = np.abs(frequencies - ear.hz(note)) < 0.06 * ear.hz(note)
        assert ear.db(power[line].sum() / power.sum()) > -30
        assert abs(ear.cents(np.average(frequencies[line], weights=power[line]), ear.hz(note))) < within


def test_each_note_of_a_choirs_chord_is_heard_in_tune():
    assert_sings(perform("choir", "piano")(on(60), on(64), on(67), seconds=2), [60, 64, 67], within=10)


def test_one_finger_is_heard_to_bend_alone():
    play = perform("mpe", "board")
    assert_sings(play(on(60, 1), on(67, 2)), [60, 67], within=1)
    sound = play(wheel(-512, 1))
    assert_sings(sound, [57, 67], within=1)
    assert ear.band_share(sound, 255, 268) < -50


def test_eight_loud_notes_stay_off_the_limiter():
    play = perform("mpe", "board")
    notes = enumerate([48, 55, 60, 64, 67, 70, 72, 76], 1)
    sound = play(*(each for channel, note in notes for each in (on(note, channel), press(127, channel))))
    assert ear.level(sound) > -24 and np.abs(sound).max() < 0.95 * CEILING


@pytest.mark.field_fault("a controller jumps")
@pytest.mark.parametrize(
    "target", ["volume", "effort", "tension", "openness", "tract_size", "register", "pan", "vibrato"]
)
def test_a_controller_that_jumps_from_0_to_127_makes_no_click(target, tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text(
        f"format: 1\ndevices: {{it: midi-keyboard}}\nset: {{volume: 0.8}}\ncontrols: {{{target}: it.cc20}}"
    )
    hands = Rehearsal(path)
    midi = plug_in(hands.patch.mapping, "it", hands.performance.emit)
    pieces = []
    for value in (0, 127, 0, 127):
        midi.on_message("usb", cc(20, value))
        pieces.append(hands.engine.render(12_345)[:, 0].astype(float))
    steady = max(ear.db(np.max(ear.treble(piece)[6000:] ** 2)) for piece in pieces)
    assert ear.db(np.max(ear.treble(np.concatenate(pieces))[6000:] ** 2)) < steady + 6
