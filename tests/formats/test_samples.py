"""The frozen samples open and sound right: as they are, as people save them, and never when damaged."""

import random
import re
from pathlib import Path

import numpy as np
import pytest
import soundfile

from controllers.calibration import read_ranges
from instrument.patch.setup import Setup
from instrument.studio.checking import check_file
from instrument.studio.render import render_file
from tests import ear
from userfiles.errors import InputError

TIMBRES = [f"{model}.yaml" for model in ("fm", "afm", "dfm", "additive", "resonance")]
KINDS = {
    **{f"{kind}.yaml": kind for kind in ("mapping", "voice", "profile", "song", "calibration")},
    **dict.fromkeys(TIMBRES, "timbre"),
    "set-list.yaml": "set list",
    "postures.yaml": "mapping",
    "singers.yaml": "mapping",
    "living-voice.yaml": "voice",
    "extending-voice.yaml": "voice",
    "german-song.yaml": "song",
    "performance.take": "take",
    "singers.take": "take",
    "score.csv": "score",
    "song.mid": "song",
    "song.musicxml": "song",
    "scale.scl": "scale",
    "keymap.kbm": "keymap",
    "lyrics.txt": "lyrics file",
    "sound.wav": "sound",
}
STEADY = {"vibrato": 0.0, "drift": 0.0, "reverb": 0.0}
SPLINTERS = b'|\0|\xff|\n|-|1e999|nan|0|[|{|}|"|*a|!|: |,|.|null|[]|{}|9999999999'.split(b"|")


def sung(name, mapping=None, **options):
    render_file(Path(name), Path("out.wav"), Setup(resting=STEADY, **options), mapping)
    return soundfile.read("out.wav")[0][:, 0]


def assert_note(sound, seconds, note):
    part = sound[round(seconds * ear.RATE) :][: ear.RATE // 8]
    assert np.abs(part).max() > 0.005
    assert abs(ear.cents(ear.exact_frequency(part, ear.hz(note)), ear.hz(note))) < 10


@pytest.mark.parametrize("name", ["score.csv", "song.yaml", "song.mid", "song.musicxml"])
def test_music_has_its_notes(samples, name):
    sound = sung(name, voice="voice.yaml")
    assert_note(sound, 0.2, 57)
    assert_note(sound, 1.2, 61)


@pytest.mark.parametrize("name", TIMBRES)
def test_timbres_play_in_tune(samples, name):
    assert_note(sung("score.csv", source=name, tract="none"), 0.2, 57)


@pytest.mark.parametrize(("name", "mapping"), [("gestures.csv", "mapping.yaml"), ("performance.take", None)])
def test_gestures_play_the_mapping(samples, name, mapping):
    before = set(samples.iterdir())
    assert_note(sung(name, mapping), 0.2, 57)
    assert set(samples.iterdir()) - before == {samples / "out.wav"}


def test_calibration_has_its_range(samples):
    assert read_ranges(Path("calibration.yaml")) == {"profile": {"squeeze": (0.2, 0.6)}}


@pytest.mark.parametrize("name", [name for name in KINDS if name.endswith((".yaml", ".take"))])
def test_a_newer_format_is_refused(samples, name):
    Path(name).write_bytes(re.sub(rb'(format"?: ?)1', rb"\g<1>2", Path(name).read_bytes(), count=1))
    with pytest.raises(InputError, match="newer"):
        check_file(name)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_capitals_and_windows_encodings_give_the_same_samples(samples, encoding):
    clean = sung("gestures.csv", "mapping.yaml")
    for name in ("mapping.yaml", "voice.yaml", "fm.yaml", "gestures.csv"):
        shouted = Path(name).read_text("utf-8").upper().replace("HAND:", "hand:").replace("KEYS:", "keys:")
        text = re.sub(r"\w+\.(YAML|SCL|KBM)", lambda path: path[0].lower(), shouted)
        Path(name).write_text(text, encoding, newline="\r\n")
    assert np.array_equal(sung("gestures.csv", "mapping.yaml"), clean)


@pytest.mark.parametrize(("name", "kind"), KINDS.items())
def test_a_sample_opens_and_any_damage_gives_a_result_or_one_message(samples, name, kind):
    assert check_file(name) == kind
    good, chance = Path(name).read_bytes(), random.Random(name)
    for turn in range(40):
        data = bytearray(good if turn % 10 else chance.randbytes(200))
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(data) + 1)
            data[at : at + chance.choice((0, 1, 1, 4, 20))] = chance.choice(SPLINTERS)
        Path(name).write_bytes(data)
        try:
            assert check_file(name)
        except InputError as error:
            assert 0 < len(error.message) < 1000


def test_a_strangers_mapping_runs_nothing(samples):
    for line in ("about: !!python/object/apply:os.mkdir [made]", "controls: {volume: \"open('made', 'w')\"}"):
        Path("strange.yaml").write_text(f"format: 1\nextends: tablet\n{line}")
        with pytest.raises(InputError, match=r"tags|no function"):
            check_file("strange.yaml")
    assert not Path("made").exists()


@pytest.mark.parametrize("name", ["words.take", "words.csv"])
def test_a_stored_take_and_a_stored_voice_keep_their_sound(samples, name):
    """Each FLAC file is what the release that wrote format 1 made of it."""
    setup = Setup() if name.endswith(".take") else Setup("voice.yaml", rate=16_000)
    render_file(Path(name), Path("out.wav"), setup)
    assert soundfile.read("out.wav")[0][:, 0] == pytest.approx(soundfile.read(f"{name}.flac")[0], abs=1e-4)
