"""LFOs, presses, held keys, knobs, the wheel, and dimensions that follow others."""

import math

import numpy as np
import pygame
import pytest
from mido import Message

from controllers.inputs.naming import Naming
from controllers.midi.decoder import Decoder
from controllers.midi.settings import MidiDevice
from controllers.tablet.tablet import Tablet
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from mappings.explaining import explain
from mappings.mapper import Mapper
from tests.rig.devices import opened
from userfiles.errors import InputError


@pytest.fixture
def load(tmp_path):
    def load(controls, wave="rate: 2 Hz", more=""):
        devices = f"{{pen: tablet, keys: keyboard, piano: midi-keyboard, wave: {{type: lfo, {wave}}}}}"
        lines = "".join(f"  {line}\n" for line in controls.splitlines())
        (tmp_path / "mine.yaml").write_text(f"format: 1\ndevices: {devices}\ncontrols:\n{lines}{more}")
        mapping = load_patch(tmp_path / "mine.yaml", Setup()).mapping
        assert explain(mapping)
        return mapping

    return load


def played(mapping, events, end, name):
    mapper = Mapper(mapping.lead)
    changes = (
        mapper.start(0) + [each for event in events for each in mapper.feed(*event)] + mapper.advance(end)
    )
    return [(each.time, each.value) for each in changes if each.name == name]


@pytest.mark.parametrize(
    ("wave", "expected"),
    [
        ("shape: sine, rate: 2 Hz", lambda time: 0.5 + 0.5 * math.sin(2 * math.tau * time)),
        ("shape: saw, rate: 4 s", lambda time: time / 4),
        ("shape: saw, rate: 4 beats, phase: 25%", lambda time: time / 2 + 0.25),
        ("shape: square, rate: 1/2 beat", lambda time: float(time % 0.25 < 0.125)),
        ("shape: triangle, rate: 0.25", lambda time: 0.5 + time / 2),
    ],
)
def test_an_lfo_has_its_shape_and_rate(load, wave, expected):
    moves = played(load("effort: wave.value", wave), [], 1, "effort")
    assert len(moves) >= 8 and [value for _, value in moves] == pytest.approx(
        [expected(time) for time, _ in moves]
    )


def test_a_random_one_wanders_smoothly_and_the_same_however_often_it_is_asked(load):
    mapping = load("effort: wave.value", "shape: random, rate: 2")
    moves = played(mapping, [], 20, "effort")
    values = np.array(moves)[:, 1]
    assert np.ptp(values) > 0.8 and np.abs(np.diff(values)).max() < 0.03
    assert played(mapping, [(time / 7, {"pen.x": 0.1}) for time in range(100)], 20, "effort") == moves


def test_one_in_beats_follows_the_clock(load):
    mapping = load("effort: wave.value", "shape: square, rate: 1 beat", "clock: piano")
    clock = [
        (0.3, {"piano.clock": "start"}),
        *((0.31 + n / 36, {"piano.clock": "clock"}) for n in range(200)),
    ]
    rises = [time for time, value in played(mapping, clock, 6, "effort") if value and time > 2]
    assert rises == pytest.approx(0.31 + np.arange(3, 9) / 1.5, abs=0.009)


@pytest.mark.parametrize("ends", ["[0, 1]", "[1, 0]"])
def test_a_value_rises_and_falls_in_its_own_times(load, ends):
    mapping = load(f"effort: {{from: pen.y, range: {ends}, smooth: {{rise: 50 ms, fall: 400 ms}}}}")
    low = float(ends[1])
    times, values = np.array(
        played(mapping, [(0, {"pen.y": low}), (4, {"pen.y": 1 - low}), (8, {"pen.y": low})], 12, "effort")
    ).T
    assert np.interp([4.05, 8.4], times, values) == pytest.approx([0.632, 0.368], abs=0.02)


def test_an_expression_follows_a_dimension_whatever_moves_it(load):
    mapping = load(
        "vibrato: 2 * tension\ntension: (pitch - 48) / 24\n"
        "pitch: {from: pen.x, range: [48, 72], smooth: 20 ms}"
    )
    moves = played(mapping, [(1, {"pen.x": 0.25}), (2, {"handsong.pitch": 66.0})], 3, "vibrato")
    assert (
        moves[0] == (0, 0.75)
        and moves[-2][1] == pytest.approx(0.5)
        and moves[-1] == (2, 1.5)
        and len(moves) > 20
    )


def test_in_a_chord_each_note_follows_its_own_pitch_and_a_condition_may_read_one(load):
    mapping = load(
        "pitch: piano.note\nvolume: piano.gate\npan: {from: pitch, range: [-1, 1]}", more="chords: 4"
    )
    chord = {"piano#1.note": 36.0, "piano#1.gate": 1.0, "piano#2.note": 84.0, "piano#2.gate": 1.0}
    assert {each.part: each.value for each in Mapper(mapping.lead).feed(1, chord) if each.name == "pan"} == {
        0: -0.5,
        1: 0.5,
    }
    mapping = load("effort: pen.y\ngrowl: {from: pen.x, when: effort > 0.8}")
    assert played(mapping, [(1, {"pen.x": 0.3, "pen.y": 0.2}), (2, {"pen.y": 0.9})], 3, "growl") == [(2, 0.3)]


@pytest.mark.parametrize(("press", "times"), [("single", [1.35]), ("double", [3.2]), ("long", [5.6])])
@pytest.mark.parametrize("action", ["choose: {1: 100%}", "step: {1: 10%}", "toggle: true"])
def test_presses_are_told_apart(load, press, times, action):
    mapping = load(f"growl: {{from: piano.sustain, press: {press}, {action}}}")
    moves = [
        (time, {"piano.sustain": float(index % 2 == 0)})
        for index, time in enumerate([1, 1.1, 3, 3.1, 3.2, 3.3, 5, 6])
    ]
    assert [time for time, _ in played(mapping, moves, 8, "growl")] == pytest.approx(times)


def test_a_held_key_is_a_condition_and_is_let_go_with_the_focus(load):
    mapping, reports = load("growl: {from: pen.pressure, when: keys.space and not keys.1}"), []
    keys = opened({"keys": mapping.devices["keys"]}, reports.append, pytest.fail)
    for kind in (pygame.KEYDOWN, pygame.KEYUP, pygame.KEYDOWN, pygame.WINDOWFOCUSLOST):
        keys.handle(pygame.event.Event(kind, key=pygame.K_SPACE, scancode=44, unicode="_"))
    moves = played(mapping, list(enumerate([{"pen.pressure": 0.5}, *reports])), 5, "growl")
    assert moves == [(1, 0.5), (2, 0), (3, 0.5), (4, 0)]


@pytest.mark.parametrize(
    ("coding", "up", "down"), [("twos-complement", 3, 127), ("signed-bit", 3, 65), ("offset", 67, 63)]
)
def test_an_endless_knob_adds_its_steps(coding, up, down):
    device = MidiDevice(inputs={"knob": {"source": "cc16", "endless": coding, "rest": 0}})
    naming, decoder = Naming("box", device), Decoder(device)
    sent = [Message("control_change", control=16, value=value) for value in (down, up, up, down)]
    assert [127 * naming.report(decoder.decode(each))["box.knob"] for each in sent] == pytest.approx(
        [0, 3, 6, 5]
    )


def test_a_keyboard_is_split_by_its_notes():
    left = Decoder(MidiDevice(notes=("A0", "B3")))
    assert [left.decode(Message("note_on", note=note)).get("note") for note in (59, 60)] == [59, None]
    assert left.chord == 1 << 11


def test_the_wheel_sets_the_mouses_pressure_but_never_mutes_it(monkeypatch):
    monkeypatch.setattr("controllers.screen.window_size", lambda: (100, 100))
    state = {}
    mouse = Tablet(["pen"], state.update)
    mouse.handle(pygame.event.Event(pygame.MOUSEBUTTONDOWN, pos=(5, 5), button=pygame.BUTTON_LEFT))
    for notches, wheel, pressure in [(-4, 0.8, 0.8), (-40, 0, 0.1), (10, 0.5, 0.5)]:
        mouse.handle(pygame.event.Event(pygame.MOUSEWHEEL, y=notches))
        assert (state["pen.wheel"], state["pen.pressure"]) == (wheel, pressure)


@pytest.mark.parametrize(
    ("controls", "wave", "told"),
    [
        ("pitch: pen.x\neffort: effort + pen.y", "", "line 5: effort depends on itself"),
        ("effort: tension\ntension: {from: pen.y, when: effort > 0}", "", "line [45]: .* reads .* reads"),
        ("effort: vowel", "", "line 4: .*vowel, which is a name"),
        ("effort: {from: keys.key, press: long, choose: {a: 1}}", "", "line 4: .*keys.space"),
        ("effort: {from: keys.a, press: long}", "", "line 4: 'press' goes with"),
        ("loop: keys.a", "", "line 4: loop moves by presses"),
        ("effort: wave.value", "rate: 500 Hz", "line 2: .*rate cannot be 500 Hz"),
        ("effort: wave.value", "rate: 0 beats", "line 2: .*rate cannot be"),
        ("effort: wave.value", "shape: sin", "line 2: .*sine"),
    ],
)
def test_a_mistake_is_named_by_line(load, controls, wave, told):
    with pytest.raises(InputError, match=told):
        load(controls, wave)
