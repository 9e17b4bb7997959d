"""Words leave a voice clean and recognizable, and a choir pronounces them as many people do."""

import numpy as np
import pytest
from scipy import signal

from benchmarks.words.sound import HELD_WORDS, HIGH_NOTES, LYRIC, differences_db, held_word
from instrument import Singer
from tests import ear


@pytest.mark.parametrize(("voice", "note"), HIGH_NOTES)
def test_a_high_vowel_is_as_clean_as_a_singers_on_every_word(voice, note):
    assert min(ear.harmonicity(held_word(voice, note, word)) for word in HELD_WORDS) >= 22


def test_a_bass_a_crooner_and_a_belter_differ_on_words_about_as_much_as_on_vowels():
    on_words, on_vowels = differences_db(LYRIC), differences_db(None)
    assert (on_words > 0.6 * on_vowels).all() and on_words.mean() > 0.9 * on_vowels.mean()


def sung(choir, seed):
    singer = Singer("tenor", lyrics="[AA T AA S]", seed=seed)
    singer.set(pitch="C4", volume=0.8, choir=choir)
    singer.render(ear.RATE // 2)
    singer.set(volume=0)
    singer.render(ear.RATE // 4)
    singer.set(volume=0.8)
    opening = singer.render(ear.RATE // 2)
    singer.set(volume=0)
    return np.concatenate([opening, singer.render(ear.RATE // 2)])[:, 0]


def power_in(band, choir):
    """Over time, as the mean of several choirs."""
    sos = signal.butter(4, band, "bandpass", fs=ear.RATE, output="sos")
    power = np.mean([signal.sosfiltfilt(sos, sung(choir, seed)) ** 2 for seed in range(12)], axis=0)
    return power.reshape(-1, ear.RATE // 250).mean(axis=1)


def rise_ms(power):
    return 4 * (
        np.argmax(power > 0.6 * np.median(power[40:80])) - np.argmax(power > 0.03 * np.median(power[40:80]))
    )


def spread_ms(power):
    times = 4 * np.arange(len(power))
    return np.sqrt(np.cov(times, aweights=power))


def test_a_choirs_voices_and_bursts_are_spread_in_time_and_its_hiss_is_as_loud_as_a_soloists():
    (solo_voice, solo_noise), (voices, noise) = (
        [power_in(band, choir) for band in ((150, 1_000), (4_000, 9_000))] for choir in (1, 16)
    )
    assert rise_ms(voices) > rise_ms(solo_voice) + 8
    assert spread_ms(noise[:25]) > spread_ms(solo_noise[:25]) + 1.5
    assert ear.db(noise[130:].sum() / solo_noise[130:].sum()) == pytest.approx(0, abs=2)
