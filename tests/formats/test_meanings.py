"""What the keys of the frozen samples mean, however the files were saved."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from instrument.patch.patch import load_patch
from instrument.patch.playlist import load_playlist
from instrument.patch.setup import Setup
from instrument.patch.voices import load_voice
from instrument.playing.driver import EngineDriver
from instrument.song.songfile import read_song_file
from instrument.stage.loading.choices import choices_path, recall
from instrument.studio.render import sing_take
from instrument.takes import read_take
from instrument.voice.traits import LIFE
from mappings.mapper import Mapper
from tests.instrument.playing.many import note_at
from tests.mappings.played import latest, press
from userfiles.files import Files


@pytest.fixture(params=[None, "utf-8-sig", "utf-16", "cp1252"])
def saved(request, samples):
    for path in [*samples.glob("*.yaml"), *samples.glob("*.take")] if request.param else ():
        path.write_text(path.read_text("utf-8"), request.param, newline="\r\n")


def sounds(patch):
    return ["".join((*each.onset, each.vowel, *each.coda)) for each in patch.lyrics.lines[0]]


def test_a_set_list(saved):
    first, second = load_playlist("set-list.yaml", Setup()).pieces
    assert (first.title, second.title) == ("Entrée", "Lied")
    assert first.backing and not second.backing
    assert first.patch.voices[first.patch.first_voice].is_alive
    assert sounds(second.patch) == ["ʃøn"]
    mapping = second.patch.mapping
    assert (mapping.lead.resting["gain"], mapping.lead.resting["reverb_time"]) == (-3, 1.5)
    asked = [
        latest(Mapper(mapping.lead).feed(0, {"pedals.program": each})) for each in ("20", "19", "1", "18")
    ]
    assert asked == [{"piece": "next"}, {"piece": "previous"}, {"piece": "2"}, {"record": "toggle"}]


def test_postures(saved):
    mapper = Mapper(load_patch("postures.yaml", Setup()).mapping.lead)
    heard = latest(mapper.feed(0, {"hand.index": 0.9, "hand.middle": 0.9}))
    assert heard == pytest.approx({"vowel": "u", "effort": 0.9, "hoarseness": 1}, abs=1e-3)


def test_singers_a_harmony_and_a_loop(saved):
    patch = load_patch("singers.yaml", Setup())
    mapping, (third,) = patch.mapping, patch.mapping.harmony.voices
    assert list(mapping.singers) == ["high", "low"] and mapping.singers["low"].resting["pan"] == 0.3
    assert sounds(patch) == ["tʃa", "o"]
    assert (third.steps, third.values["pan"]) == (2, -0.5)
    assert (mapping.harmony.chord, mapping.clock) == ("piano.chord", "piano.clock")
    assert mapping.devices["piano"].notes == (21, 59)
    assert press(Mapper(mapping.lead), "c", "k") == {"harmony": 0, "loop": "undo"}


def test_choices(saved):
    shutil.copy("choices.yaml", choices_path())
    assert recall().model_dump() == {
        "mapping": "lyrics",
        "settings": {"voice": "alto", "tuning": "just"},
        "lyrics_file": "lyrics.txt",
        "device": "Haut-parleurs (Périphérique)",
        "level": -4,
    }


def test_a_living_voice(saved):
    traits = load_voice("living-voice.yaml", Files()).traits
    assert [traits[name] for name in LIFE] == [1, 0.5, 1.2, 0.2, -40, -38, -36]


def test_a_voice_that_extends_another(saved):
    voice = load_voice("extending-voice.yaml", Files())
    assert [voice.traits[name] for name in LIFE] == [1, 0.5, 1.2, 0.45, -40, -38, -36]
    assert (voice.range, voice.traits["register"], voice.traits["jaw"]) == ((46, 66), 0, 0)
    assert voice.resting == {"breathiness": 0.2, "vibrato_rate": 5.5, "tract_size": 1.1}
    assert voice.vowels.hz[0].tolist() == [640, 1100, 2600, 3000, 3400, 4100, 5800, 7500]
    assert voice.vowels.level_db[0].tolist() == [0, -6, -12, -14, -22, -20, -26, -34]


def test_a_song_with_a_language(saved):
    song = read_song_file("german-song.yaml")
    assert song.language == "de"
    assert [(note.key, note.lyric) for note in song.parts[0].notes] == [(57, "Grü-"), (61, "ße")]


def test_a_take_of_singers(saved):
    take = read_take(Path("singers.take"))
    assert sounds(take.patch) == ["tʃa", "o"] and take.setup.language is None
    assert (1.0, {"keys.key": "l"}) in [(round(time, 1), report) for time, report in take.reports()]


@pytest.mark.parametrize(("line", "note"), [("high", 60), ("low", 48), ("harmony1", 64)])
def test_each_line_of_that_take_has_its_note(samples, line, note):
    blocks = sing_take(
        read_take(Path("singers.take")), Setup(), drive=lambda *both: EngineDriver(*both, line)
    )
    assert note_at(np.concatenate(list(blocks)).mean(axis=1), 0.45) == pytest.approx(note, abs=0.15)
