"""No take is lost, unreadable or wrong, and no mapping writes takes without limit."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
import soundfile

from controllers.faults import log_path
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.patch.voices import VOICES
from instrument.playing.chain import Chain
from instrument.playing.links.harmonizer import LAST_CHORD, Harmonizer
from instrument.studio.checking import check_file, spare_other_kinds
from instrument.takes import limit, read_take, renderer
from instrument.takes.journal import RUNS_KEPT, crashed_take, recent_takes
from instrument.takes.playback import take_changes
from instrument.takes.recorder import Recorder
from instrument.takes.renderer import TakeRenderer
from tests.instrument.playing.many import STEADY, patch_of, pen
from tests.rig.processes import wait_until
from userfiles.errors import InputError


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@contextmanager
def recording(patch=None, on_kept=lambda _: None):
    """The recorder runs only when the block ends, so its clock is the events' alone."""
    patch, notices = patch or load_patch("tablet", Setup()), []
    recorder = Recorder(patch, patch.setup, notices.append, on_kept)
    yield recorder, notices
    with recorder:
        pass


def takes():
    return sorted(Path().glob("*.take"))


def play_a_run(seconds=100):
    with recording() as (recorder, _):
        recorder.begin_journal()
        for tick in range(20 * seconds):
            recorder.on_event(tick / 20, {"tablet.x": 0.5})


@pytest.mark.parametrize("room", [0, 100, 30_000])
def test_a_full_disk_costs_no_earlier_run_and_leaves_no_file_that_cannot_be_opened(room):
    resource = pytest.importorskip("resource")
    for _ in range(RUNS_KEPT):
        play_a_run()
    good, limits = set(recent_takes()), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
    try:
        for _ in range(RUNS_KEPT):
            play_a_run()
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert len(good) == RUNS_KEPT and good <= set(recent_takes()) and crashed_take() is None
    assert all(read_take(each).duration > 1 for each in recent_takes())


RUNNING = """
import sys
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.takes.recorder import Recorder
with Recorder(load_patch("tablet", Setup()), Setup(), print) as recorder:
    recorder.begin_journal()
    sys.stdin.read()
"""


def test_a_running_programs_journal_is_no_crash_and_is_never_deleted():
    with subprocess.Popen([sys.executable, "-c", RUNNING], stdin=subprocess.PIPE) as other:
        (journal,) = wait_until(lambda: [each for each in recent_takes() if each.stat().st_size], "it", 120)
        assert crashed_take() is None
        for _ in range(RUNS_KEPT + 2):
            play_a_run(1)
        assert journal.exists() and len(recent_takes()) == RUNS_KEPT + 1
        os.utime(journal)
        other.kill()
    assert wait_until(crashed_take, "the system to let go of it") == journal


@pytest.mark.parametrize("seed", range(8))
def test_a_take_that_begins_late_has_the_chords_that_were_heard(seed):
    patch = patch_of(STEADY + "harmony: {scale: C major, voices: choir}\n")
    chain, heard = Chain(patch), []
    chain.start(0.0)
    with recording(patch) as (recorder, _):
        for time, note in enumerate(np.random.default_rng(seed).choice([55, 57, 59, 60, 62, 64, 65], 16), 1):
            if time == 9:
                recorder.begin_passage(8.9, [], chain.link(Harmonizer).late_start_report())
                recorder.start(Path("a.take"))
            for moment, report in (time, pen(note)), (time + 0.5, pen(note, 0.0)), (time + 0.8, {}):
                heard += chain.feed(moment, report)
                recorder.on_event(moment, report)

    def chords(changes, start):
        return [(each.part, each.value) for each in changes if each.name == "pitch" and each.time >= start]

    assert len(chords(heard, 9)) >= 24
    assert chords(take_changes(read_take(Path("a.take"))), 0.099) == chords(heard, 9)


@pytest.mark.parametrize("text", ["", "1 2", "a b c d e", f"{10**30} 1 1 1 1", 3.0])
def test_a_damaged_last_chord_is_ignored(text):
    chain = Chain(patch_of(STEADY + "harmony: {scale: C major, voices: choir}\n"))
    chain.feed(0.0, {LAST_CHORD: text})
    assert chain.link(Harmonizer).late_start_report() == {}


def noise(path, seed):
    Path(path).parent.mkdir(exist_ok=True)
    soundfile.write(path, np.random.default_rng(seed).uniform(-0.5, 0.5, 48_000), 48_000)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_take_opens_whatever_bytes_its_files_are_named_with():
    folder = Path(os.fsdecode(b"\xe9t\xe9"))
    folder.mkdir()
    (folder / "base.yaml").write_text("format: 1\nextends: tablet\nabout: \N{MUSICAL SYMBOL G CLEF}")
    (mapping := folder / os.fsdecode(b"caf\xe9.yaml")).write_text("format: 1\nextends: base.yaml")
    (voice := folder / "voice.yaml").write_bytes((VOICES.folder / "alto.yaml").read_bytes())
    patch = load_patch(mapping, Setup(voice=str(voice)))
    with recording(patch) as (recorder, _):
        recorder.start(Path("a.take"))
        recorder.on_event(1.0, patch)
    assert [each.mapping.about for each in read_take(Path("a.take")).patches.values()] == ["𝄞", "𝄞"]


def test_each_sound_is_stored_once_though_two_share_a_name():
    patches = [load_patch("tablet", Setup())]
    for seed, name in enumerate("ab"):
        noise(f"{name}/loop.wav", seed)
        Path(name, "piece.yaml").write_text("format: 1\nextends: tablet\nsource: loop.wav")
        patches.append(load_patch(f"{name}/piece.yaml", Setup()))
    with recording(patches[0]) as (recorder, _):
        recorder.start(Path("a.take"))
        for time, patch in enumerate(patches * 5):
            recorder.on_event(time, patch)
    assert Path("a.take").read_text().count('"samples"') == 2
    for read, played in zip([*read_take(Path("a.take")).patches.values()][1:], patches * 5, strict=True):
        for name, source in played.sources.items():
            assert np.array_equal(read.sources[name].sound.samples, source.sound.samples)
    Path("a.take").write_text(Path("a.take").read_text().replace('"loop.wav":1', '"loop.wav":2'))
    with pytest.raises(InputError, match=r"line \d+: the sound 'loop.wav' is damaged"):
        read_take(Path("a.take"))


@pytest.mark.parametrize("requests", [["keep"], ["toggle"], ["start", "stop"]])
def test_rapid_requests_make_one_take(requests):
    with recording() as (recorder, notices):
        for tick in range(60):
            recorder.on_event(tick / 10, {"tablet.x": tick / 60})
            getattr(recorder, requests[tick % len(requests)])()
    (take,) = takes()
    assert len(notices) <= 2
    assert len(list(read_take(take).reports())) == (1 if requests == ["keep"] else 60)


def test_a_take_ends_where_it_was_stopped_and_a_later_start_makes_another():
    with recording() as (recorder, _):
        for tick in range(80):
            recorder.on_event(tick / 10, {})
            if tick in (0, 20, 40, 75):
                recorder.toggle()
    assert sorted(read_take(each).duration for each in takes()) == [2.0, 7.5]


@pytest.mark.parametrize(("apart", "count", "words"), [(1.1, 20, "in a minute"), (4, 30, "one run")])
def test_the_takes_of_a_minute_and_of_a_run_are_limited_with_one_notice(monkeypatch, apart, count, words):
    monkeypatch.setattr(limit, "MOST_TAKES_A_RUN", 30)
    with recording() as (recorder, notices):
        for tick in range(50):
            recorder.on_event(tick * apart, {})
            recorder.keep()
    (refusal,) = [each for each in notices if "Not recorded" in each]
    assert len(takes()) == count and words in refusal


@pytest.mark.parametrize("request_name", ["keep", "start"])
def test_a_fault_while_a_take_is_finished_is_logged(request_name):
    with recording(on_kept=lambda _: 1 / 0) as (recorder, notices):
        getattr(recorder, request_name)()
    assert "ZeroDivisionError" in notices[-1] and "Traceback" in log_path().read_text()


@pytest.mark.parametrize(
    "controls",
    [
        "controls:\n  record: {from: w.value, choose: {1: keep}}",
        "controls:\n  record: w.value > 0.5",
        "controls:\n  record: {from: keys.space, when: w.value > 0.5}",
        "controls:\n  record: tension > 0.5\n  tension: w.value",
        "singers: {a: {},\n  b: {controls: {record: w.value}}}",
        "pieces:\n  - controls: {record: w.value}",
    ],
)
def test_check_refuses_an_lfo_as_the_source_of_record_but_the_mapping_still_loads(controls):
    Path("m.yaml").write_text(f"format: 1\nextends: tablet\ndevices: {{w: {{type: lfo}}}}\n{controls}")
    with pytest.raises(InputError, match=r"m.yaml, line 5: record follows w.value, an LFO"):
        check_file("m.yaml")
    with recording(load_patch("m.yaml", Setup())) as (recorder, _):
        recorder.keep(Path("a.take"))
    assert check_file("a.take") == "take"
    with pytest.raises(InputError, match="would be written over"):
        spare_other_kinds(Path("m.yaml"), "voice")


def write_take(seconds):
    with recording() as (recorder, _):
        recorder.start(Path("a.take"))
        recorder.on_event(0.0, {"tablet.x": 0.5, "tablet.pressure": 0.8})
        recorder.on_event(seconds, {})
    return Path("a.take")


def test_the_renderer_has_a_limit_says_what_it_waits_for_and_can_be_cancelled():
    take, notices = write_take(3000.0), []
    whole = take.read_bytes()

    def cancel_when_told(notice):
        notices.append(notice)
        if notice.startswith("Waiting for the sound of a.take"):
            takes_renderer.cancel()

    with TakeRenderer(cancel_when_told) as takes_renderer:
        for _ in range(renderer.MOST_WAITING + 1):
            takes_renderer.add(take)
        assert len(notices) == 1 and "10 are waiting" in notices[0]
        wait_until(lambda: list(Path().glob(".*.wav")), "the render to begin", 240)
    assert sum("was stopped" in each for each in notices) == renderer.MOST_WAITING
    assert list(Path().iterdir()) == [take] and take.read_bytes() == whole


HUNG_UP = """
import os, signal, sys
from pathlib import Path
from instrument.cli.terminal import say
from instrument.takes.renderer import TakeRenderer
signal.signal(signal.SIGHUP, lambda *_: None)
with TakeRenderer(say) as renderer:
    renderer.add(Path("a.take"))
    say("ready")
    sys.stdin.read()
    say("more")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGHUP")
def test_the_render_finishes_when_the_terminal_has_gone():
    write_take(1.0)
    terminal, tty = os.openpty()
    command = [sys.executable, "-c", HUNG_UP]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=tty, stderr=tty, process_group=0) as program:
        os.close(tty)
        assert b"ready" in os.read(terminal, 100)
        os.close(terminal)
        os.killpg(program.pid, signal.SIGHUP)
    assert program.returncode == 0 and soundfile.info("a.wav").duration >= 1
