"""Words played through a performance, judged by their sound."""

import numpy as np
import pytest

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.studio.render import sing_take
from instrument.takes import history, read_take
from tests import ear
from tests.rig.processes import wait_until
from tests.rig.rehearsal import Rehearsal
from tests.rig.sessions import bare_session

MS = ear.RATE // 1000
CONSONANTS = [*"BDFGKLMNPRSTVWYZ", "CH", "DH", "HH", "JH", "SH", "TH", "ZH"]


class Hand(Rehearsal):
    def __init__(self, words, notify_of_takes=None, **resting):
        super().__init__("lyrics", Setup(lyrics=words, resting=resting), 0.005, notify_of_takes)

    def press(self, pressure, seconds):
        self.play({"tablet.x": 0.2, "tablet.pressure": pressure}, seconds, block=4 * MS)
        return self

    @property
    def sound(self):
        return self.recording()[:, 0].astype(float)


def sung(words, **resting):
    return Hand(words, drift=0, vibrato=0, reverb=0, **resting).press(0.8, 0.4).sound


def first_sound_ms(sound):
    return np.argmax(np.abs(sound) > 1e-3 * np.abs(sound).max()) / MS


@pytest.mark.parametrize("consonant", CONSONANTS)
def test_a_syllable_sounds_as_soon_as_a_vowel_and_opens_within_80_ms(consonant):
    plain, sound = first_sound_ms(sung("")), sung(f"[{consonant} AA]")
    assert first_sound_ms(sound) < plain + 3
    opened = sound[round(plain + 80) * MS :][: 30 * MS]
    assert ear.level(opened) > ear.level(sound[250 * MS :]) - 6
    times, hertz = ear.pitch_track(sound)
    assert np.isfinite(hertz[(times > 0.095) & (times < 0.12)]).all()


def test_the_shortest_tap_sings_vowel_and_ending_and_then_stops():
    sound = Hand("[AA S]", reverb=0).press(0.7, 0.008).press(0, 2).sound
    frames = [frame for frame in sound[: 600 * MS].reshape(-1, 20 * MS) if ear.level(frame) > -65]
    hiss = [ear.band_share(frame, 3500, 20_000) for frame in frames]
    assert max(hiss[:3]) < -15 and max(hiss[3:]) > -3
    assert not sound[-200 * MS :].any()


def test_voice_quality_works_on_words():
    def vowel(**quality):
        return sung("man", **quality)[150 * MS :]

    clear = ear.harmonicity(vowel())
    assert ear.harmonicity(vowel(breathiness=1)) < 5 < clear
    assert ear.harmonicity(vowel(hoarseness=0.8)) < clear - 5
    assert ear.level(vowel(effort=0.9)) > ear.level(vowel(effort=0.1)) + 6
    lax, pressed = (ear.band_share(vowel(tension=each), 0, 200) for each in (0.1, 0.9))
    assert lax > pressed + 2


@pytest.mark.parametrize("kept_seconds", [600, 2.2])
def test_a_take_sings_the_same_words_through_a_reload(tmp_path, monkeypatch, kept_seconds):
    monkeypatch.setattr(history, "KEPT_SECONDS", kept_seconds)
    hand = Hand("ships sail past my house", print)
    with hand.recorder as recorder:
        for count in range(4):
            hand.press(0.3, 0.012).press(0.7, 0.3)
            if count in (0, 2):
                hand.performance.adopt(load_patch("lyrics", Setup(lyrics=f"boats sail by {count} towns")))
            hand.press(0, 1.3)
        recorder.keep(tmp_path / "a.take")
    take = read_take(tmp_path / "a.take")
    assert (take.start > 2) == (kept_seconds < 600)
    again = np.concatenate(list(sing_take(take, Setup())))[: round((take.duration - 0.1) * ear.RATE), 0]
    played = hand.sound[round(take.start * ear.RATE) :][: len(again)]
    assert np.abs(played).max() > 0.01
    assert np.abs(again - played).max() < 1e-4


def test_saving_the_lyrics_file_brings_new_words(tmp_path):
    file, setup = tmp_path / "song.txt", Setup(lyrics="la")
    file.write_text("la")
    with bare_session("tablet", print, setup, lyrics_file=str(file)) as session:
        file.write_text("new words")
        wait_until(lambda: session.selection.patch.lyrics.given != "la", "the reload", 10)
    assert [each.text for each in session.snapshot().lyrics.line] == ["new", "words"]
