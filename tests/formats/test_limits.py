import os
import subprocess
import sys
from pathlib import Path

import pytest

from instrument.patch import backing
from instrument.playing.loops import layer
from instrument.song import score
from instrument.song.midi import chunks, verses
from instrument.song.midi import reader as midi
from instrument.song.musicxml import document, repeats
from instrument.song.musicxml import reader as musicxml
from instrument.studio.checking import check_file
from instrument.takes import take as reading
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.ensemble.part import LOOP_PARTS
from instrument.words.text import lyrics_file
from mappings.reading import layers, loading
from mappings.routes import expressions, targets
from mappings.tuning import scala
from tests.instrument.song.midi import made_up
from userfiles import files, sounds, yamltree
from userfiles.errors import InputError

ROOT = Path(__file__).parents[2]
LIMITS = {
    "YAML or Scala file": files.LARGEST_FILE,
    "YAML nesting": yamltree.DEEPEST_NESTING,
    "YAML values": yamltree.MOST_VALUES,
    "YAML text": yamltree.MOST_CHARACTERS,
    "Expression length": expressions.LONGEST,
    "Expression depth": expressions.DEEPEST,
    "`extends` chain": layers.MOST_EXTENDS,
    "Voices, or sources, in a mapping": loading.MOST_SOUNDS,
    "Scala scale": scala.MOST_DEGREES,
    "Score file": score.LARGEST_SCORE,
    "Render of a score or song": score.LONGEST_S / 3600,
    "Take": reading.LONGEST_TAKE_S / 3600,
    "Reloads in a take": reading.MOST_RELOADS,
    "MIDI file": midi.LARGEST_FILE,
    "MIDI events": chunks.MOST_EVENTS,
    "MIDI lyrics": verses.MOST_TEXTS,
    "MusicXML file": document.MOST_BYTES,
    "MusicXML tags": document.MOST_TAGS,
    "MusicXML voices": musicxml.MOST_VOICES,
    "MusicXML bars": repeats.MOST_BARS,
    "MusicXML notes and bars": musicxml.MOST_EVENTS,
    "Lyrics": lyrics_file.LONGEST,
    "Sound file": sounds.LONGEST_SECONDS,
    "Pieces in a set list": targets.MOST_PIECES,
    "Backing track": backing.LONGEST_SECONDS / 60,
    "Singers": targets.MOST_SINGERS,
    "Voices in a harmony": targets.MOST_HARMONY_VOICES,
    "Layers in a loop": layer.MOST_LAYERS,
    "Voices in a loop": len(LOOP_PARTS),
    "Layer": layer.LONGEST_SECONDS / 60,
    "Choir": DIMENSIONS["choir"].high,
}
TAKE = '{"format":1,"setup":{},"instrument":{"mapping":"tablet","files":{}}}\n'
PAST = {
    "big.yaml": ("#" * 300_000, "larger than"),
    "deep.yaml": ("format: 1\nset: " + "[" * 30 + "]" * 30, "nested"),
    "text.yaml": (f"format: 1\nabout: [&a {'a' * 200_000}{', *a' * 5000}]", "characters"),
    "choir.yaml": ("format: 1\nset: {choir: 257}", "1 to 256"),
    "voices.yaml": (
        "format: 1\npresets:\n" + "".join(f"  p{n}: {{voice: v{n}.yaml}}\n" for n in range(129)),
        "line 131: this mapping names more than 128 voices",
    ),
    "busy.mid": (made_up.midi([made_up.on(0, 60)] * 200_001), "200,000 events"),
    "wordy.mid": (made_up.midi(made_up.tune(1) + made_up.words(["la"] * 30_001)), "30,000 lyrics"),
    "long.csv": ("time,pitch\n1e9,60", "4 hours"),
    "long.take": (TAKE + "".join(f'{{"time":{3600 * hour}}}\n' for hour in range(26)), "24 hours"),
    "tags.xml": ("<a>" * 600_001, "tags"),
    "attributes.xml": ("<a" + ' b=""' * 600_001, "600,000 tags or attributes"),
    "long.txt": ("la " * 20_000, "longer than"),
    "wide.csv": ("time,pitch\n" + "," * 1_000_001, "line 2: this line is longer than 1,000,000"),
    "low.csv": ("\n" * 300_000 + "time,pitch\n1,60", "no row names the columns"),
    # A pattern that went back over these would take minutes.
    "returns.txt": ("\r" * 190_000 + "[QQ X]", "line 190001: there is no phoneme"),
    "spaces.csv": ((" " * 9000 + "\n") * 100, "no row names the columns"),
    "quoted.csv": ("time,pitch\n" + ('1,"' + "\n" * 130_000 + '"\n') * 3 + "2,x", "cannot use 'x'"),
}


def test_the_manual_states_the_codes_limits():
    lines = (ROOT / "docs/limits.md").read_text("utf-8").splitlines()
    rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("| ")][1:]
    assert {row[0]: int(row[1].split()[0].replace(",", "")) for row in rows} == LIMITS


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on memory")
def test_past_a_limit_a_file_is_refused_under_a_cap_on_memory(tmp_path):
    for name, (text, _) in PAST.items():
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    capped = "import resource; resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))"
    program = f"{capped}; from instrument.cli.main import main; main()"
    command = [sys.executable, "-c", program, "check", *(tmp_path / name for name in PAST)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "COLUMNS": "1000"}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, timeout=60)
    assert done.returncode == 2
    for line, (_, cause) in zip(done.stderr.splitlines(), PAST.values(), strict=True):
        assert cause in line


def test_a_refusal_does_not_wait_for_the_engines_libraries(tmp_path):
    (path := tmp_path / "a.yaml").write_text("format: 1\nextends: tablet\nvoice: nobody")
    program = (
        "import sys; sys.modules.update(numba=None, scipy=None); from instrument.cli.main import main; main()"
    )
    command = [sys.executable, "-c", program, "check", path]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert "line 3: there is no voice 'nobody'" in done.stderr


def test_a_take_is_refused_at_the_reload_that_passes_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MOST_RELOADS", 3)
    reload = '{"time":1,"instrument":{"mapping":"tablet","files":{}}}\n'
    (path := tmp_path / "a.take").write_text(TAKE + 3 * reload)
    assert check_file(str(path)) == "take"
    path.write_text(TAKE + 4 * reload)
    with pytest.raises(InputError, match=r"line 5: .* 3 reloads"):
        check_file(str(path))


@pytest.mark.skipif(sys.platform == "win32", reason="needs named pipes")
@pytest.mark.parametrize("suffix", ["yaml", "csv", "mid", "xml", "scl", "take", "txt", "wav"])
def test_a_pipe_is_refused_without_waiting(tmp_path, suffix):
    os.mkfifo(path := tmp_path / f"a.{suffix}")
    with pytest.raises(InputError, match="device or a pipe"):
        check_file(str(path))
