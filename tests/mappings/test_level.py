"""The shipped mappings are loud enough for a laptop, and their loudest note stays off the limiter."""

import numpy as np
import pytest

from instrument import Singer
from instrument.voice.mix.limiter import CEILING
from mappings.reading.layers import MAPPINGS
from tests import ear
from tests.rig.rehearsal import Rehearsal


def played(name, across, height, pressure):
    rehearsal = Rehearsal(name)
    devices, inputs = rehearsal.patch.mapping.devices, rehearsal.patch.mapping.inputs
    moves = {"tablet.x": across, "tablet.y": height, "tablet.pressure": pressure}
    moves |= {"glove.x": 0.5, "glove.y": across / 2, "glove.z": pressure, "glove.index": height}
    moves |= {"pad.left_y": across, "pad.right_trigger": pressure}
    moves |= {"phone.x": across, "phone.fader2": height, "phone.fader1": pressure}
    moves |= {"hand.presence": 1, "hand.y": across, "hand.z": height}
    moves |= {f"hand.{finger}": 1 - pressure for finger in ("middle", "ring", "little")}
    report = {gesture: value for gesture, value in moves.items() if gesture in inputs}
    for board in {"piano", "board"} & devices.keys() if "tablet" not in devices else ():
        key = {
            "note": round(45 + 30 * across),
            "gate": 1,
            "velocity": pressure,
            "pressure": pressure * (board == "board"),
        }
        report |= {
            f"{board}{'#1' * devices[board].plays_chords}.{name}": value for name, value in key.items()
        }
    return rehearsal.play(report, 1.0, 2_400)


@pytest.mark.parametrize("name", MAPPINGS.names())
def test_half_pressure_is_loud_enough_and_the_loudest_note_is_clean(name):
    assert min(ear.level(played(name, across, 0.5, 0.5)[14_400:]) for across in (0.25, 0.5)) > -22
    assert max(np.abs(played(name, across, 1, 1)).max() for across in np.linspace(0, 1, 6)) < CEILING - 0.01


def test_gain_is_a_plain_factor_on_voice_room_and_drone_and_rests_at_0():
    def sung(**gain):
        singer = Singer()
        singer.set(volume=0.5, reverb=0.4, drone=0.5, **gain)
        return singer.render(24_000)

    assert np.array_equal(sung(), sung(gain=0))
    assert np.abs(sung(gain=-12) - sung() * 10 ** (-12 / 20)).max() < 1e-6


def test_gain_moves_with_no_click_and_comes_before_the_limiter():
    singer = Singer()
    singer.set(volume=1, effort=1, drift=0, vibrato=0, gain=-30)
    quiet = singer.render(12_000)[:, 0]
    singer.set(gain=18)
    loud = singer.render(12_000)[:, 0]
    assert np.abs(loud[:96]).max() < 3 * np.abs(quiet).max()
    assert np.abs(loud).max() == pytest.approx(CEILING, abs=1e-3)
