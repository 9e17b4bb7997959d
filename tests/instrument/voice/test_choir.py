import numba
import numpy as np
import pytest
from scipy import signal

from instrument import Singer
from instrument.patch.voices import VOICES
from instrument.voice.machine.memory import LANES, TICK, pointer_reader, record
from instrument.voice.resonator import RESONATOR
from instrument.voice.tracts.parallel import render_parallel
from tests import ear


def stereo(seconds=2.0, **dimensions):
    singer = Singer()
    singer.set(volume=0.7, vibrato=0, **dimensions)
    return singer.render(round(seconds * ear.RATE))[ear.RATE // 4 :].T.astype(float)


@pytest.mark.parametrize("choir", [2, 5, 24, 256])
def test_a_choir_is_wide_balanced_in_tune_and_as_loud_as_one(choir):
    left, right = stereo(4, choir=choir)
    assert np.corrcoef(left, right)[0, 1] < 0.97
    assert ear.level(left) == pytest.approx(ear.level(right), abs=3)
    assert ear.level([left, right]) == pytest.approx(ear.level(stereo()), abs=3)
    assert abs(ear.cents(ear.exact_frequency(left + right, 220), 220)) < 10


def test_singers_come_in_at_their_own_times():
    singer = Singer()
    singer.set(volume=0.7, choir=64, breathiness=1)
    sound = singer.render(9_600)
    assert ear.level(sound[:720]) < ear.level(sound[2_880:]) - 6


def test_singers_join_and_leave_with_no_click_and_all_fall_silent():
    singer, blocks = Singer(), []
    for change in [{"volume": 0.5}, {"choir": 100}, {"choir": 3}, {"pan": -1}, {"reverb": 1}, {"volume": 0}]:
        singer.set(**change, breathiness=0)
        blocks.append(singer.render(9_600)[:, 0])
    assert ear.click(np.concatenate(blocks)) < -50
    assert not singer.render(5 * ear.RATE)[-ear.RATE :].any()


def test_pan_keeps_the_power():
    left, right = stereo(pan=-1)
    assert not right.any()
    assert ear.level([left, right]) == pytest.approx(ear.level(stereo()), abs=0.1)


def test_the_hall_has_a_smooth_wide_tail_that_darkens():
    singer = Singer(seed=1)
    singer.set(volume=0.8, breathiness=1, reverb=0.5)
    singer.render(ear.RATE)
    singer.set(volume=0)
    tail = singer.render(2 * ear.RATE)[ear.RATE // 5 :].T.astype(float)
    times = np.arange(18) / 10
    levels = [ear.level(piece) for piece in tail[0].reshape(18, -1)]
    slope, start = np.polyfit(times, levels, 1)
    assert 1.8 < -60 / slope < 2.4
    assert np.std(levels - (start + slope * times)) < 2
    assert abs(np.corrcoef(*tail)[0, 1]) < 0.4
    high = signal.sosfilt(signal.butter(6, 2_400, "high", fs=ear.RATE, output="sos"), tail[0])
    assert ear.level(high[:9_600]) - ear.level(high[-9_600:]) > levels[0] - levels[-1] + 6


@pytest.mark.parametrize(("voice", "pitch"), [("bass", "A2"), ("tenor", "A3"), ("soprano", "A5")])
def test_the_limiter_leaves_normal_playing_untouched(voice, pitch, tmp_path):
    unshaded = tmp_path / "unshaded.yaml"
    unshaded.write_text(
        (VOICES.folder / f"{voice}.yaml").read_text("utf-8").replace("life: {", "life: {shading: 0, ")
    )
    loud, soft = (ear.held(unshaded, pitch=pitch, effort=0.8, volume=volume) for volume in (1, 0.25))
    assert np.allclose(loud, 4 * soft, atol=1e-4)


def test_a_sections_tract_is_compiled_to_vector_instructions():
    bench_at = pointer_reader(record(resonators=(RESONATOR, 8), signal=(LANES, TICK)))

    @numba.njit("void(int64)")
    def tract(address):
        render_parallel(bench_at(address).resonators, 0, bench_at(address).signal)

    code = tract.inspect_llvm(tract.signatures[0])
    products = [line for line in code.splitlines() if " = fmul " in line]
    assert products and all("x float>" in line for line in products)
