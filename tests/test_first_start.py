"""The very first start, with nothing compiled."""

import pytest

from tests.rig.program import Handsong, run_handsong


@pytest.mark.parametrize("words", [["bad.csv"], ["good.csv", "bad.csv"], ["good.csv", "--voice", "bad.yaml"]])
def test_a_bad_file_is_refused_before_the_voice_is_compiled(tmp_path, monkeypatch, words):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    for name, text in {
        "good.csv": "time,pitch\n1,A3",
        "bad.csv": "time,pitch\n1,H9",
        "bad.yaml": "[",
    }.items():
        (tmp_path / name).write_text(text)
    ran = run_handsong("render", *words, "-o", "out/", cwd=tmp_path)
    assert ran.returncode == 2 and ran.stderr.startswith("handsong: bad.") and "Compiling" not in ran.stderr


@pytest.mark.live
def test_the_window_opens_before_the_voice_is_compiled_and_esc_quits(x_server, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    with Handsong(tmp_path, "play", servers=[x_server]) as program:
        program.wait_until(x_server.window, "the window")
        x_server.run("xdotool", "key", "Escape")
        assert program.process.wait(60) == 0
    assert "Compiling" in program.output and "Traceback" not in program.output
    assert not list(tmp_path.glob("cache/*/compiled"))
