"""The words, measured with no model: python -m benchmarks.words.sound

It prints how late tapped vowels come, how clean high notes are, and how far the voices differ on words.
"""

from itertools import combinations

import numpy as np
from scipy import signal

from instrument import Singer
from instrument.patch.setup import Setup
from tests import ear
from tests.rig.rehearsal import Rehearsal

OPEN = "see key stay tea so shoe pay few sky tie saw free play true snow"
CLOSED = "sun keep still take soft shine past feet stop kiss time speak fall cheese street"
HIGH_NOTES = (("tenor", "A4"), ("alto", "C5"), ("soprano", "C5"), ("soprano", "G5"))
HELD_WORDS = ("la", "me", "you", "day", "go", "her")
CHARACTERS = ("bass", "crooner", "belter")
LYRIC = "hold me now and sing a lonely melody"
PEN = {"tablet.x": 0.4, "tablet.y": 0.55}
_FRAME = ear.RATE // 500


def tapped(words, down_s=0.32, up_s=0.08, voice="tenor", taps=None, rest_s=0.6):
    """The sound of a pen that taps each word, or only the first `taps`, and the time of each touch."""
    hand = Rehearsal("lyrics", Setup(voice, {"reverb": 0.0}, lyrics=words))
    touches = 0.1 + (down_s + up_s) * np.arange(taps or len(words.split()))
    strokes = [
        (time + late, PEN | {"tablet.pressure": 0.7 * (not late)}) for time in touches for late in (0, down_s)
    ]
    hand.performance.replay([*strokes, (touches[-1] + down_s + rest_s, {})])
    hand.lead = 0.05  # as long as a block, so that no change comes late
    return hand.listen(touches[-1] + down_s + rest_s, block=2_400), touches


def vowel_delays_ms(sound, touches):
    """From each touch until the sound under 1 kHz comes within 6 dB of its vowel, and stays there."""
    low = signal.sosfiltfilt(signal.butter(4, 1_000, fs=ear.RATE, output="sos"), sound)
    window = signal.get_window("hann", ear.RATE // 60)
    level = ear.db(np.convolve(low**2, window / window.sum(), "same")[::_FRAME])
    delays = []
    for touch in touches:
        own = level[round(touch * 500) :][:140]
        delays.append(2 * (1 + max(np.flatnonzero(own[:110] < np.median(own[110:]) - 6), default=-1)))
    return np.array(delays)


def held_word(voice, note, word):
    singer = Singer(voice, lyrics=word)
    singer.set(pitch=note, volume=0.8, vibrato=0)
    return singer.render(ear.RATE * 3 // 2)[ear.RATE // 2 :, 0].astype(float)


def _spectrum(voice, lyric):
    """In thirds of an octave, in dB of the whole, over eight notes that every voice can sing."""
    singer, sounds = Singer(voice, lyrics=lyric), []
    for index, note in enumerate((55, 57, 59, 60, 62, 60, 57, 55, 59, 62)):
        singer.set(pitch=note, volume=0.8, **{} if lyric else {"vowel": "aeiou"[index % 5]})
        sounds.append(singer.render(ear.RATE // 2)[ear.RATE // 8 :, 0])
        singer.set(volume=0)
        singer.render(ear.RATE // 4)
    hz, power = signal.welch(np.concatenate(sounds), ear.RATE, nperseg=2_048)
    edges = 250 * 2 ** (np.arange(15) / 3)
    return ear.db(np.histogram(hz, edges, weights=power)[0] / power.sum())


def differences_db(lyric):
    """The RMS difference between the long-term spectra of each two voices. With no lyric, on five vowels."""
    spectra = [_spectrum(voice, lyric) for voice in CHARACTERS]
    return np.array([np.sqrt(np.mean((one - other) ** 2)) for one, other in combinations(spectra, 2)])


if __name__ == "__main__":
    for name, words in (("Open syllables", OPEN), ("Closed syllables", CLOSED)):
        delays = vowel_delays_ms(*tapped(words))
        print(f"{name}: {delays.mean():.0f} ± {delays.std():.0f} ms, {delays.max()} at worst", delays)
    for voice, note in HIGH_NOTES:
        found = [ear.harmonicity(held_word(voice, note, word)) for word in HELD_WORDS]
        plain = ear.harmonicity(held_word(voice, note, None))
        print(
            f"{voice} {note}: {np.mean(found):.1f} dB, least {min(found):.1f}; no words {plain:.1f}",
            np.round(found),
        )
    print(
        "Voices differ by",
        differences_db(LYRIC).round(1),
        "dB on words, and",
        differences_db(None).round(1),
        "on vowels",
    )
