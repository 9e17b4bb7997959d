import numpy as np
import pytest

from instrument import Singer
from instrument.voice.vowels import VOWELS
from tests import ear

PAMPIN = {"a": (600, 1040), "e": (400, 1620), "i": (250, 1750), "o": (400, 750), "u": (350, 600)}
CLASSICAL = [("bass", "A2"), ("tenor", "A3"), ("countertenor", "E4"), ("alto", "E4"), ("soprano", "A4")]


@pytest.mark.parametrize("vowel", PAMPIN)
def test_the_basses_formants_are_pampins(vowel):
    sound = ear.glide("bass", 33, 45, vowel=vowel)
    for formant in PAMPIN[vowel]:
        assert ear.peak_near(sound, formant) == pytest.approx(formant, rel=0.1, abs=70)


def test_the_tables_levels_are_what_comes_out():
    """The tenor's /i/ has its second formant 15 dB under its first."""
    levels = ear.harmonics(ear.held(pitch="20 Hz", vowel="i", effort=0.7, glottal_formant=60), 20, 100)
    assert levels[85:].max() - levels[10:20].max() == pytest.approx(-15, abs=4)


@pytest.mark.parametrize(("voice", "pitch"), CLASSICAL)
def test_all_vowels_are_about_equally_loud(voice, pitch):
    assert np.ptp([ear.level(ear.held(voice, 0.2, pitch=pitch, vowel=vowel)) for vowel in VOWELS]) < 3


@pytest.mark.parametrize(("voice", "pitch"), CLASSICAL)
def test_the_top_is_as_in_real_singers(voice, pitch):
    assert -32 < ear.band_share(ear.held(voice, pitch=pitch), 3_500, 8_000) < -19


def test_the_vowel_space_is_continuous():
    centres = []
    for front in (0.05, 0.3, 0.55, 0.8):
        place = {"openness": 0.35, "frontness": front, "rounding": 0.85 - front}
        frequencies, power = ear.spectrum(ear.held("bass", breathiness=1, **place))
        band = (frequencies > 650) & (frequencies < 1_900)
        centres.append(np.average(frequencies[band], weights=power[band] ** 2))
    assert min(np.diff(centres)) > 100


def test_a_formant_that_is_set_stays_where_it_is_put():
    sound = ear.held(
        seconds=3,
        pitch="C6",
        effort=1,
        breathiness=1,
        bandwidth1=60,
        bandwidth2=60,
        formant1=400,
        formant2=1_500,
    )
    assert ear.peak_near(sound, 400) == pytest.approx(400, abs=25)
    assert ear.peak_near(sound, 1_500) == pytest.approx(1_500, abs=40)


@pytest.mark.parametrize("jump", [{"vowel": "i"}, {"volume": 0}, {"volume": 1}, {"effort": 0}, {"pitch": 69}])
def test_a_jump_does_not_click(jump):
    singer = Singer()
    singer.set(**ear.STEADY | {"volume": 0.3})
    before = singer.render(9_611)[:, 0]
    singer.set(**jump)
    sound = np.concatenate([before, singer.render(9_600)[:, 0]])
    assert ear.click(sound) < -50
