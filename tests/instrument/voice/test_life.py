"""The rules of a voice file's `life`, measured on the sound."""

import numpy as np
import pytest
from scipy import signal

from benchmarks.alive.bands import band_measures
from benchmarks.alive.copies import HELD_OUT, copy_of
from benchmarks.singers import sustained
from instrument import Singer
from instrument.patch.voices import VOICES, load_voice
from tests import ear
from tests.rig.rehearsal import Rehearsal
from userfiles.errors import InputError
from userfiles.files import Files

PLAIN = """format: 1
vowels:
  a: {formants: [700, 1200, 2600, 3000, 3400], bandwidths: [80, 90, 90, 90, 90], levels: [0, -6, -9, -9, -22]}
"""


def played(*steps, voice="tenor"):
    """Each step is its seconds, and what is set at its start."""
    singer, blocks = Singer(voice), []
    for seconds, dimensions in steps:
        singer.set(**dimensions)
        blocks.append(singer.render(round(seconds * ear.RATE))[:, 0])
    return np.concatenate(blocks).astype(float)


def cents_between(sound, start, end, note):
    times, hz = ear.pitch_track(sound, floor=140)
    return ear.cents(hz[(times >= start) & (times < end)], ear.hz(note))


@pytest.mark.parametrize("name", VOICES.names())
def test_every_stock_voice_lives_and_can_still_be_held_pure_and_steady(name):
    voice = load_voice(name, Files())
    note = sum(voice.range) / 2
    sound = ear.held(name, pitch=note, growl=0, volume=0.4)
    assert voice.is_alive
    assert ear.between_harmonics(sound, ear.hz(note)) < -70


@pytest.mark.parametrize("voice", ["bass", "tenor", "alto", "soprano"])
def test_a_soft_note_is_duller_and_airier_but_volume_is_still_a_gain(voice):
    loud, soft = (ear.held(voice, pitch="D4", volume=volume, breathiness=0.15) for volume in (0.8, 0.2))
    assert ear.band_share(soft, 2_000, 4_000) < ear.band_share(loud, 2_000, 4_000) - 6
    assert ear.between_harmonics(soft, ear.hz(62)) > ear.between_harmonics(loud, ear.hz(62)) + 1.5
    assert ear.level(loud) - ear.level(soft) == pytest.approx(12, abs=1.5)


def test_the_top_is_as_strong_and_as_noisy_as_real_singers(shared):
    clips = {clip.file: clip for clip in HELD_OUT}.values()
    pairs = [(real := clip.read(shared / "data"), copy_of(real, clip.voice)) for clip in clips]
    real, copied = np.mean([[band_measures(each) for each in pair] for pair in pairs], axis=0)
    assert copied[:3] == pytest.approx(real[:3], abs=0.12)
    assert copied[3:] == pytest.approx(real[3:], abs=4)


@pytest.mark.parametrize(
    ("singer", "voice"),
    [("vocobox_male", "bass"), ("vocalset_male", "tenor"), ("vocalset_female", "soprano")],
)
def test_a_held_vowels_upper_harmonics_are_no_more_regular_than_a_real_singers(shared, singer, voice):
    sounds = [sustained(path) for path in (shared / "data/audio").glob(f"{singer}_?.wav")]
    real, copied = np.mean([[band_measures(each), band_measures(copy_of(each, voice))] for each in sounds], 0)
    assert copied[1] == pytest.approx(real[1], abs=0.15)


@pytest.mark.parametrize("rate", [16_000, 48_000, 192_000])
def test_an_irregular_closure_keeps_the_bands_levels_and_gives_way_to_a_set_jitter(rate):
    note = {"rate": rate, "pitch": "C3", "drift": 0.4, "shimmer": 0}
    own, pinned = ear.held(**note), ear.held(**note, jitter=0)
    for band in (100, 2_000), (2_000, 4_000), (4_000, 7_000):
        assert ear.band_share(own, *band, rate) == pytest.approx(ear.band_share(pinned, *band, rate), abs=1.5)
    own, pinned = (band_measures(signal.resample_poly(each, ear.RATE, rate)) for each in (own, pinned))
    assert own[1] < 0.7 and pinned[1] > 0.9


@pytest.mark.parametrize(
    ("voice", "pitch"), [("tenor", "A4"), ("alto", "C5"), ("soprano", "C5"), ("soprano", "G5")]
)
def test_a_high_note_is_as_clean_as_a_real_singers(voice, pitch):
    sounds = (played((2, {"pitch": pitch, "volume": 0.8, "vowel": vowel}), voice=voice) for vowel in "aiu")
    assert np.mean([ear.harmonicity(ear.cut(sound, 0.5, 2)) for sound in sounds]) > 26


@pytest.mark.parametrize("voice", ["tenor", "soprano"])
@pytest.mark.parametrize("word", ["mom", "non", "lot", "wad"])
def test_a_closed_mouth_lets_out_less_air_than_a_vowel(voice, word):
    singer = Singer(voice, lyrics=word)
    singer.set(pitch="E4", volume=0.8)
    sound = singer.render(ear.RATE // 2)[:, 0]
    closed, vowel = (
        ear.band_share(ear.cut(sound, *span), 8_000, 14_000) for span in ((0.005, 0.04), (0.3, 0.5))
    )
    assert closed < vowel - 7


def test_the_air_pulses_with_the_glottis_and_moves_with_the_vowel():
    sounds = {vowel: ear.held(seconds=3, pitch="100 Hz", vowel=vowel, breathiness=0.15) for vowel in "iu"}
    top = signal.sosfilt(signal.butter(8, 10_000, "high", fs=ear.RATE, output="sos"), sounds["i"])
    through_period = np.mean(top.reshape(-1, 12, 40) ** 2, axis=(0, 2))
    assert np.ptp(ear.db(through_period)) > 6
    peaks = {}
    for vowel, sound in sounds.items():
        hz, power = signal.welch(sound, ear.RATE, nperseg=256, nfft=2_048)
        peaks[vowel] = hz[np.argmax(power * (hz > 10_300) * (hz < 12_200))]
    assert 10_400 < peaks["i"] < peaks["u"] - 400 < 11_700


def test_a_note_opens_from_a_narrow_mouth():
    def first_formant_rise_hz(**dimensions):
        sound = played((0.6, {"pitch": "100 Hz", "volume": 0.8, "vibrato": 0} | dimensions))
        spectra = [ear.spectrum(ear.cut(sound, at, at + 0.06)) for at in (0.02, 0.5)]
        early, late = (np.average(hz, weights=power * (hz > 350) * (hz < 850)) for hz, power in spectra)
        return late - early

    assert first_formant_rise_hz() > 80 > 15 > abs(first_formant_rise_hz(drift=0))


@pytest.mark.parametrize("leap", [7, -5])
def test_a_leap_overshoots_a_little_and_settles(leap):
    sound = played((0.5, {"pitch": 60, "volume": 0.8, "vibrato": 0}), (0.6, {"pitch": 60 + leap}))
    assert 12 < np.sign(leap) * np.mean(cents_between(sound, 0.54, 0.57, 60 + leap)) < 40
    assert abs(np.mean(cents_between(sound, 0.75, 1.05, 60 + leap))) < 6


def test_a_still_note_grows_a_vibrato_about_the_players_pitch_unless_one_is_set():
    def track(**dimensions):
        return cents_between(played((4, {"pitch": 57, "volume": 0.8} | dimensions)), 1, 3.9, 57)

    own = track()
    assert 15 < np.std(own) < 28 and abs(np.mean(own)) < 4
    assert np.std(track(vibrato=0)) < 7 and np.std(track(drift=0)) < 1
    assert np.std(track(vibrato=0.8)) == pytest.approx(80 / 2**0.5, rel=0.1)


def extent_cents(voice, note, **dimensions):
    sound = played((4, {"pitch": note, "volume": 0.8} | dimensions), voice=voice)
    return 2**0.5 * np.std(cents_between(sound, 1.2, 3.9, note))


def test_its_own_vibrato_widens_step_by_step_to_the_top_of_the_range():
    extents = np.array([extent_cents("soprano", note) for note in (69, 72, 73, 74, 75, 76, 79, 84)])
    assert np.all(extents[:2] < 38) and np.all((extents[-3:] > 55) & (extents[-3:] < 70))
    assert np.all((np.diff(extents) > -2) & (np.diff(extents) < 12))


def test_a_straight_voice_and_a_vibrato_that_is_set_stay_narrow_at_the_top():
    assert extent_cents("choirboy", 79) < 20
    assert extent_cents("soprano", 79, vibrato=0.3) == pytest.approx(30, abs=4)


def test_its_own_vibrato_gives_way_to_the_hands():
    times = np.arange(0, 3, 0.005)
    hand = 0.3 * np.sin(2 * np.pi * 4.5 * times)
    sound = played(*((0.005, {"pitch": 57 + each, "volume": 0.8}) for each in hand))
    assert np.std(cents_between(sound, 1, 2.9, 57)) == pytest.approx(30 / 2**0.5, abs=3)


def test_the_tuner_shows_the_hands_pitch_under_the_voices_own_vibrato():
    rehearsal, pitches = Rehearsal("tablet"), []
    rehearsal.play({"tablet.x": 1 / 3, "tablet.y": 0.6, "tablet.pressure": 0.8}, 1)
    for _ in range(30):
        rehearsal.listen(0.01)
        pitches.append(rehearsal.frame().scope.pitch)
    assert pitches == pytest.approx([57] * 30, abs=0.12)


def test_a_fuller_chord_does_not_dull_its_notes():
    def brightness(count):
        rehearsal = Rehearsal("choir")
        for finger in range(1, count + 1):
            key = {"note": 48.0 + finger, "gate": 1.0, "velocity": 0.7, "strike": "on"}
            rehearsal.play({f"piano#{finger}.{name}": value for name, value in key.items()}, 0.4)
        return rehearsal.frame().scope.values["tilt"]

    assert brightness(6) == pytest.approx(brightness(1), abs=3)


@pytest.mark.parametrize(("line", "is_alive"), [("", False), ("life: off", False), ("life: on", True)])
def test_only_a_voice_file_that_asks_for_them_gets_the_rules(tmp_path, line, is_alive):
    (tmp_path / "mine.yaml").write_text(PLAIN + line)
    loud, soft = (ear.held(tmp_path / "mine.yaml", volume=volume) for volume in (0.8, 0.2))
    dulled = ear.band_share(loud, 2_000, 4_000) - ear.band_share(soft, 2_000, 4_000)
    assert dulled > 6 if is_alive else abs(dulled) < 0.01


@pytest.mark.parametrize(
    ("life", "message"),
    [("{shadng: 50%}", "Did you mean 'shading'"), ("{air: [0, -30, -30]}", "air cannot be 0")],
)
def test_a_mistake_in_life_is_named(tmp_path, life, message):
    (tmp_path / "mine.yaml").write_text(f"{PLAIN}life: {life}")
    with pytest.raises(InputError, match=f"line 4: .*{message}"):
        Singer(tmp_path / "mine.yaml")


@pytest.mark.parametrize("seconds", [0.7, 2.2])
def test_the_reverb_dies_away_in_its_time(seconds):
    note = {"volume": 0.8, "breathiness": 1, "reverb": 0.5, "reverb_time": seconds}
    sound = played((1, note), (2, {"volume": 0}))
    early, late = (
        ear.level(ear.cut(sound, 1.1 + share * seconds, 1.25 + share * seconds)) for share in (0.1, 0.6)
    )
    assert early - late == pytest.approx(30, abs=6)
