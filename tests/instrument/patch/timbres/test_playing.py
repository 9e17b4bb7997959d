"""A timbre is an instrument. Measured on the rendered sound."""

import numpy as np
import pytest
from scipy.special import jv

from instrument import Singer
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.patch.timbres.timbre import TIMBRES
from instrument.takes import read_take
from instrument.takes.entries import TakeEncoder
from tests import ear

HELD = [name for name in TIMBRES.names() if name not in ("bell", "piano")]


@pytest.fixture
def write(tmp_path):
    def write(*frames, head="model: fm", name="t.yaml"):
        (tmp_path / name).write_text(f"format: 1\n{head}\nframes:\n" + "".join(f"- {f}\n" for f in frames))
        return {"source": str(tmp_path / name), "tract": "none"}

    return write


def test_fm_has_bessel_sidebands(write):
    levels = ear.harmonics(ear.held(options=write("1 8 1 2"), pitch=57), 220, 12)[3:]
    wanted = ear.db(jv(np.arange(-4, 5), 2) ** 2)
    assert np.ptp(levels - wanted) < 0.1


@pytest.mark.parametrize("pitch", [28, 45.3, 69, 90.5, 108])
def test_any_pitch_is_in_tune_and_does_not_alias(write, pitch):
    sound = ear.held(options=write("1 1 1 1 | 1 1 3 20"), pitch=pitch, effort=1)
    assert abs(ear.cents(ear.exact_frequency(sound, ear.hz(pitch)), ear.hz(pitch))) < 0.5
    assert ear.between_harmonics(sound, ear.hz(pitch)) < -70


@pytest.mark.parametrize("name", HELD)
def test_effort_is_brightness(name):
    options = {"source": name, "tract": "none"}
    low, middle, high = (
        ear.band_share(ear.held(seconds=0.3, options=options, pitch=62, effort=effort), 2_000, 8_000)
        for effort in (0.1, 0.6, 1)
    )
    assert low + 3 < middle < high - 2


@pytest.mark.parametrize("tract", ["none", "parallel"])
@pytest.mark.parametrize("name", HELD)
def test_a_note_is_held_for_half_a_minute_without_pulsing(name, tract):
    sound = ear.held(seconds=30, rate=16_000, options={"source": name, "tract": tract}, pitch=69)
    levels = ear.db(np.mean(sound[40_000:].reshape(-1, 1_600) ** 2, axis=1))
    assert levels.min() > -40
    assert np.ptp(levels) < 1


def test_the_tract_gives_it_a_vowel():
    options = {"source": "clarinet"}
    a, i = (ear.band_share(ear.held(options=options, pitch=48, vowel=v), 550, 1_300) for v in "ai")
    assert a > i + 10


def test_unlike_frames_join_with_no_click(write):
    options = write("1 1 1 0.5", "-0.3 3 2 2", "1 2 1 3", head="model: fm\nloop: [0, 62.5 ms]")
    assert ear.click(ear.held(options=options, pitch=57)) < -70


@pytest.mark.parametrize("name", ["oboe", "bell"])
def test_block_size_changes_no_sample(name):
    def sung(block):
        singer = Singer(source=name, tract="none")
        singer.set(pitch=60, volume=0.8)
        return np.concatenate([singer.render(block) for _ in range(7_000 // block)])

    assert sung(7_000).any()
    assert np.array_equal(sung(7), sung(7_000))


def test_a_bell_dies_away_and_is_struck_again():
    singer = Singer(source="bell", tract="none")
    singer.set(pitch=69, volume=0.8)
    first = singer.render(4 * ear.RATE)[:, 0]
    singer.set(volume=0)
    singer.render(ear.RATE // 10)
    singer.set(volume=0.8)
    assert ear.level(first[-4_800:]) < ear.level(first[:4_800]) - 20
    assert ear.level(singer.render(4_800)[:, 0]) == pytest.approx(ear.level(first[:4_800]), abs=1.5)


@pytest.mark.parametrize(("given", "cents"), [({}, 50), ({"vibrato": 0.2}, 20)])
def test_its_vibrato_is_a_resting_value(write, given, cents):
    singer = Singer(**write("1 1 1 1", head="model: fm\nset: {vibrato: 50 cents, drift: 0}"))
    singer.set(pitch=69, volume=0.8, **given)
    _, hz = ear.pitch_track(singer.render(2 * ear.RATE)[ear.RATE :, 0].astype(float), floor=200)
    assert np.ptp(ear.cents(hz, 440)) / 2 == pytest.approx(cents, rel=0.15)


def test_its_file_is_watched_and_a_take_keeps_it(write, tmp_path):
    setup = Setup(**write("1 1 1 1", name="reed.timbre"))
    patch = load_patch("tablet", setup)
    assert tmp_path / "reed.timbre" in patch.files.paths
    (tmp_path / "a.take").write_bytes(TakeEncoder().header(setup, patch, 0.0, []))
    write("1 1 2 3", name="reed.timbre")
    saved = load_patch("tablet", setup)
    (tmp_path / "reed.timbre").unlink()
    take = read_take(tmp_path / "a.take")
    played, edited, kept, varied = (
        each.sources[setup.source].table(ear.RATE)
        for each in (patch, saved, take.patch, take.through(Setup(voice="bass")).patch)
    )
    assert np.array_equal(played, kept) and np.array_equal(played, varied)
    assert not np.array_equal(played, edited)
    assert "oboe" in take.through(Setup(source="oboe")).patch.sources


def test_the_library_s_mapping_offers_every_timbre():
    assert sorted(load_patch("timbres", Setup()).sources) == TIMBRES.names()


def test_the_voice_s_breath_does_not_outlast_a_piano():
    singer = Singer("crooner", source="piano", tract="none", rate=16_000)
    singer.set(pitch=69, volume=0.8)
    assert ear.level(singer.render(25 * 16_000)[-16_000:]) < -90
