import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mido import Message

from controllers.midi.decoder import Decoder
from controllers.midi.settings import MidiDevice
from controllers.midi.systems.system import GAP
from tests.rig.midi import cc, off, on, press, rpn, wheel

C, E, G = 60, 64, 67


class Player:
    def __init__(self, **keys):
        self.decoder, self.now = Decoder(MidiDevice(**keys)), {}

    def send(self, *messages, port=""):
        """What the last message reported."""
        for message in messages:
            report = self.decoder.decode(message, port)
            self.now |= report
        return report

    @property
    def sounding(self):
        return self.now["note"] if self.now["gate"] else None


def test_the_last_note_wins_and_the_line_falls_back_without_a_gap():
    player = Player()
    assert list(player.send(on(C)).items()) == [("note", C), ("strike", "on"), ("gate", 1), ("velocity", 1)]
    assert player.send(on(E, velocity=64), on(G)) == {"note": G, "strike": "on", "gate": 1, "velocity": 1}
    assert player.send(off(C)) == {}
    assert player.send(off(G)) == {"note": E, "gate": 1, "velocity": 64 / 127}
    assert player.send(off(E)) == {"gate": 0, "velocity": 0}


@pytest.mark.field_fault("overlapping notes on two channels; velocity 0")
@pytest.mark.parametrize(
    "messages",
    [
        [on(C, 0), on(E, 1), off(C, 0), off(E, 1)],
        [on(C, 0), on(C, 1), off(C, 1), off(C, 0)],
        [on(C), on(C, velocity=0)],
        [on(C), on(C), off(C)],
        [cc(64, 127), on(C), off(C), on(E), cc(120, 0)],
        *([on(C), on(E), cc(number, 0)] for number in range(123, 128)),
        *([cc(64, 127), on(C), cc(number, 0), cc(64, 0)] for number in range(123, 128)),
        [cc(64, 127), on(C), off(C), cc(121, 0)],
        [on(C), Message("reset")],
    ],
)
def test_ends_in_silence(messages):
    player = Player()
    player.send(*messages[:-1])
    assert player.sounding
    player.send(messages[-1])
    assert player.sounding is None


@pytest.mark.parametrize(("keys", "channel", "left"), [({}, 2, C), ({}, 0, E), ({"mpe": True}, 0, None)])
def test_all_notes_off_is_for_its_own_channel_or_zone(keys, channel, left):
    player = Player(**keys)
    player.send(on(C, 1), on(E, 2), cc(123, 0, channel))
    assert player.sounding == left


def test_a_reset_brings_expression_back_and_forgets_the_chosen_parameter():
    player = Player()
    player.send(*rpn(0, 12), cc(11, 0), cc(43, 0), cc(7, 30), cc(1, 90), cc(121, 0))
    assert (player.now["expression"], player.now["modulation"], player.now["cc7"]) == (1, 0, 30 / 127)
    assert player.send(cc(6, 1), wheel(8191)) == {"bend": 12}
    assert player.send(cc(43, 127))["expression"] == 1


@pytest.mark.field_fault("a note tapped over the pedal")
def test_a_note_tapped_over_the_sustain_pedal_stays_until_it_lifts():
    player = Player()
    player.send(on(C), cc(64, 127), off(C), on(E), off(E))
    assert player.sounding == E
    player.send(cc(64, 0))
    assert player.sounding is None and player.now["note"] == E


def test_a_key_that_is_still_down_outlasts_the_pedal():
    player = Player()
    player.send(on(C), cc(64, 127), on(E), off(E), cc(64, 0))
    assert player.sounding == C


@pytest.mark.field_fault("the same program change twice")
def test_the_same_program_change_acts_twice():
    player = Player()
    assert [player.send(Message("program_change", program=0)) for _ in range(2)] == [{"program": "1"}] * 2


def test_bend_follows_its_range():
    player = Player()
    assert player.send(wheel(8191)) == {"bend": 2}
    assert player.send(*rpn(0, 12), cc(38, 50), wheel(-8192)) == {"bend": -12.5}
    assert player.send(cc(99, 1), cc(98, 8), cc(6, 70), wheel(-4096)) == {"bend": -6.25}
    assert Player(bend_range=7).send(wheel(8191)) == {"bend": 7}


def test_the_low_part_of_a_controller_is_optional_and_reset_by_the_high():
    player = Player()
    assert player.send(cc(1, 127)) == {"modulation": 1, "cc1": 1}
    assert player.send(cc(1, 64), cc(33, 100))["modulation"] == (64 * 128 + 100) / 16_383
    assert player.send(cc(1, 65))["cc1"] == 65 * 128 / 16_383
    assert player.send(cc(39, 127)) == {"cc39": 1}


def test_key_pressure_belongs_to_the_note_that_sounds():
    player = Player()
    assert player.send(on(C), on(E), Message("polytouch", note=C, value=127)) == {}
    assert player.send(Message("polytouch", note=E, value=127)) == {"pressure": 1}
    assert player.send(off(E))["pressure"] == 0


def test_a_channel_shuts_out_the_others():
    player = Player(channel=2)
    assert player.send(on(C, 0)) == player.send(Message("clock")) == {}
    assert player.send(on(C, 1))["note"] == C


@pytest.mark.parametrize(("keys", "opening"), [({"mpe": True}, ()), ({}, (*rpn(6, 15), *rpn(6, 0, 15)))])
def test_mpe_follows_the_newest_notes_channel(keys, opening):
    player = Player(**keys)
    player.send(*opening, wheel(-2048, 1), cc(74, 127, 1), press(127, 1), on(C, 1))
    assert player.now.items() >= {"bend": -12, "timbre": 1, "pressure": 1}.items()
    assert player.send(on(E, 2)).items() >= {"bend": 0, "timbre": 64 / 127, "pressure": 0}.items()
    assert player.send(wheel(-4096, 1)) == player.send(press(64, 1)) == player.send(cc(74, 0, 1)) == {}
    assert player.send(wheel(8191, 0)) == {"bend": 2}
    assert player.send(off(E, 2)).items() >= {"note": C, "bend": -22, "pressure": 64 / 127}.items()
    assert player.send(*rpn(0, 24, 5), wheel(-4096, 1)) == {"bend": -10}
    assert player.send(off(C, 1)) == {"pressure": 0, "gate": 0, "velocity": 0}
    assert player.send(wheel(0, 1)) == {}


def test_a_lost_port_lets_go_of_its_own_notes_and_pedal():
    player = Player()
    player.send(on(C), on(G), port="keys")
    player.send(cc(64, 127), cc(2, 90), wheel(99), on(E), port="lost")
    player.send(off(G), port="keys")
    assert player.decoder.forget("lost").items() >= {"note": C, "breath": 0, "bend": 0, "sustain": 0}.items()


_CHANNELS, _BYTES = st.sampled_from([0, 1, 15]), st.sampled_from([0, 1, 6, 64, 127])
_MESSAGES = st.one_of(
    st.builds(on, _BYTES, _CHANNELS, _BYTES),
    st.builds(cc, st.sampled_from([2, 6, 34, 38, 64, 74, 100, 101, 121, 123]), _BYTES, _CHANNELS),
    st.builds(press, _BYTES, _CHANNELS),
    st.builds(wheel, st.integers(-8192, 8191), _CHANNELS),
    st.just(Message("reset")),
)


@settings(max_examples=60)
@given(st.booleans(), st.lists(st.tuples(st.sampled_from("ab"), _MESSAGES), max_size=40))
def test_whatever_came_before_nothing_sounds_once_the_ports_are_gone(mpe, messages):
    player = Player(mpe=mpe)
    for port, message in messages:
        player.send(message, port=port)
    now = player.now | player.decoder.forget("a") | player.decoder.forget("b")
    assert now.keys() <= MidiDevice.builtin.keys()
    assert not any(now.get(name) for name in ("gate", "velocity", "breath", "pressure", "sustain"))


def test_after_a_gap_a_note_sounds_on_but_the_line_never_falls_back_to_it():
    player = Player()
    assert player.send(on(C), Message.from_bytes(GAP)) == {} and player.sounding == C
    player.send(on(E), on(G), off(G))
    assert player.sounding == E
    player.send(off(E))
    assert player.sounding is None


def test_a_gap_on_another_port_changes_nothing():
    player = Player()
    player.send(on(C))
    player.send(Message.from_bytes(GAP), port="other")
    player.send(on(E), off(E))
    assert player.sounding == C
