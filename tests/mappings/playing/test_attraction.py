import numpy as np
import pytest

from mappings.playing.attraction import Attraction
from mappings.tuning.tuning_reader import read_notes
from userfiles.errors import InputError
from userfiles.files import Files

REPORT_S = 0.005


def scale_notes(name):
    return read_notes(name, None, Files(), None).notes


def attracted(path, sounding=None, scale="chromatic", strength=1.0):
    attraction = Attraction(scale_notes(scale), strength)
    sounding = np.ones(len(path), bool) if sounding is None else sounding
    pairs = enumerate(zip(path.tolist(), sounding.tolist(), strict=True))
    return np.array([attraction.follow(index * REPORT_S, *pair) for index, pair in pairs])


def tremor(chance, count):
    """A hand's 9 Hz tremor of 2 cents, and a sensor's noise of half a cent."""
    return 0.02 * np.sin(2 * np.pi * 9 * REPORT_S * np.arange(count)) + chance.normal(0, 0.005, count)


def share_in_tune(tempo, legato, seed, scale="chromatic", move_s=0.08, lead=0.5):
    """The share of well-aimed notes that stay within 10 cents through their whole middle half."""
    chance, grid = np.random.default_rng(seed), np.array(scale_notes(scale))
    degrees = len(grid) // 2 + np.cumsum(chance.choice([-4, -3, -2, -1, 1, 2, 3, 4], 120)) % 14
    notes, length = grid[degrees], round(60 / tempo / REPORT_S)
    aims = notes + chance.normal(0, 0.3, len(notes))
    times = np.arange(len(notes) * length) * REPORT_S
    path = np.full(len(times), aims[0])
    move_s = move_s if legato else 0.2 * length * REPORT_S
    for index in range(1, len(notes)):
        done = np.clip((times - index * length * REPORT_S) / move_s + (lead if legato else 1), 0, 1)
        path += (aims[index] - aims[index - 1]) * done**3 * (10 - 15 * done + 6 * done**2)
    sounding = None if legato else np.arange(len(times)) % length < 0.8 * length
    sung = attracted(path + tremor(chance, len(path)), sounding, scale).reshape(-1, length)
    errors = np.abs(sung[:, length // 4 : 3 * length // 4] - notes[:, None]).max(axis=1)
    well_aimed = np.abs(aims[:, None] - grid).argmin(axis=1) == degrees
    return np.mean(errors[well_aimed] <= 0.1)


@pytest.mark.parametrize("scale", ["chromatic", "D dorian"])
@pytest.mark.parametrize("legato", [True, False])
@pytest.mark.parametrize("tempo", [60, 120, 240])
def test_notes_land_in_tune(tempo, legato, scale):
    assert share_in_tune(tempo, legato, seed=tempo, scale=scale) >= 0.9


@pytest.mark.parametrize("miss", [0, 0.3, -0.4])
@pytest.mark.parametrize("held_s", [0, 0.3])
def test_vibrato_keeps_its_depth_around_the_true_note(miss, held_s):
    times = np.arange(600) * REPORT_S
    sung = attracted(60 + miss + 0.5 * np.sin(2 * np.pi * 6 * np.maximum(times - held_s, 0)))[100:]
    assert np.std(sung) * np.sqrt(2) == pytest.approx(0.5, rel=0.1)
    assert np.mean(sung) == pytest.approx(60, abs=0.05)


@pytest.mark.parametrize("speed", [0.2, 0.5, 1, 3, 8])
def test_a_slide_has_no_step(speed):
    path = 60.3 + speed * REPORT_S * np.arange(1200)
    slopes = np.diff(attracted(path)) / np.diff(path)
    assert slopes.min() > 0.6
    assert slopes.max() < 1.5


@pytest.mark.parametrize("speed", [0.2, 0.5, 1, 2, 4, 6])
def test_a_trembling_slide_has_no_step(speed):
    path = 60.3 + speed * REPORT_S * np.arange(1200) + tremor(np.random.default_rng(0), 1200)
    assert np.abs(np.diff(attracted(path) - path)).max() < 0.03


def test_a_slide_that_stops_settles_in_tune():
    assert attracted(np.minimum(60 + 0.5 * REPORT_S * np.arange(1200), 62.3))[-1] == pytest.approx(
        62, abs=0.01
    )


def test_strength_is_the_share_of_the_miss_that_is_mended():
    assert attracted(np.full(50, 64.8), scale="d Dorian", strength=0.6)[-1] == pytest.approx(64.92)


def test_a_wrong_scale_gets_the_nearest_name():
    with pytest.raises(InputError, match="dorian"):
        scale_notes("D dorien")
