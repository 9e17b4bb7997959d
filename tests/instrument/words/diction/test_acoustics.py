"""Each consonant has the cues that phonetics gives it, measured on the sound."""

import itertools

import numpy as np
import pytest
from scipy import signal

from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import Setup
from instrument.playing.driver import EngineDriver
from instrument.studio.render import perform
from instrument.voice.engine import Engine
from instrument.words.diction import (
    Span,
    begin,
    changes_from,
    diction_for,
    ending_of,
    mouth_changes,
    phoneme_names,
    place,
)
from instrument.words.syllable import Syllable
from mappings.changes import Change
from tests import ear
from tests.ear import cut

DICTION = diction_for(is_fluent=True)
BEAT, END = 0.5, 1.0
VOWELS, CONSONANTS = phoneme_names()
AH = Syllable((), "AA", ())


def sung(onset="", vowel="AA", coda="", voice="tenor", **resting):
    """One syllable on the beat, straight after an "ah"."""
    syllable = Syllable(tuple(onset.split()), vowel, tuple(coda.split()), begins_word=False)
    mouth = mouth_changes(place([Span(0.1, BEAT, AH), Span(BEAT, END, syllable)], DICTION), 0)
    engine = Engine(ear.RATE)
    setup = Setup(voice, ear.STEADY | {"pitch": 43} | resting)
    return np.concatenate(list(perform(mouth, 1.1, engine, EngineDriver(engine, load_plain_patch(setup)))))[
        :, 0
    ]


def band(sound, low, high):
    return signal.sosfiltfilt(signal.butter(3, [low, high], "band", fs=ear.RATE, output="sos"), sound)


def centre(sound, low=500, high=12_000):
    frequencies, power = signal.periodogram(sound, ear.RATE, "hann")
    inside = (frequencies > low) & (frequencies < high)
    return np.average(frequencies[inside], weights=power[inside])


def voice_onset_time(stop):
    """From the end of the closure's quiet to the rise of the vowel's low harmonics."""
    sound, times = sung(stop), np.arange(0.33, 0.56, 0.001)
    high, low = band(sound, 800, 8_000), band(sound, 80, 300)
    highs = np.array([ear.level(cut(high, time - 0.004, time)) for time in times])
    release = times[np.flatnonzero(highs < highs.max() - 40)[-1]]
    lows = np.array([ear.level(cut(low, time - 0.005, time + 0.005)) for time in times])
    return times[(times > release) & (lows > lows[-1] - 6)][0] - release


@pytest.mark.parametrize(("voiceless", "voiced"), ["PB", "TD", "KG"])
def test_voice_onset_time_parts_the_stops(voiceless, voiced):
    assert voice_onset_time(voiced) < 0.03 < 0.045 < voice_onset_time(voiceless)
    assert voice_onset_time(f"S {voiceless}") < 0.035


def test_the_bursts_lie_low_for_p_high_for_t_and_follow_the_vowel_for_k():
    def burst(stop, vowel):
        start = BEAT - voice_onset_time(stop)
        return centre(cut(sung(stop, vowel), start - 0.006, start + 0.016))

    assert burst("P", "AA") < 3_000 < burst("T", "AA")
    assert burst("K", "AO") + 600 < burst("K", "IY")


def test_s_lies_above_sh_and_both_are_stronger_than_f():
    s, sh, f = (cut(sung(each), 0.42, 0.47) for each in ("S", "SH", "F"))
    assert 2_500 < centre(sh) < 4_500 < 5_000 < centre(s)
    assert ear.level(f) + 6 < min(ear.level(s), ear.level(sh))


@pytest.mark.parametrize(("voiceless", "voiced"), [("S", "Z"), ("F", "V"), ("SH", "ZH"), ("TH", "DH")])
def test_a_voiced_fricative_hums(voiceless, voiced):
    quiet, humming = (ear.level(cut(band(sung(each), 80, 300), 0.462, 0.482)) for each in (voiceless, voiced))
    assert humming > quiet + 15


def test_r_lowers_the_third_formant():
    def under_2_khz(liquid):
        sound = cut(sung(liquid, "ER"), 0.45, 0.5) if liquid == "R" else cut(sung(liquid), 0.45, 0.5)
        return ear.band_share(sound, 1_300, 1_900) - ear.band_share(sound, 2_200, 3_000)

    assert under_2_khz("R") > 6 > 0 > under_2_khz("L")


def test_the_second_formant_comes_from_the_place_of_closure():
    b, d, g = (centre(cut(sung(stop, "EH"), 0.497, 0.52), 1_100, 2_250) for stop in "BDG")
    assert b + 60 < d < g


@pytest.mark.parametrize("nasal", ["M", "N", "NG"])
def test_a_nasal_is_a_low_murmur(nasal):
    sound = sung(nasal)
    murmur, vowel = cut(sound, 0.43, 0.485), cut(sound, 0.6, 0.8)
    assert 2 < ear.level(vowel) - ear.level(murmur) < 10
    assert ear.band_share(murmur, 600, 8_000) < -15 < ear.band_share(vowel, 600, 8_000)


def test_a_diphthong_holds_its_first_vowel_and_turns_at_the_end():
    sound = sung(vowel="AY")
    early, middle, late = (centre(cut(sound, at, at + 0.04), 1_000, 2_200) for at in (0.6, 0.75, 0.95))
    assert middle == pytest.approx(early, abs=30)
    assert late > middle + 450


def test_phonemes_are_scaled_to_the_voice():
    def first_formant(voice):
        """Around the strongest harmonic, since the centre of a fixed band is pulled to the band's middle."""
        sound = cut(sung(vowel="AE", voice=voice), 0.55, 0.8)
        frequencies, power = signal.periodogram(sound, ear.RATE, "hann")
        peak = frequencies[np.argmax(power * (frequencies > 400) * (frequencies < 1_350))]
        return centre(sound, peak - 150, peak + 150)

    assert first_formant("child") / first_formant("tenor") == pytest.approx(1.33, abs=0.07)


@pytest.mark.parametrize("consonant", CONSONANTS)
def test_every_consonant_sounds_before_the_beat_and_ends_by_the_notes_end(consonant):
    sound = sung(consonant, "IY", consonant)
    assert np.abs(sound).max() < 0.6
    assert ear.level(cut(sound, BEAT + 0.01, BEAT + 0.05)) > ear.level(cut(sound, 0.65, 0.75)) - 3
    assert ear.level(cut(sound, END + 0.06, END + 0.1)) < -80


@pytest.mark.parametrize("length", [0.0, 0.01, 0.1, 3.0])
def test_any_two_phonemes_can_meet_in_any_time(length):
    for first, second in itertools.product(CONSONANTS, repeat=2):
        syllable = Syllable((first, second), VOWELS[len(first + second)], (second, first))
        placed = place([Span(0, length, syllable), Span(length, 2 * length, syllable)], DICTION)
        assert 0 <= placed[0].start <= placed[0].beat <= placed[0].end + 1e-9 <= placed[1].start + 2e-9
        assert placed[1].beat == pytest.approx(length, abs=length / 8 + 1e-9 if length < 0.32 else 0)
        if length == 0.1 or first == second:
            live = begin(syllable, 1.0, DICTION, syllable).changes
            live += changes_from(1.0, ending_of(syllable, 1.0, DICTION))
            changes: list[Change] = [*mouth_changes(placed, 0), *live]
            assert all(np.isfinite(change.value) and -1e-9 <= change.time < 7 for change in changes)
