"""The session, used from many threads at once, and beside slow work."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import soundfile

from controllers.faults import log_path
from controllers.gestures import LOST, PANIC
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.playing.chain import Chain
from instrument.stage import commands
from instrument.stage.loading import selection
from instrument.voice.engine import Engine
from tests import ear
from tests.rig.processes import wait_until
from tests.rig.rehearsal import A3_DOWN, PAD
from tests.rig.sessions import bare_session

INSTRUMENT = """\
format: 1
devices: {pad: tablet, keys: keyboard, pedals: {type: midi}}
presets: {soft: {set: {gain: -30 dB}}, plain: {voice: alto}}
controls:
  pitch: {from: pad.x, range: [A2, A4]}
  volume: pad.pressure
  gain: {from: pedals.expression, range: [-50, -10]}
  preset: {from: keys.key, choose: {1: soft, 2: plain}}
  loop: {from: keys.key, choose: {l: record}}
  piece: {from: pedals.program, choose: {1: next, 2: previous}}
"""
SET_LIST = """\
format: 1
pieces:
  - {mapping: a.yaml, set: {gain: -10 dB, reverb: 60%, reverb_time: 3 s}, backing: hum.wav}
  - {mapping: a.yaml, set: {gain: -10 dB, drone: 0.5}, lyrics: sing these words again}
  - {mapping: a.yaml, set: {gain: -20 dB}, harmony: {voices: choir}}
"""
MOST_OWN_GAIN = -10


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.yaml").write_text(INSTRUMENT)
    Path("set.yaml").write_text(SET_LIST)
    soundfile.write("hum.wav", 0.1 * np.sin(np.arange(20 * ear.RATE) / 20), ear.RATE)


def any_action(session, chance, take):
    """Anything at all but a request to be louder."""
    pen = {"pad.x": chance.random(), "pad.pressure": chance.choice([0.0, chance.random(), 1.0])}
    reports = [
        *[pen] * 12,
        {"keys.key": chance.choice("12l")},
        {"pedals.program": chance.choice("12")},
        {LOST: chance.choice(["pad", "pedals", "handsong"])},
        {"handsong.voice": chance.choice(["bass", "giant", "nobody"])},
        {PANIC: "on"},
    ]
    sent = [
        commands.GoToPiece(chance.choice(["next", "previous", "1", "2", "3", "9"])),
        commands.Panic(),
        commands.RestartGuide(),
        commands.Replay([(0.0, pen), (0.02, {"keys.key": "2"}), (0.05, pen)], take),
    ]
    loads = [commands.Reload(), commands.Choose({"tuning": chance.choice([None, "D dorian", "wrong"])})]
    draw = chance.random()
    if draw < 0.8:
        session.on_report(chance.choice(reports))
    else:
        session.send(chance.choice(sent if draw < 0.99 else loads))


@pytest.mark.parametrize("seed", [1, 2])
def test_under_random_use_from_four_threads_the_level_holds_and_a_panic_silences(files, seed):
    """In each round the player sets a level, and then the threads do everything else at once."""
    said, engine, player = [], Engine(ear.RATE), random.Random(seed)
    take = load_patch("set.yaml", Setup())
    with bare_session("set.yaml", said.append, engine=engine) as session, ThreadPoolExecutor(4) as pool:

        def act(chance, asked):
            for _ in range(10):
                any_action(session, chance, take)
                session.advance()
                now = session.snapshot()
                assert now.gain <= asked + 1e-6, (now.gain, asked)

        loudest = 0.0
        for number in range(75):
            session.send(commands.GoToPiece("1"))
            session.on_report({"handsong.gain": -60.0})
            share, steps = player.random(), player.randint(-3, 3)
            asked = -50 + 40 * share
            session.on_report(player.choice([{"handsong.gain": asked}, {"pedals.expression": share}]))
            session.send(commands.StepLevel(steps))
            asked += 2 * steps
            assert session.snapshot().gain == pytest.approx(asked)
            jobs = [pool.submit(act, random.Random(f"{seed} {number} {each}"), asked) for each in range(4)]
            engine.render(4_800)
            while not all(job.done() for job in jobs):
                engine.render(128)
                assert engine.scope().values["gain"] <= asked + 1e-3
            for job in jobs:
                job.result()
            loudest = max(loudest, np.abs(engine.render(480)).max())
            session.send(commands.Panic())
            for step in range(10):
                session.advance()
                sound = engine.render(ear.RATE // 100)
                assert step < 4 or not sound.any(), f"round {number}"
    assert loudest > 0.01 and not log_path().exists(), said


def test_reports_from_many_threads_all_arrive(files):
    Path("pad.yaml").write_text(PAD)
    places, engine = list(np.linspace(0, 1, 400)), Engine(ear.RATE)
    with bare_session("pad.yaml", print, engine=engine) as session, ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda x: session.on_report(A3_DOWN | {"pad.x": x}), places))
        arrived = [point[1] for point in session.snapshot().trail]
    assert sorted(arrived) == places
    sound = engine.render(19_200)[:, 0].astype(float)
    assert ear.pitch_throughout(sound) == pytest.approx(110 * 4 ** arrived[-1], rel=0.002)


def test_a_piece_and_a_panic_wait_for_no_loading_and_a_choice_for_the_old_piece_is_dropped(
    files, monkeypatch
):
    began, freed, engine = threading.Event(), threading.Event(), Engine(ear.RATE)

    def slow_load(*arguments):
        began.set()
        assert freed.wait(30)
        return load_patch(*arguments)

    with bare_session("set.yaml", print, engine=engine) as session:
        monkeypatch.setattr(selection, "load_patch", slow_load)
        answers = []
        session.subscribe(lambda command: isinstance(command, commands.Loaded) and answers.append(command))
        session.send(commands.Choose({"voice": "giant"}))
        assert began.wait(30)
        session.on_report(A3_DOWN | {"pedals.program": "1"})
        assert session.snapshot().selection.index == 1 and engine.render(9_600).any()
        session.send(commands.Panic())
        assert not engine.render(4_800)[2_400:].any()
        freed.set()
        wait_until(answers.copy, "the loader")
        assert (session.snapshot().selection.index, session.snapshot().voice) == (1, "tenor")


def test_page_down_and_a_choice_do_not_wait_for_a_dropped_file(start, files, monkeypatch):
    concert, freed = start("set.yaml"), threading.Event()
    monkeypatch.setattr(concert.app.opener, "kind_of", lambda _: freed.wait(30) and "profile")
    concert.session.send(commands.OpenFile(Path("a.yaml")))
    concert.session.send(commands.GoToPiece("next"))
    assert concert.scene.set_list.place == "2 of 3"
    concert.session.send(commands.Choose({"voice": "giant"}))
    wait_until(lambda: concert.scene.voice == "giant", "the choice", 20)
    freed.set()


def test_a_snapshot_stays_as_it_was(files):
    with bare_session("a.yaml", print) as session:
        session.on_report(A3_DOWN)
        before = session.snapshot()
        session.on_report({"pad.x": 0.9})
        session.send(commands.StepLevel(-1))
    assert (before.held["pad.x"], len(before.trail), before.gain) == (0.5, 1, 0)
    with pytest.raises(AttributeError):
        before.gain = 3


def test_a_fault_in_the_mapping_gives_one_notice_that_names_a_log_with_its_traceback(files, monkeypatch):
    said = []
    with bare_session("a.yaml", said.append) as session:
        with monkeypatch.context() as broken:
            broken.setattr(Chain, "feed", lambda *_: 1 / 0)
            for _ in range(3):
                session.on_report(A3_DOWN)
        session.on_report(A3_DOWN)
        assert len(session.snapshot().trail) == 1
    assert "ZeroDivisionError" in said[0] and str(log_path()) in said[0] and "failed" not in str(said[1:])
    assert log_path().read_text().count("performance.py") >= 1 == log_path().read_text().count("Traceback")
