"""Choosing in the window, dropping files on it, and what comes back at the next start."""

import socket
from pathlib import Path

import numpy as np
import pygame
import pytest
import soundfile

from instrument.patch.setup import Setup
from instrument.patch.voices import VOICES
from instrument.stage.loading.choices import choices_path
from instrument.studio.render import sing_take
from instrument.takes import read_take
from tests import ear
from tests.rig.osc import message
from tests.rig.processes import wait_until
from tests.rig.senders import free_port

OWN_VOICE = (VOICES.folder / "giant.yaml").read_text("utf-8")


def words(concert):
    return [each.text for each in concert.scene.lyrics.line] if concert.scene.lyrics else []


def test_a_held_note_goes_on_through_every_choice_with_no_gap(start):
    concert = start(setup=Setup(resting={"reverb": 0, "vibrato": 0}))
    concert.pen(0.34, pressure=0)
    concert.emit({"handsong.pitch": 57.0, "handsong.volume": 0.8})
    concert.listen()
    for tab, typed in [
        ("voice", "belt"),
        ("scale", "dorian"),
        ("tonic", "d"),
        ("mapping", "raga"),
        ("source", "oboe"),
    ]:
        concert.choose(tab, typed)
        concert.emit({"handsong.volume": 0.8})  # the pen's hover over the menu has let go of it
        concert.listen(0.2)
    scene = concert.scene
    assert (scene.voice, scene.view.scale_name, scene.title, scene.source) == (
        "belter",
        "D dorian",
        "raga",
        "oboe",
    )
    levels = [ear.level(each) for each in concert.recording()[9_600:, 0].reshape(-1, 480)]
    assert min(levels) > np.median(levels) - 12


def test_a_choice_wins_over_a_key_and_the_mappings_own_comes_back(start):
    concert = start()
    concert.press("1")
    concert.choose("voice", "child")
    concert.press("5")
    assert concert.scene.voice == "soprano"
    concert.choose("voice", "child")
    assert concert.scene.voice == "child"
    concert.choose("voice", "the mapping")
    assert concert.scene.voice == "tenor"


def test_the_pen_opens_the_menu_and_chooses_and_sings_nothing_on_the_way(start):
    concert = start()
    concert.tap((0.02, 0.03, 0, 0))
    concert.tap(next(tab for tab in concert.scene.menu.tabs if tab.name == "scale").area)
    concert.tap(concert.scene.menu.cells[-1].area)
    assert concert.scene.menu.cells[-1].name == "more …"
    cell = concert.scene.menu.cells[0]
    concert.tap(cell.area)
    assert concert.scene.view.scale_name == f"C {cell.name}" and not concert.scene.menu
    assert concert.peak() == 0 and not concert.recording().any()


def test_words_are_typed_edited_and_pasted_and_start_from_their_beginning(start, monkeypatch):
    concert = start("lyrics")
    concert.pen(0.5)
    concert.pen(0.5, pressure=0)
    concert.listen()
    concert.press("f10")
    concert.press(*["tab"] * 5)
    concert.type("good nighx")
    concert.press("backspace")
    monkeypatch.setattr(pygame.scrap, "get_text", lambda: "t all\r\nsleep well")
    concert.press("v", mod=pygame.KMOD_LCTRL)
    concert.press("return")
    assert words(concert) == ["good", "night", "all"] and concert.scene.lyrics.place == 0


def test_another_output_is_chosen_and_remembered_and_its_absence_is_no_fault(start, monkeypatch):
    concert = start()
    concert.choose("output", "headph")
    concert.wait_for("now plays on 'Headphones")
    assert start().output.card.name == "Headphones (Core Audio)"
    assert "MacBook" in start(device="macbook").output.card.name
    monkeypatch.setattr("tests.rig.concert.OUTPUTS", concert.system.plugged[:1])
    assert "is not there" in start().said


def test_the_last_choices_come_back_and_the_command_line_wins(start):
    concert = start()
    for tab, typed in [("mapping", "beginner"), ("voice", "child"), ("words", "la di da")]:
        concert.choose(tab, typed)
    again = start()
    assert (again.scene.title, again.scene.voice, words(again)) == ("beginner", "child", ["la", "di", "da"])
    again = start(setup=Setup(voice="bass"))
    assert (again.scene.title, again.scene.voice) == ("beginner", "bass")
    again = start("tablet")
    assert (again.scene.title, again.scene.voice, words(again)) == ("tablet", "tenor", [])


def test_a_remembered_file_that_has_gone_or_a_damaged_memory_only_gets_a_notice(start):
    Path("own.yaml").write_text(OWN_VOICE, "utf-8")
    concert = start()
    concert.choose("mapping", "raga")
    concert.choose("voice", "own.y")
    assert concert.scene.voice == start().scene.voice == "own"
    Path("own.yaml").unlink()
    again = start()
    assert (again.scene.title, again.scene.voice) == ("raga", "tenor") and "own.yaml" in again.said
    choices_path().write_text("{{{")
    assert start().scene.title == "tablet"


@pytest.mark.parametrize(
    ("name", "text", "shows"),
    [
        ("a b.yaml", "format: 1\nextends: raga\n", lambda scene: scene.title == "a b"),
        ("set.yaml", "format: 1\npieces: [{title: One}]\n", lambda scene: scene.set_list.title == "One"),
        ("big.yaml", OWN_VOICE, lambda scene: scene.voice == "big"),
        ("song.txt", "hello there", lambda scene: scene.lyrics.line[-1].text == "there"),
        ("two.scl", "!\ntwo\n2\n3/2\n2/1\n", lambda scene: scene.view.scale_name == "two.scl"),
        ("tune.csv", "time,pitch\n0,60\n1,60\n", lambda scene: scene.guide.name == "tune"),
    ],
)
def test_a_dropped_file_is_opened_as_what_it_is(start, name, text, shows):
    concert = start()
    Path(name).write_text(text, "utf-8")
    concert.drop(name)
    assert shows(concert.scene)


def test_a_dropped_sound_becomes_the_source(start):
    concert = start()
    soundfile.write("hum.wav", 0.3 * np.sin(np.arange(24_000) * 2 * np.pi * 300 / 48_000), 48_000)
    concert.drop("hum.wav")
    concert.pen(0.5)
    assert concert.note() == pytest.approx(62.37, abs=0.1) and concert.scene.source == "hum"


@pytest.mark.parametrize(
    ("name", "data", "told"),
    [
        ("cat.png", b"\x89PNG\r\n\x1a\n\0\0\0", "not a file that Handsong opens"),
        ("notes.md", b"# notes", "not a file that Handsong opens"),
        ("bad.yaml", b"format: 1\ncontrols: {pich: 1}", "line 2"),
        ("cut.wav", b"RIFF", "not a sound file"),
        ("pad.yaml", b"format: 1\ntype: osc\nport: 9", "under a mapping's `devices`"),
    ],
)
def test_a_dropped_file_of_the_wrong_kind_is_named_and_play_goes_on(start, name, data, told):
    concert = start()
    concert.pen(0.5)
    Path(name).write_bytes(data)
    concert.drop(name)
    assert name in concert.scene.notices[-1] and told in concert.scene.notices[-1]
    assert concert.note() == pytest.approx(63, abs=0.1)


def test_a_take_of_choices_renders_as_it_was_heard_and_replays_when_it_is_dropped(start):
    concert = start(record="all.take")
    concert.keep_ahead()
    for tab, typed in [
        ("voice", "child"),
        ("source", "oboe"),
        ("source", "calm"),
        ("words", "hello"),
        ("mapping", "beginner"),
    ]:
        concert.choose(tab, typed)
        concert.pen(0.4)
        concert.listen()
        concert.pen(0.4, pressure=0)
        concert.listen(0.2)
    heard = concert.recording()
    concert = start("vowels")
    again = np.concatenate(list(sing_take(read_take(Path("all.take")), Setup())))
    assert np.abs(again[: len(heard)] - heard[: len(again)]).max() < 1e-3 < 0.05 < np.abs(heard).max()
    concert.drop("all.take")
    assert concert.note(0.3) == pytest.approx(59.4, abs=0.3)
    concert.listen(3)
    assert concert.scene.title == "vowels"


def test_a_packet_chooses_among_what_ships_or_is_loaded_and_is_told_what_does_not(start):
    port = free_port()
    concert = start("lyrics", osc_port=port)

    def send(address, *values):
        with socket.socket(type=socket.SOCK_DGRAM) as sending:
            sending.sendto(message(f"/handsong/{address}", *values), ("127.0.0.1", port))

    def until(condition):
        wait_until(lambda: concert.app.step() or condition(concert.scene), "the packet")

    for address, value, voice in [
        ("voice", "Bass", "bass"),
        ("voice", "child", "child"),
        ("preset", "opera", "soprano"),
    ]:
        send(address, value)
        until(lambda scene, voice=voice: scene.voice == voice)
    send("syllable", "next-line")
    until(lambda scene: scene.lyrics.line[0].text == "Touch,")
    for address, value in [
        ("voice", "nobody"),
        ("voice", "../mine.yaml"),
        ("pich", 1),
        ("pich", 2),
        ("attack", 1),
    ]:
        send(address, value)
    concert.wait_for("/handsong/attack means nothing")
    assert concert.said.count("Did you mean 'pitch'") == 1 and "no voice 'nobody'" in concert.said
    assert "never takes a file" in concert.said and concert.scene.voice == "soprano"
    assert not choices_path().exists()
