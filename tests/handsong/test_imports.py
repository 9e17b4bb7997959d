"""Handsong from a user's own folder, whatever else lies there."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = "from {} import Singer\nprint(Singer(lyrics='a cat').render(64).shape)\n"


def python(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_folders_of_data_and_a_module_that_singer_never_needs_do_no_harm(tmp_path):
    for folder in ("assets", "mappings", "instrument"):
        (tmp_path / folder).mkdir()
    for module in ("assets/__init__.py", "controllers.py"):
        (tmp_path / module).touch()
    (tmp_path / "song.py").write_text(SCRIPT.format("handsong"))
    assert python(tmp_path, "song.py").stdout == "(64, 2)\n"


@pytest.mark.parametrize(
    ("package", "theirs", "script"),
    [
        ("handsong", "mappings.py", "song.py"),
        ("instrument", "mappings.py", "song.py"),
        ("handsong", "userfiles/__init__.py", "song.py"),
        ("handsong", "instrument.py", "instrument.py"),
    ],
)
def test_a_namesake_is_named_with_its_mend_and_is_not_run(tmp_path, package, theirs, script):
    (tmp_path / theirs).parent.mkdir(exist_ok=True)
    (tmp_path / theirs).write_text("print('run')")
    (tmp_path / script).write_text(SCRIPT.format(package))
    done = python(tmp_path, script)
    name = Path(theirs).parts[0]
    assert done.stdout == ""
    assert done.stderr.splitlines()[-1].startswith(f"ImportError: {tmp_path.resolve() / name} has the name")
    assert done.stderr.endswith(f"Rename it, as to my_{name}.\n")


def test_the_command_runs_as_a_module_among_namesakes(tmp_path):
    for name in ("mappings", "instrument", "controllers", "userfiles"):
        (tmp_path / f"{name}.py").touch()
    assert "soprano" in python(tmp_path, "-m", "handsong", "list").stdout
