import re

import numpy as np
import pytest
import soundfile

from benchmarks.learn import formant_errors, learn, real_vowels, sing, singer_of, spread_db
from benchmarks.singers import sustained
from instrument import Singer
from instrument.patch.voices import VOICES, load_voice
from instrument.studio.analysis.note import read_note
from instrument.studio.learn.guessing import guess_vowel
from instrument.studio.learn.probe import Probe, resting_of, rows_of
from instrument.studio.learn.sung import measure
from tests import ear
from userfiles.files import Files


def recording(folder, voice, **dimensions):
    soundfile.write(folder / "sung.wav", sing(voice, **dimensions), ear.RATE, "FLOAT")
    return folder / "sung.wav"


@pytest.fixture(scope="module")
def rough_voice(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rough")
    texture = {"breathiness": 0.35, "hoarseness": 0.25, "vibrato": 0.5, "vibrato_rate": 6.2}
    return learn([("a", recording(folder, "tenor", pitch="G3", **texture))], folder / "rough.yaml")


def test_each_singers_real_vowels_are_matched_within_4_2_db(shared, tmp_path):
    spreads = {}
    for vowel, path in real_vowels(shared / "data/audio"):
        voice = learn([(vowel, path)], tmp_path / "voice.yaml")
        spreads.setdefault(singer_of(path), []).append(spread_db(voice, vowel, path))
    assert sum(map(len, spreads.values())) >= 14
    assert max(map(np.mean, spreads.values())) <= 4.2


def test_air_does_not_fill_the_valley_above_a_mans_formants(shared, tmp_path):
    path = shared / "data/audio/vocalset_male_i.wav"
    real = sustained(path)
    learnt = sing(learn([("i", path)], tmp_path / "voice.yaml"), pitch=f"{ear.median_pitch(real)} Hz")
    assert ear.band_share(learnt, 3_650, 4_200) < ear.band_share(real, 3_650, 4_200) + 5


@pytest.mark.parametrize(("voice", "pitch"), [("bass", "C3"), ("alto", "C4")])
def test_a_stock_voice_s_formants_come_back_within_5_percent(voice, pitch, tmp_path):
    assert formant_errors(voice, pitch, tmp_path).max() < 0.05


def test_the_probe_sings_the_same_samples_whatever_it_sang_before():
    probe, voice = Probe("parallel"), load_voice("tenor", Files())
    first, _, again = (
        probe.sing(rows_of(voice, "a"), voice.traits, resting_of(voice), pitch, 1_001)
        for pitch in (50, 62, 50)
    )
    assert np.array_equal(first, again)


def test_formants_that_no_stock_voice_has_are_found(tmp_path):
    sound = recording(tmp_path, "bass", pitch="A2", vowel="e", tract_size=0.88)
    learnt = load_voice(learn([("e", sound)], tmp_path / "voice.yaml"), Files())
    assert rows_of(learnt, "e")[0, :2] == pytest.approx([400 / 0.88, 1620 / 0.88], rel=0.05)


@pytest.mark.parametrize("tract", ["cascade", "equalizer"])
def test_other_tracts_are_fitted(tract, shared, tmp_path):
    path = shared / "data/audio/vocalset_male_a.wav"
    voice = learn([("a", path)], tmp_path / "voice.yaml", tract)
    assert load_voice(voice, Files()).tract == tract
    assert spread_db(voice, "a", path) <= 5


def test_breath_roughness_and_vibrato_come_back(rough_voice):
    resting = load_voice(rough_voice, Files()).resting
    assert resting["breathiness"] == pytest.approx(0.35, abs=0.08)
    assert resting["hoarseness"] == pytest.approx(0.25, abs=0.12)
    assert resting["vibrato"] == pytest.approx(0.5, rel=0.1)
    assert resting["vibrato_rate"] == pytest.approx(6.2, abs=0.15)


def test_a_learnt_voice_answers_to_the_hand(rough_voice):
    def note(**dimensions):
        return sing(rough_voice, 0.8, **{"vibrato": 0, "breathiness": 0, "hoarseness": 0} | dimensions)

    def second_over_first(tension):
        return np.diff(ear.harmonics(note(tension=tension), ear.hz(55), 2))[0]

    soft, loud = (ear.band_share(note(effort=effort), 2_000, 5_000) for effort in (0.2, 0.9))
    assert loud > soft + 6
    assert second_over_first(0.85) > second_over_first(0.15) + 4
    assert ear.jitter_and_shimmer(note(hoarseness=0.7))[0] > 3 * ear.jitter_and_shimmer(note())[0]


def test_the_source_in_the_comments_can_be_pinned(rough_voice, tmp_path):
    text, names = rough_voice.read_text(), {"open_quotient", "tilt", "jitter", "shimmer"}
    assert not names & set(load_voice(rough_voice, Files()).resting)
    for name in names:
        text = text.replace(f"# {name}:", f"{name}:")
    (tmp_path / "pinned.yaml").write_text(text)
    assert names <= set(load_voice(tmp_path / "pinned.yaml", Files()).resting)


def test_vowels_that_were_not_sung_are_the_nearest_stock_voice_s(rough_voice):
    learnt, tenor = (load_voice(name, Files()) for name in (rough_voice, "tenor"))
    for vowel in "eiou":
        assert rows_of(learnt, vowel)[0, :2] == pytest.approx(rows_of(tenor, vowel)[0, :2], rel=0.08)


@pytest.mark.parametrize(("voice", "pitch", "vowel"), [("tenor", "E3", "o"), ("woman", "A3", "i")])
def test_a_vowel_is_guessed(voice, pitch, vowel, tmp_path):
    sound = recording(tmp_path, voice, pitch=pitch, vowel=vowel, tract_size=0.96)
    assert guess_vowel(measure(read_note(sound))) == vowel


@pytest.mark.parametrize(("air", "shading"), [(-42, 0.5), (-27, 1.2)])
def test_air_and_shading_come_back(air, shading, tmp_path):
    life = f"life: {{shading: {shading}, vibrato: 0, air: [-36, {air}, {air}]}}"
    original = tmp_path / "original.yaml"
    original.write_text(re.sub("life:.*", life, (VOICES.folder / "tenor.yaml").read_text("utf-8")))
    singer, blocks = Singer(original), []
    for volume in np.interp(np.arange(250), [0, 50, 200, 250], [0, 0.8, 0.8, 0]):
        singer.set(pitch="G3", volume=volume)
        blocks.append(singer.render(480))
    soundfile.write(tmp_path / "sung.wav", np.concatenate(blocks), ear.RATE, "FLOAT")
    traits = load_voice(learn([("a", tmp_path / "sung.wav")], tmp_path / "voice.yaml"), Files()).traits
    assert traits["high_air"] == pytest.approx(air, abs=3)
    assert traits["shading"] == pytest.approx(shading, abs=0.25)
