import pytest

from instrument import Singer
from tests import ear


def test_the_drone_holds_its_note_whatever_the_player_does_and_can_be_stopped():
    singer = Singer()
    singer.set(drone=1, drone_pitch="D3")
    singer.set(pitch="B4", bend=1, vibrato=1, volume=0.5, breathiness=0.1)
    assert ear.exact_frequency(singer.render(96_000)[24_000:, 0], 147) == pytest.approx(ear.hz(50), abs=0.02)
    singer.set(volume=0)
    assert ear.level(singer.render(48_000)[24_000:]) > -32
    singer.set(drone=0)
    assert not singer.render(48_000)[24_000:].any()
