import subprocess
import sys

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from instrument import Singer
from instrument.voice.dimensions import DIMENSIONS
from tests import ear


def test_it_is_silent_until_played_and_digitally_silent_after():
    singer = Singer()
    assert not singer.render(1_000).any()
    singer.set(volume=1)
    sound = singer.render(4_800)
    assert sound.dtype == np.float32 and sound.shape == (4_800, 2)
    assert np.abs(sound[:144]).max() > 1e-3
    singer.set(volume=0)
    assert not singer.render(24_000)[12_000:].any()


def test_the_seed_decides_the_noise():
    first, again, other = (ear.held(breathiness=0.5, options={"seed": seed}) for seed in (1, 1, 2))
    assert np.array_equal(first, again) and not np.allclose(first, other, atol=1e-3)


def test_countless_changes_with_no_sound_taken_leave_the_newest():
    singer = Singer()
    for pitch in np.linspace(40, 69, 40_000):
        singer.set(pitch=pitch)
    singer.set(**ear.STEADY)
    singer.render(128)
    assert ear.exact_frequency(singer.render(48_000)[9_600:, 0], 440) == pytest.approx(440, abs=0.05)


def test_mistakes_are_named():
    with pytest.raises(ValueError, match="Did you mean 'pitch'"):
        Singer().set(pich=60)
    with pytest.raises(ValueError, match="Did you mean 'tenor'"):
        Singer("tenr")
    with pytest.raises(ValueError, match="rate cannot be 0"):
        Singer(rate=0)


def _values(dimension):
    if dimension.names:
        return st.sampled_from(dimension.names)
    ends = st.sampled_from([dimension.low, dimension.high, None])
    return st.one_of(ends, st.floats(dimension.low, dimension.high), st.floats())


CHANGES = st.fixed_dictionaries({}, optional={name: _values(each) for name, each in DIMENSIONS.items()})


@settings(max_examples=120, phases=[Phase.generate])  # shrinking takes minutes
@given(
    st.sampled_from([8_000, 44_100, 192_000]), st.lists(st.tuples(CHANGES, st.integers(1, 3_000)), max_size=6)
)
def test_any_changes_give_finite_bounded_sound_and_the_voice_recovers(rate, steps):
    singer = Singer(rate=rate)
    singer.set(volume=1)
    for changes, frames in steps:
        singer.set(**changes)
        assert np.abs(singer.render(frames)).max() < 1
    singer.set(**dict.fromkeys(DIMENSIONS) | {"volume": 0.8})
    singer.render(rate)  # the hall rings on
    assert -35 < ear.level(singer.render(rate // 2)[-rate // 10 :]) < -10


def test_once_compiled_it_starts_without_readying_the_compiler():
    Singer()
    code = (
        "import sys; from instrument import Singer; s = Singer(); s.set(volume=1, reverb=1, choir=9);"
        "print(s.render(4800).any(), 'scipy.linalg' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["True", "False"]
