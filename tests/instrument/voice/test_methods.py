from pathlib import Path

import numba
import numpy as np
import pytest
import soundfile
from scipy import signal

from instrument import Singer
from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import Setup
from instrument.playing.driver import EngineDriver
from instrument.voice.engine import Engine
from instrument.voice.machine.lanes import lane, spread
from instrument.voice.machine.memory import LANES, TICK, allocate, pointer_reader, record
from instrument.voice.methods import TRACTS
from instrument.voice.tracts.equalizer import EQUALIZER, aim_equalizer, render_equalizer
from mappings.changes import Change
from tests import ear

PITCHED = [(source, tract) for source in ("calm", "pulse") for tract in TRACTS] + [("fof", "none")]
METHODS = PITCHED + [("noise", tract) for tract in TRACTS]
WITH_FORMANTS = [(source, tract) for source, tract in METHODS if tract != "none" or source == "fof"]


def method(source, tract):
    return {"source": source, "tract": tract}


@pytest.mark.parametrize(("source", "tract"), WITH_FORMANTS)
def test_each_method_has_the_formants_of_the_basses_a(source, tract):
    sound = ear.glide("bass", 33, 45, options=method(source, tract))
    for formant in (600, 1040):
        assert ear.peak_near(sound, formant) == pytest.approx(formant, rel=0.1)


@pytest.mark.parametrize("pitch", [40.3, 57, 81])
@pytest.mark.parametrize(("source", "tract"), PITCHED)
def test_each_method_is_in_tune_and_does_not_alias(source, tract, pitch):
    sound = ear.held(pitch=pitch, options=method(source, tract))
    assert abs(ear.cents(ear.exact_frequency(sound, ear.hz(pitch)), ear.hz(pitch))) < 0.1
    assert ear.between_harmonics(sound, ear.hz(pitch)) < -55


@pytest.mark.parametrize("vowel", "aiu")
@pytest.mark.parametrize(("voice", "pitch"), [("bass", "A2"), ("tenor", "D4"), ("soprano", "E5")])
def test_all_methods_are_about_equally_loud(voice, pitch, vowel):
    sounds = (ear.held(voice, 0.4, options=method(*each), pitch=pitch, vowel=vowel) for each in METHODS)
    assert np.ptp([ear.level(sound) for sound in sounds]) < 6


@pytest.mark.parametrize(("source", "tract"), METHODS)
def test_block_size_changes_no_sample(source, tract):
    def sing(block):
        singer = Singer(seed=3, **method(source, tract))
        singer.set(volume=0.8, choir=11, reverb=0.3, breathiness=0.3, hoarseness=0.3, growl=0.4, vibrato=1)
        return np.concatenate([singer.render(block) for _ in range(12_000 // block)])

    assert np.array_equal(sing(25), sing(1_000))


@pytest.mark.parametrize(
    "voice", ["tenor", str(Path(__file__).parents[2] / "formats/1/voice.yaml")], ids=["living", "plain"]
)
def test_changing_method_mid_note_does_not_click_or_drop_out(voice):
    engine = Engine(ear.RATE)
    driver = EngineDriver(
        engine, load_plain_patch(Setup(voice, resting={"breathiness": 0.0}))
    )  # air is treble too
    steps = [
        ("volume", 0.6),
        ("tract", "cascade"),
        ("source", "fof"),
        ("source", "calm"),
        ("tract", "equalizer"),
    ]
    driver.apply(Change(0.2 * index, *step) for index, step in enumerate(steps))
    sound = engine.render(ear.RATE)[4_800:, 0]
    own_treble = ear.click(ear.held(voice, volume=0.6))
    assert ear.click(sound) < max(own_treble + 6, -50)
    assert np.ptp([ear.level(piece) for piece in sound.reshape(-1, 2_400)]) < 6


def test_a_longer_attack_narrows_a_grains_skirt():
    def skirt(seconds):
        levels = ear.harmonics(
            ear.held("bass", pitch="50 Hz", skirt=seconds, options={"source": "fof"}), 50, 40
        )
        return levels[28:36].max() - levels[11]

    assert skirt(0.008) < skirt(0.0005) - 15


def test_octaviation_goes_from_a_voice_to_single_grains():
    lower = ear.held(pitch="A3", octaviation=1, options={"source": "fof"})
    assert ear.median_pitch(lower) == pytest.approx(110, rel=0.002)
    grains = ear.held(pitch="160 Hz", octaviation=4, options={"source": "fof"})
    assert len(signal.find_peaks(np.abs(grains), np.abs(grains).max() / 2, distance=2_400)[0]) == 10


def test_a_sound_file_takes_the_vowel(tmp_path):
    soundfile.write(tmp_path / "noise.wav", np.random.default_rng(0).normal(0, 0.01, 44_100), 22_050)
    sound = ear.held("bass", 3, pitch="A2", options={"source": tmp_path / "noise.wav"})
    for formant in (600, 1040):
        assert ear.peak_near(sound, formant) == pytest.approx(formant, rel=0.1)
    assert ear.level(sound) == pytest.approx(ear.level(ear.held("bass", pitch="A2")), abs=3)


def test_the_input_stays_bounded_under_feedback_and_wild_samples():
    engine = Engine(ear.RATE)
    EngineDriver(engine, load_plain_patch(Setup(source="input"))).apply([Change(0, "volume", 1)])
    heard = np.resize([np.nan, 0.5, np.inf, 1e30], 128)
    for _ in range(800):
        heard = 20 * (out := engine.render(128, heard))[:, 0].clip(-0.05, 0.05)
        assert np.abs(out).max() < 1
    assert ear.level(out) > -20


_BENCH = record(band=EQUALIZER, signal=(LANES, TICK))
_bench_at = pointer_reader(_BENCH)


@numba.njit
def _equalizer_response(pointer, hz, bandwidth_hz, boost, out):
    bench = _bench_at(pointer)
    bench.band.boost = spread(boost)
    aim_equalizer(bench.band, spread(hz), spread(bandwidth_hz), 48_000.0, True)
    for start in range(0, len(out), TICK):
        for frame in range(TICK):
            bench.signal[frame] = spread(1.0 if start + frame == 0 else 0.0)
        render_equalizer(bench.band, 0, bench.signal)
        for frame in range(TICK):
            out[start + frame] = lane(bench.signal[frame], 0)


@pytest.mark.parametrize(
    ("hz", "bandwidth_hz", "boost"), [(600, 60, 30), (50, 20, 400), (2_450, 120, 3), (12_000, 2_000, 0.2)]
)
def test_the_equalizer_follows_mahers_equations(hz, bandwidth_hz, boost):
    memory, response = allocate(_BENCH), np.zeros(32_768)
    _equalizer_response(memory.ctypes.data, float(hz), float(bandwidth_hz), float(boost), response)
    tangent, b = np.tan(np.pi * bandwidth_hz / 48_000), -np.cos(2 * np.pi * hz / 48_000)
    a = (1 - tangent) / (1 + tangent)
    frequencies = np.fft.rfftfreq(len(response), 1 / 48_000)
    all_pass = signal.freqz([a, b * (1 + a), 1], [1, b * (1 + a), a], frequencies, fs=48_000)[1]
    wanted = ((1 + boost) + (1 - boost) * all_pass) / 2
    assert np.abs(20 * np.log10(np.abs(np.fft.rfft(response) / wanted))).max() < 0.1


@pytest.mark.parametrize(
    ("open_quotient", "asymmetry", "tilt"), [(0.6, 0.7, 12), (0.35, 0.85, 3), (0.9, 0.6, 25)]
)
def test_the_calm_pulse_is_the_papers_h1_and_h2(open_quotient, asymmetry, tilt):
    period, rate = 480, ear.RATE
    settings = {"open_quotient": open_quotient, "asymmetry": asymmetry, "tilt": tilt}
    sung = ear.held(pitch="100 Hz", options={"tract": "none"}, **settings)
    bp = np.pi / (open_quotient * period)
    ap = -bp / np.tan(np.pi * asymmetry)
    impulse = signal.unit_impulse(period)
    flow = signal.lfilter([0, 1], [1, -2 * np.exp(-ap) * np.cos(bp), np.exp(-2 * ap)], impulse)
    flow[round(open_quotient * period) :] = 0
    nu = 1 + (1 - np.cos(2 * np.pi * 3_000 / rate)) / (10 ** (tilt / 10) - 1)
    pole = nu - np.sqrt(nu**2 - 1)
    wanted = signal.lfilter([1, -1], [1, -pole], np.tile(flow[::-1], 120))[-rate:]
    difference = ear.harmonics(sung, 100, 50) - ear.harmonics(wanted, 100, 50)
    assert np.ptp(difference) < 0.2
    # The same spectrum could come from a causal pulse, so the shape is compared too.
    likeness = np.correlate(sung[: 2 * period], wanted[:period]) / np.std(sung) / np.std(wanted) / period
    assert likeness.max() > 0.99
