"""A take is played by the rules under which it was recorded."""

import json

import pytest

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.takes import read_take
from instrument.takes.entries import TakeEncoder
from instrument.takes.playback import take_changes


@pytest.mark.parametrize("singers", ["", "singers: {high: {}, low: {}}"])
@pytest.mark.parametrize("is_older", [False, True])
def test_a_key_starts_up_only_in_a_take_that_says_so(tmp_path, is_older, singers):
    mapping, path = tmp_path / "a.yaml", tmp_path / "a.take"
    mapping.write_text(f"format: 1\nextends: tablet\ncontrols: {{effort: keys.space}}\n{singers}", "utf-8")
    header = json.loads(TakeEncoder().header(Setup(), load_patch(mapping, Setup()), 0.0, []))
    if is_older:
        del header["instrument"]["keys_start_up"]
    path.write_text(json.dumps(header) + "\n", "utf-8")
    take = read_take(path)
    path.with_stem("replayed").write_bytes(TakeEncoder().header(Setup(), take.patch, 0.0, []))
    for each in (take, take.through(Setup(voice="alto")), read_take(path.with_stem("replayed"))):
        efforts = {change.value for change in take_changes(each) if change.name == "effort"}
        assert efforts == (set() if is_older else {0.0})
