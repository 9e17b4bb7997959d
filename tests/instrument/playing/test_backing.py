"""Backing tracks that are read from their files as they play."""

import gc
import threading
import tracemalloc
import weakref

import numpy as np
import pytest
import soundfile

from instrument.patch import backing as backings
from instrument.patch.backing import PRELOADED_SECONDS, Backing, load_backing
from instrument.patch.patch import load_plain_patch
from instrument.patch.resampling import rate_ratio, resample
from instrument.patch.setup import Setup
from instrument.playing.driver import EngineDriver
from instrument.voice.controls import CUT_REVERB
from instrument.voice.engine import Engine
from mappings.changes import Change
from userfiles.errors import InputError
from userfiles.sounds import Sound, SoundReader

RATE = 48_000


def tones(seconds, rate=RATE, start=0.0):
    """The left side rises in pitch, so that no two moments are alike."""
    time = start + np.arange(round(seconds * rate)) / rate
    return 0.4 * np.sin(2 * np.pi * np.stack([200 * time + 5 * time**2, 997 * time], axis=1))


def write(path, samples, rate=44_100, **options):
    with soundfile.SoundFile(path, "w", rate, samples.shape[1], **options) as file:
        for at in range(0, len(samples), 2**14):  # the Ogg encoder overflows its stack on more
            file.write(samples[at : at + 2**14])
    return path


class Player:
    def __init__(self):
        self.notices, self.engine = [], Engine(RATE)
        self.driver = EngineDriver(self.engine, load_plain_patch(Setup()), notify=self.notices.append)

    def play(self, backing, frame=0):
        backing.fit(RATE)
        self.driver.play_backing(self.engine.frame / RATE, backing, frame)

    def listen(self, seconds):
        heard = []
        for _ in range(seconds):
            assert self.driver.wait_for_backing()
            heard.append(self.engine.render(self.engine.rate))
        return np.concatenate(heard)


@pytest.fixture
def player():
    player = Player()
    yield player
    player.driver.close()


@pytest.fixture
def track(tmp_path):
    return write(tmp_path / "track.wav", tones(25, 44_100))


def feeders():
    return [thread for thread in threading.enumerate() if thread.name == "backing"]


@pytest.mark.parametrize("suffix", ["wav", "flac", "ogg", "mp3"])
@pytest.mark.parametrize("start", [0, 1.5, 12.25])
def test_a_track_plays_in_time_and_with_no_seam_to_its_end(player, tmp_path, suffix, start):
    path = write(tmp_path / f"track.{suffix}", tones(25, 44_100))
    player.play(load_backing(path), start * RATE)
    decoded = soundfile.read(path, dtype="float32")[0]
    whole = np.concatenate(list(resample([decoded], rate_ratio(44_100, RATE))))
    heard, wanted = player.listen(26), whole[round(start * RATE) : -1]
    assert np.abs(heard[: len(wanted)] - wanted).max() < 1e-4
    assert not heard[round((25 - start) * RATE) :].any() and player.engine.backing_frame is None
    assert not player.notices


@pytest.mark.parametrize(
    ("old", "new"), [(44_100, 48_000), (96_000, 44_100), (8_000, 48_000), (44_101, 48_000)]
)
def test_resampling_is_true_to_a_tone_however_the_blocks_are_cut(old, new):
    sound = tones(1, old).astype(np.float32)
    whole = np.concatenate(list(resample([sound], rate_ratio(old, new))))
    cut = np.concatenate(list(resample(np.split(sound, [1, 2, 9, 700, 701, 5_000]), rate_ratio(old, new))))
    assert cut == pytest.approx(whole, abs=1e-6) and abs(len(whole) - new) <= 1
    assert np.abs(whole[:new] - tones(1, new))[200:-200].max() < 2e-4


def test_resampling_removes_what_the_new_rate_cannot_hold():
    high = np.sin(2 * np.pi * 30_000 / 96_000 * np.arange(9_600, dtype=float))[:, None].repeat(2, axis=1)
    made = np.concatenate(list(resample([high.astype(np.float32)], rate_ratio(96_000, 48_000))))
    assert np.abs(made[100:-100]).max() < 1e-3


def test_a_track_in_memory_is_resampled_and_needs_no_thread(player):
    before = feeders()
    player.play(Backing(Sound(tones(12, 44_100).astype(np.float32), 44_100)))
    assert set(feeders()) <= set(before)
    assert np.abs(player.engine.render(11 * RATE) - tones(11))[100:].max() < 2e-4


def test_a_mono_track_with_an_unfinished_header_plays_on_both_sides(player, tmp_path):
    path = write(tmp_path / "cut.wav", tones(6)[:, :1], RATE)
    data = bytearray(path.read_bytes())
    data[4:8] = data[40:44] = bytes(4)
    path.write_bytes(data)
    player.play(load_backing(path))
    assert np.abs(player.listen(5) - tones(5)[:, :1]).max() < 1e-4


def test_a_long_track_is_never_held_in_memory(player, tmp_path):
    path = write(tmp_path / "long.flac", np.zeros((300 * 44_100, 2), np.int16))
    tracemalloc.start()
    try:
        player.play(load_backing(path))
        for _ in range(60):
            player.listen(1)
        assert tracemalloc.get_traced_memory()[1] < 20e6  # the whole is 58 MB
    finally:
        tracemalloc.stop()


def test_a_stalled_disk_delays_no_start_and_gives_silence_that_keeps_time(player, track, monkeypatch):
    backing, is_back, open_sound = load_backing(track), threading.Event(), backings.open_sound
    backing.fit(RATE)

    def stalled(*arguments):
        assert threading.current_thread() is not threading.main_thread() and is_back.wait(60)
        return open_sound(*arguments)

    monkeypatch.setattr(backings, "open_sound", stalled)
    player.play(backing)
    heard, preloaded = player.engine.render(15 * RATE), PRELOADED_SECONDS * RATE
    is_back.set()
    assert np.abs(heard - tones(15))[100 : preloaded - 1].max() < 2e-4 and not heard[preloaded:].any()
    assert np.abs(player.listen(2) - tones(2, start=15)).max() < 2e-4


@pytest.mark.parametrize("rate", [48_000, 44_100])
def test_a_track_goes_on_from_its_place_in_a_new_engine(player, track, rate):
    player.play(load_backing(track))
    player.listen(5)
    player.engine = Engine(rate)
    player.driver.move_to(player.engine)
    assert np.abs(player.listen(12) - tones(12, rate, start=5)).max() < 2e-3


def spoil_with_nan(path):
    samples = tones(25, 44_100)
    samples[15 * 44_100] = np.nan
    return write(path.with_name("nan.wav"), samples, subtype="FLOAT")


def cut_short(path):
    flac = write(path.with_name("cut.flac"), tones(25, 44_100))
    flac.write_bytes(flac.read_bytes()[: flac.stat().st_size * 3 // 5])
    return flac


@pytest.mark.parametrize(("spoil", "said"), [(spoil_with_nan, "not numbers"), (cut_short, "damaged")])
def test_damage_that_is_found_in_play_ends_the_track_with_one_notice(player, track, spoil, said):
    player.play(load_backing(path := spoil(track)))
    heard = player.listen(20)
    assert np.abs(heard - tones(20))[100 : 13 * RATE].max() < 2e-4
    assert np.abs(heard).max() < 0.41 and not heard[17 * RATE :].any()
    assert len(player.notices) == 1 and said in player.notices[0] and path.name in player.notices[0]


def test_a_file_that_is_overwritten_in_play_is_not_heard(player, track):
    player.play(load_backing(track))
    player.listen(1)
    player.driver.wait_for_backing()
    write(track, np.random.default_rng(0).uniform(-1, 1, (25 * 44_100, 2)), subtype="PCM_24")
    assert np.abs(player.listen(20)).max() < 0.41 and player.engine.backing_frame is None
    assert len(player.notices) == 1 and "changed" in player.notices[0]


def test_a_file_that_was_deleted_after_loading_plays_its_first_seconds(player, track):
    backing = load_backing(track)
    track.unlink()
    player.play(backing)
    heard = player.listen(PRELOADED_SECONDS + 1)
    assert np.abs(heard[:RATE]).max() > 0.39 and not heard[-RATE:].any()
    assert len(player.notices) == 1 and "no such file" in player.notices[0]


def test_an_unexpected_fault_in_reading_gives_one_notice(player, track, monkeypatch):
    backing = load_backing(track)
    backing.fit(RATE)
    monkeypatch.setattr(SoundReader, "blocks", lambda *_: 1 / 0)
    player.play(backing)
    player.listen(PRELOADED_SECONDS + 1)
    assert len(player.notices) == 1 and "The backing track failed (ZeroDivisionError" in player.notices[0]


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda path: None, "no such file"),
        (lambda path: path.write_bytes(b""), "is empty"),
        (lambda path: path.write_text("la la la"), "not a sound file"),
        (lambda path: write(path, np.zeros((0, 2))), "no samples"),
        (lambda path: write(path, np.zeros((1_801 * 100, 2)), 100), "more than 1800 seconds"),
        (lambda path: path.write_bytes(write(path, tones(9)).read_bytes()[:-99_999]), "cut off"),
    ],
)
def test_a_file_that_cannot_be_a_track_is_refused_when_it_is_loaded(tmp_path, make, said):
    make(path := tmp_path / "bad.wav")
    with pytest.raises(InputError, match=f"bad.wav.*{said}"):
        load_backing(path)


@pytest.mark.parametrize(
    "end",
    [
        lambda driver: driver.close(),
        lambda driver: driver.play_backing(0, None),
        lambda driver: driver.apply([Change(0, CUT_REVERB, 1.0)]),
    ],
)
def test_the_thread_ends_with_the_track_and_a_new_engine_does_not_bring_it_back(player, track, end):
    before = feeders()
    player.play(load_backing(track))
    (thread,) = set(feeders()) - set(before)
    end(player.driver)
    thread.join(30)
    assert not thread.is_alive()
    player.driver.move_to(engine := Engine(RATE))
    assert not engine.render(RATE).any()


def test_a_tracks_memory_is_kept_until_the_callback_has_done_with_it(player):
    def play():
        backing = Backing(Sound(tones(1).astype(np.float32), RATE))
        player.play(backing)
        return weakref.ref(backing.preloaded.samples)

    first = play()
    player.engine.render(64)
    for _ in range(40):
        play()
    gc.collect()
    assert first() is not None
    player.engine.render(64)
    play()
    gc.collect()
    assert first() is None
