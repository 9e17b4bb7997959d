"""The very first start, with nothing compiled."""

import pytest

from tests.rig.program import Handsong


@pytest.mark.live
def test_the_window_opens_before_the_voice_is_compiled_and_esc_quits(x_server, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    with Handsong(tmp_path, "play", servers=[x_server]) as program:
        program.wait_until(x_server.window, "the window")
        x_server.run("xdotool", "key", "Escape")
        assert program.process.wait(60) == 0
    assert "Compiling" in program.output and "Traceback" not in program.output
    assert not list(tmp_path.glob("cache/*/compiled"))
