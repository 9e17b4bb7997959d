import numpy as np
import pytest

from instrument import Singer
from instrument.patch.voices import VOICES
from tests import ear


@pytest.fixture
def without(tmp_path):
    def without(rule, voice="tenor"):
        path = tmp_path / f"no-{rule}.yaml"
        path.write_text(
            (VOICES.folder / f"{voice}.yaml").read_text("utf-8") + f"\nrules: {{{rule}: off}}\n", "utf-8"
        )
        return path

    return without


def whispered(voice, frequency, **dimensions):
    return ear.peak_near(ear.held(voice, 6, breathiness=1, **dimensions), frequency)


def test_head_register_is_rounder_and_comes_by_itself_on_high_notes(without):
    def brightness(voice, **dimensions):
        return ear.band_share(ear.held(voice, **dimensions), 2_000, 8_000)

    assert brightness("tenor", register=1) < brightness("tenor", register=0) - 6
    assert brightness("tenor", pitch="D5") == pytest.approx(
        brightness("tenor", pitch="D5", register=1), abs=0.1
    )
    assert brightness(without("register"), pitch="D5") > brightness("tenor", pitch="D5") + 6


def test_the_jaw_opens_with_effort(without):
    def rise(voice):
        return whispered(voice, 650, pitch="C3", effort=1) - whispered(voice, 650, pitch="C3", effort=0)

    assert rise("tenor") == pytest.approx(140, abs=35)
    assert rise(without("jaw")) == pytest.approx(0, abs=35)


def test_the_first_formant_stays_above_a_high_note(without):
    assert whispered("tenor", 600, pitch="D5", vowel="i") == pytest.approx(ear.hz(74) + 50, abs=35)
    assert whispered(without("tuning"), 330, pitch="D5", vowel="i") < 380


def test_the_larynx_rises_with_pitch(without):
    def rise(voice):
        return whispered(voice, 1_900, pitch="C5", vowel="i") / whispered(voice, 1_900, pitch="C2", vowel="i")

    assert rise("tenor") == pytest.approx(1.058, abs=0.015)
    assert rise(without("larynx")) == pytest.approx(1, abs=0.015)


def steps_in_level(voice, low, high, vowel):
    """The most that the level changes within any semitone of a slow glide."""
    sound = ear.glide(voice, low, high, 0.25 * (high - low), vowel=vowel)
    levels = np.array([ear.level(piece) for piece in sound.reshape(-1, 1_500)])
    return np.ptp(np.lib.stride_tricks.sliding_window_view(levels, 9), axis=1).max()


@pytest.mark.parametrize("vowel", "aeiou")
def test_a_sopranos_glide_has_no_jump_in_level(vowel):
    assert steps_in_level("soprano", 60, 84, vowel) < 1.5


def test_without_its_rule_a_harmonic_on_a_formant_jumps_out(without):
    assert steps_in_level(without("crossing"), 60, 72, "a") > 3 * steps_in_level("tenor", 60, 72, "a")


def test_the_hypopharynx_cuts_a_notch_that_follows_the_tract(without):
    for size in (1, 1.3):
        plain, notched = (
            ear.harmonics(ear.held(voice, pitch="100 Hz", tract_size=size), 100, 70)
            for voice in (without("notch"), "tenor")
        )
        assert 100 * (np.argmax(plain - notched) + 1) == pytest.approx(4_700 / size, rel=0.04)
        assert np.max(plain - notched) > 12


def test_a_sudden_gesture_has_a_sharper_attack(without):
    def attack_s(voice, volume):
        singer = Singer(voice)
        singer.set(**ear.STEADY | {"volume": volume, "pitch": "500 Hz"})
        peaks = np.abs(singer.render(9_600)[:, 0]).reshape(-1, 96).max(axis=1)
        return np.argmax(peaks > 0.9 * peaks[-1]) * 0.002

    assert attack_s("tenor", 1) < 0.02 < attack_s("tenor", 0.1) < 0.06
    assert attack_s(without("attack"), 0.1) < 0.02


def test_a_soft_note_has_a_heartbeat_and_drifts(without):
    def wander(voice):
        track = ear.cents(ear.pitch_track(ear.held(voice, 8.05, effort=0, drift=1))[1], 220)[:1_600]
        beat = 2 * np.abs(np.fft.rfft(track)[8]) / len(track)
        return beat, np.sqrt(max(np.var(track) - beat**2 / 2, 0))

    beat, rest = wander(without("drift"))
    assert beat == pytest.approx(11, abs=3) and rest < 5
    assert wander(without("heartbeat"))[1] > 10


@pytest.mark.parametrize("size", [0.6, 1.5])
def test_a_longer_tract_is_darker(size):
    assert whispered("bass", 1_040 / size, pitch="A2", tract_size=size) == pytest.approx(
        1_040 / size, rel=0.05
    )


@pytest.mark.parametrize("voice", ["bass", "tenor"])
@pytest.mark.parametrize("harmonic", range(6, 13))
def test_an_overtone_stands_above_its_neighbours(voice, harmonic):
    sound = ear.held(voice, pitch="C3", overtone=harmonic, drift=0.4, breathiness=0.12)
    below, sung, above = ear.harmonics(sound, ear.hz(48), harmonic + 1)[-3:]
    assert sung - max(below, above) > 15
    assert ear.level(sound) == pytest.approx(ear.level(ear.held(voice, pitch="C3")), abs=3)


def test_an_overtone_glides_to_the_next_at_an_even_level():
    levels = [ear.level(ear.held(seconds=0.2, pitch="C3", overtone=value)) for value in np.linspace(8, 9, 11)]
    assert np.ptp(levels) < 2


@pytest.mark.parametrize("vowel", "aiu")
def test_a_growl_has_subharmonics(vowel):
    levels = ear.harmonics(ear.held("bass", pitch="C3", growl=0.9, vowel=vowel), ear.hz(36), 80)
    power = 10 ** (levels / 10)
    assert -15 < ear.db(power[::2].sum() / power.sum()) < 0
