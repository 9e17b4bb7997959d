import csv
import itertools

import numpy as np
import pytest
from scipy import signal

from instrument import Singer
from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import Setup
from instrument.patch.voices import VOICES, load_voice
from instrument.playing.driver import EngineDriver
from instrument.voice.engine import Engine
from mappings.changes import Change
from tests import ear
from userfiles.errors import InputError
from userfiles.files import Files

MINE = """format: 1
set: {pitch: C3}
vowels:
  a: {formants: [900, 1365, 3050, 4000, 4800], bandwidths: [80, 90, 90, 90, 90], levels: [0, -6, -9, -9, -9]}
"""


@pytest.mark.parametrize("name", VOICES.names())
def test_every_voice_that_ships_sings(name):
    voice = load_voice(name, Files())
    singer = Singer(name)
    singer.set(volume=0.8, pitch=sum(voice.range) / 2)
    assert voice.about and -36 < ear.level(singer.render(24_000)) < -14


NAMES = VOICES.names()
# Ours, and Peterson and Barney's.
TEN_VOWELS = {"a": "aa", "i": "iy", "u": "uw", "aw": "ao"} | {
    v: v for v in ("ih", "eh", "ae", "ah", "uh", "er")
}


def notes(name):
    return np.linspace(*load_voice(name, Files()).range, 5)


def sung(singer, frames, **dimensions):
    singer.set(**dimensions)
    singer.render(7_200)
    return singer.render(frames)[:, 0].astype(float)


def found_formants(singer, vowel, near):
    """A note at 20 Hz has harmonics close enough to draw the formants."""
    sound = sung(singer, 24_000, **ear.STEADY, pitch="20 Hz", asymmetry=0.95, vowel=vowel)
    levels = ear.harmonics(sound, 20, 220)
    peaks = 20 * (signal.find_peaks(levels, prominence=3)[0] + 1)
    return [peaks[np.argmin(np.abs(peaks - hz))] for hz in near]


@pytest.mark.parametrize(("name", "kind"), [("man", "m"), ("woman", "w"), ("child", "c")])
def test_peterson_and_barneys_means_are_in_the_sound(shared, name, kind):
    lines = (shared / "data" / "peterson_barney.csv").read_text("utf-8").splitlines()
    rows = [row for row in csv.DictReader(lines[1:]) if row["Type"] == kind]
    singer = Singer(name)
    for ours, theirs in TEN_VOWELS.items():
        spoken = [[float(row[key]) for key in ("F1", "F2", "F3")] for row in rows if row["Vowel"] == theirs]
        means = np.mean(spoken, axis=0)
        assert found_formants(singer, ours, means) == pytest.approx(means, rel=0.03, abs=20), ours


@pytest.mark.parametrize("name", NAMES)
def test_the_five_plain_vowels_lie_in_their_usual_order(name):
    table = load_voice(name, Files()).vowels.hz
    a, e, i, o, u = table[:5]
    assert a[0] > e[0] > i[0] and a[0] > o[0] > u[0]
    assert i[1] > e[1] > a[1] > max(o[1], u[1])
    assert np.diff(table[:, :4]).min() > 100


@pytest.mark.parametrize("name", [name for name in NAMES if name != "whisper"])
def test_every_voice_is_in_tune_over_its_range(name):
    singer = Singer(name)
    for note in notes(name):
        sound = sung(singer, 48_000, volume=0.8, pitch=note, drift=0)
        _, track = ear.pitch_track(sound, floor=0.7 * ear.hz(note), ceiling=1.4 * ear.hz(note))
        # Through a window, so that a part of a cycle of vibrato does not count.
        assert abs(np.average(ear.cents(track, ear.hz(note)), weights=np.hanning(len(track)))) < 5


def test_the_whisper_has_no_note():
    assert np.isnan(ear.pitch_track(sung(Singer("whisper"), 24_000, volume=0.8))[1]).mean() > 0.9


@pytest.mark.parametrize("name", NAMES)
def test_every_voice_is_even_and_never_clips(name):
    singer = Singer(name)
    sounds = [
        sung(singer, 12_000, volume=0.8, effort=1, pitch=note, vowel=vowel)
        for note in notes(name)
        for vowel in "aeiou"
    ]
    assert np.ptp([ear.level(sound) for sound in sounds]) < 4
    assert np.abs(sounds).max() < 0.97
    assert np.abs(sung(singer, 12_000, volume=1, pitch=notes(name)[0])).max() < 1


def test_any_two_voices_differ_on_the_same_note():
    """By the RMS difference of their third-octave bands, on three vowels."""
    edges = 200 * 2 ** (np.arange(17) / 3)

    def colour(name):
        singer, shares = Singer(name), []
        for vowel in "aiu":
            hz, power = signal.welch(
                sung(singer, 24_000, volume=0.8, pitch="A3", vowel=vowel), ear.RATE, nperseg=256, nfft=4_096
            )
            shares += list(ear.db(np.histogram(hz, edges, weights=power)[0] / power.sum()))
        return np.array(shares)

    colours = {name: colour(name) for name in NAMES}
    for one, other in itertools.combinations(NAMES, 2):
        assert np.sqrt(np.mean((colours[one] - colours[other]) ** 2)) > 3, (one, other)


@pytest.mark.parametrize(("first", "second"), list(zip(NAMES, NAMES[1:] + NAMES[:1], strict=True)))
def test_changing_voice_mid_note_morphs_without_a_click(first, second):
    patch = load_plain_patch(Setup(voice=first))
    patch.voices[second] = load_voice(second, Files())
    engine = Engine(ear.RATE)
    steady = ear.STEADY | {"pitch": 57, "vowel": "a", "effort": 0.6, "growl": 0}
    changes = [Change(0, name, value) for name, value in steady.items()]
    EngineDriver(engine, patch).apply([*changes, Change(0.5, "voice", second)])
    before, during, after = np.split(engine.render(72_000)[12_000:, 0].astype(float), [9_600, 36_000])
    assert ear.click(during) < max(ear.click(before), ear.click(after), -60) + 6
    assert np.ptp([ear.level(piece) for piece in during.reshape(-1, 2_400)]) < 3
    wanted = ear.harmonics(ear.held(second, 0.5, **steady), 220, 15)
    assert ear.harmonics(after, 220, 15) == pytest.approx(wanted, abs=1)


def test_vowels_left_out_are_inferred_at_the_voices_own_size(tmp_path):
    """Its /a/ is a quarter above that of Peterson and Barney's men, whose /i/ has F2 at 2294 Hz."""
    (tmp_path / "mine.yaml").write_text(MINE)
    sound = ear.held(tmp_path / "mine.yaml", 3, vowel="i", breathiness=1, level3=-60)
    assert ear.peak_near(sound, 2_800) == pytest.approx(2_294 * 1.25, rel=0.03)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("pitch", "pich", "line 2: .*Did you mean 'pitch'"),
        ("900, ", "", "line 4: 'formants' has 4 values"),
        ("900", "0", "line 4: formant1 cannot be 0"),
        ("  a:", "  q:", "line 4: there is no vowel 'q'"),
        ("levels", "level", "line 4: .*Did you mean 'levels'"),
        ("format: 1", "format: 2", "line 1: format 2 is newer"),
    ],
)
def test_a_mistake_is_named_by_file_and_line(tmp_path, old, new, message):
    (tmp_path / "mine.yaml").write_text(MINE.replace(old, new))
    with pytest.raises(InputError, match=f"mine.yaml, {message}"):
        Singer(tmp_path / "mine.yaml")
