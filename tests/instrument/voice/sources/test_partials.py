from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import Setup
from instrument.playing.driver import EngineDriver
from instrument.voice.engine import Engine
from instrument.voice.methods import USUAL_RMS, SourceKind
from instrument.voice.sources.partial_frames import PartialFrames
from mappings.changes import Change
from tests import ear

RATIOS = np.arange(1.0, 41.0)


def played(frames, changes=(), seconds=1.5, **resting):
    source = SimpleNamespace(kind=SourceKind.TIMBRE, resting={}, table=lambda rate: frames.packed(USUAL_RMS))
    patch = load_plain_patch(Setup(resting=ear.STEADY | resting, tract="none"))
    engine = Engine(ear.RATE)
    EngineDriver(engine, replace(patch, sources={"it": source}, first_source="it")).apply(changes)
    return engine.render(round(seconds * ear.RATE))[:, 0].astype(float)


@pytest.mark.parametrize("pitch", [40, 69.3, 100])
def test_the_spectrum_is_the_frames_at_any_pitch_with_no_aliasing(pitch):
    sound = played(PartialFrames(RATIOS, 1 / RATIOS[None], 0.03, (0, 0)), pitch=pitch)[24_000:]
    levels = ear.harmonics(sound, ear.hz(pitch), 7)
    assert levels - levels[0] == pytest.approx(-20 * np.log10(RATIOS[:7]), abs=0.05)
    assert ear.between_harmonics(sound, ear.hz(pitch)) < -80
    assert ear.level(sound) == pytest.approx(ear.level(ear.held()), abs=1)


@pytest.mark.parametrize("again", [[(0.5, "volume", 0.0), (0.51, "volume", 0.8)], [(0.51, "pitch", 59.0)]])
def test_a_struck_note_dies_away_and_is_struck_again(again):
    frames = PartialFrames(np.array([1, 2.76]), np.outer(0.8 ** np.arange(20), [1, 0.5]), 0.05, None)
    sound = played(frames, [Change(*each) for each in again], 2.0)
    first, faded, second = (ear.level(sound[at : at + 2_400]) for at in (1_200, 21_000, 25_680))
    assert second == pytest.approx(first, abs=1) and faded < first - 12
    assert ear.level(sound[-9_600:]) < -100


def test_a_band_of_noise_has_its_place_and_level():
    noise = np.array([[0, 0, 0, 0, 0, 0.1 * 0.5**0.5, 0, 0]])
    sound = played(PartialFrames(np.ones(1), np.ones((1, 1)), 0.03, (0, 0), noise))[24_000:]
    assert ear.band_share(sound, 1_500, 10_000) == pytest.approx(-20, abs=1.5)
