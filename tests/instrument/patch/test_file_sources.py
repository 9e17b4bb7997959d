from dataclasses import replace

import numpy as np
import pytest
import soundfile

from instrument.patch.file_sources import Recording
from instrument.patch.patch import load_patch, load_plain_patch
from instrument.patch.setup import Setup
from instrument.playing.driver import EngineDriver
from instrument.studio.render import render_file
from instrument.voice.engine import Engine
from instrument.voice.ensemble.state import SOURCE_SLOTS, VOICE_SLOTS
from mappings.changes import Change
from userfiles.errors import InputError
from userfiles.sounds import Sound

TONE = 0.01 * np.sin(2 * np.pi * 220.3 * np.arange(44_100) / 44_100, dtype=np.float32)


def test_a_recording_loops_with_no_click_and_no_dc():
    table = Recording(Sound(TONE + 0.4, 44_100)).table(48_000)
    assert abs(table.mean()) < 1e-6
    assert table.std() == pytest.approx(0.1, rel=0.02)
    steps = np.abs(np.diff(np.tile(table, 2)))
    assert steps.max() < 1.5 * steps[10_000:20_000].max()


def test_silence_in_a_recording_does_not_raise_its_level():
    table = Recording(Sound(np.pad(TONE, (0, 200_000)), 44_100)).table(44_100)
    assert table[:40_000].std() == pytest.approx(0.1, rel=0.03)


def test_a_mapping_finds_its_sounds_beside_it_and_names_the_line_of_a_bad_one(tmp_path):
    mapping = tmp_path / "mine.yaml"
    mapping.write_text("format: 1\nextends: tablet\nsource: hum.wav\n")
    with pytest.raises(InputError, match=r"mine.yaml, line 3: .*hum.wav: there is no such file"):
        load_patch(mapping, Setup())
    soundfile.write(tmp_path / "hum.wav", TONE, 44_100)
    patch = load_patch(mapping, Setup())
    assert list(patch.sources) == ["hum.wav"]
    assert not patch.listens


@pytest.mark.parametrize(
    ("setup", "words"),
    [
        (Setup(source="pluse"), "mean 'pulse'"),
        (Setup(tract="equaliser"), "mean 'equalizer'"),
        (Setup(source="input"), "Record the input"),
    ],
)
def test_a_render_says_what_to_do_about_a_method_that_it_cannot_use(tmp_path, setup, words):
    (tmp_path / "a.csv").write_text("time,pitch\n0,A3\n1,A3\n")
    with pytest.raises(InputError, match=words):
        render_file(tmp_path / "a.csv", tmp_path / "a.wav", setup)


def rendered(folder, setup):
    (folder / "a.csv").write_text("time,pitch\n0,C3\n1,C3\n")
    render_file(folder / "a.csv", folder / "a.wav", setup)
    return soundfile.read(folder / "a.wav")[0][:, 0]


def test_a_render_sings_a_sound_file_at_the_file_s_own_pitch(tmp_path):
    soundfile.write(tmp_path / "hum.flac", np.outer(TONE, [1, -1]), 44_100)
    sound = rendered(tmp_path, Setup(source=str(tmp_path / "hum.flac"), tract="equalizer"))
    assert np.abs(np.fft.rfft(sound, 48_000)).argmax() == 220


def test_a_render_waits_for_the_reverb_s_tail(tmp_path):
    dry, wet = (rendered(tmp_path, Setup(resting={"reverb": share})) for share in (0.0, 1.0))
    assert len(wet) > len(dry) + 48_000
    assert np.abs(wet[-2_400:]).max() < 1e-3 * np.abs(wet).max()


def test_a_source_sounds_the_same_however_often_another_is_edited(tmp_path):
    def tone(hz):
        return Recording(Sound(np.sin(2 * np.pi * hz * np.arange(4_800) / 48_000, dtype=np.float32), 48_000))

    kept, engine = tone(500), Engine(48_000)
    patch = replace(load_plain_patch(Setup(tract="none")), first_source="kept", sources={"kept": kept})
    driver = EngineDriver(engine, patch)
    for edit in range(SOURCE_SLOTS + 5):
        driver.adopt(replace(patch, sources={"kept": kept, "edited": tone(1_000 + edit)}), 0.0)
        engine.render(32)
    driver.apply([Change(0.0, "volume", 0.8)])
    assert np.abs(np.fft.rfft(engine.render(48_000)[:, 0])).argmax() == 500


def test_a_voice_keeps_its_place_however_many_others_come_and_go():
    patch, sounds = load_plain_patch(Setup()), []
    for guests in (0, VOICE_SLOTS + 5):
        driver = EngineDriver(engine := Engine(48_000), patch)
        other = load_plain_patch(Setup(voice="child")).voices["child"]
        for guest in range(guests):
            driver.adopt(replace(patch, voices=patch.voices | {f"guest{guest}": other}), 0.0)
        driver.apply([Change(0.0, "volume", 0.8)])
        sounds.append(engine.render(4_800))
    assert np.array_equal(*sounds)
