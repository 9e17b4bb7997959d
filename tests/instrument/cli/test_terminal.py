import os
import subprocess

from instrument.cli.terminal import progress_bar, say, say_table, warn
from tests.rig.program import COMMAND

NAME = "[red]\x1b[2J\x9b\rpad[/]"


def test_a_pipe_with_a_code_page_gets_a_stand_in_for_what_it_lacks(tmp_path):
    env = os.environ | {"PYTHONIOENCODING": "cp1252:strict"}
    (tmp_path / "B♭.csv").write_text("time,pitch\n0,A3\n1,A3\n")
    ran = subprocess.run(
        [*COMMAND, "check", "B♭.csv"], cwd=tmp_path, env=env, capture_output=True, timeout=60
    )
    assert ran.returncode == 0 and ran.stdout.startswith(b"B?.csv")


def test_names_stay_plain_text(capsys, monkeypatch):
    say(NAME)
    warn(NAME)
    say_table(NAME, [(NAME, NAME)])
    printed = "".join(capsys.readouterr())
    assert printed.count("[red]") == 5 and not set(printed) & set("\x1b\x9b\r")
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    with progress_bar(NAME):
        pass
    assert "[red]\ufffd[2J" in capsys.readouterr().err
