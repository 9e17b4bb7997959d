import pytest

from instrument.cli.main import main
from instrument.studio import bench
from instrument.studio.speed import Exercise


@pytest.mark.parametrize("limit", [0, 1, 7, 100, 255, 256, 1000])
def test_the_largest_choir_fits_and_is_near_the_limit(limit):
    found = bench.largest(lambda singers: singers <= limit, 256)
    assert 0.85 * min(limit, 256) <= found <= max(limit, 1)


def test_the_exercise_sings_and_moves():
    notes = [block[6000:, 0] for block in Exercise().sing(0.5)]
    assert all(note.std() > 0.01 for note in notes)
    assert len(notes) == 2 and abs(notes[0] - notes[1]).max() > 0.01


@pytest.mark.parametrize(
    ("safe_load", "said"), [(1e9, ("256, the most", "32 frames")), (0, (": 1,", "none"))]
)
def test_bench_reports_on_a_fast_and_on_a_hopeless_computer(monkeypatch, capsys, safe_load, said):
    quick = {"_SPEED_S": 0, "_BLOCK_TRIAL_S": 0, "_CHOIR_BLOCKS": 16, "BLOCKS": (32, 64)}
    for name, value in (quick | {"SAFE_LOAD": safe_load}).items():
        monkeypatch.setattr(bench, name, value)
    with pytest.raises(SystemExit) as ending:
        main(["bench", "--rate", "8000"])
    speed, choir, block, *_ = capsys.readouterr().out.splitlines()
    assert ending.value.code == 0 and "times real time, at 8000 Hz" in speed
    assert said[0] in choir and said[1] in block
