"""Recordings of real pens, through each system's decoding and the tablet mapping, judged on the sound."""

import numpy as np
import pytest

from controllers.calibration import Calibration
from controllers.tablet.events import post_pen
from controllers.tablet.x11_pen import TIP, Axis, Pen, PenEvent
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.playing.driver import EngineDriver
from instrument.studio.render import perform
from instrument.voice.engine import Engine
from mappings.mapper import Mapper
from tests import ear
from tests.ear import cut
from tests.rig.strokes import Sample, read_handwriting, read_stroke

RECORDINGS = ["handwriting-signal.svc", "uclogic-wp5540u.events", "wacom-cintiq12wx.events"]
RECORDINGS += ["wacom-intuos4-drag.events", "wacom-intuos4-tap.events"]
DRY = Setup(resting={"reverb": 0.0, "vibrato": 0.0})
RELEASE_SECONDS = 0.15


def read(shared, name):
    path = shared / "data" / "pens" / name
    return read_handwriting(path) if path.suffix == ".svc" else read_stroke(shared, path.stem)


def play(desk, samples):
    x11 = Pen("Pen", Axis(0, 0, 65535, 0), Axis(1, 0, 65535, 0), Axis(2, 0, 1, 0))
    for desk.now, x, y, pressure, touch in samples:
        if hasattr(desk, "system"):
            desk.system.move(x, y, pressure, touch)
        else:
            event = PenEvent(1, {0: x * 65535, 1: y * 65535, 2: pressure}, frozenset([TIP] * touch), (0, 0))
            post_pen(x11.sample(event, (1280, 720)))
    desk.system.leave() if hasattr(desk, "system") else post_pen(None)
    return desk.reports


def sing(reports):
    patch, engine = load_patch("tablet", DRY), Engine(ear.RATE)
    mapper, end = Mapper(patch.mapping.lead, DRY.held), reports[-1][0] + 0.5
    changes = mapper.start(0.0)
    for time, report in reports:
        changes += mapper.advance(time) + mapper.feed(time, report)
    changes += mapper.advance(end)
    return np.concatenate(list(perform(changes, end, engine, EngineDriver(engine, patch))))[:, 0]


def test_no_recording_is_left_out(shared):
    files = (shared / "data" / "pens").iterdir()
    assert sorted(file.name for file in files if file.suffix in (".events", ".svc")) == RECORDINGS


@pytest.mark.parametrize("platform", ["linux", "win32", "darwin"])
@pytest.mark.parametrize("name", RECORDINGS)
def test_no_note_while_hovering_and_no_leap_on_leaving(shared, start_on, name, platform):
    samples = read(shared, name)
    sound = sing(play(start_on(platform), samples))
    samples.append(Sample(samples[-1].time, 0, 0, 0, False))
    edges = np.flatnonzero(np.diff([False, *(sample.touch for sample in samples)]))
    times = [samples[edge].time for edge in edges]
    downs, lifts = times[::2], times[1::2]
    assert downs and all(ear.level(cut(sound, *stroke)) > -50 for stroke in zip(downs, lifts, strict=True))

    quiet_from = [0, *(lift + RELEASE_SECONDS for lift in lifts)]
    for start, end in zip(quiet_from, [*downs, len(sound) / ear.RATE], strict=True):
        assert np.abs(cut(sound, start, end)).max(initial=0) < 1e-3

    heard_at, hertz = ear.pitch_track(sound, floor=90)
    for lift in lifts:
        near = [s.x for s in samples if abs(s.time - lift) < RELEASE_SECONDS and (s.x or s.y)]
        lowest, highest = (ear.hz(45 + 36 * x) for x in (min(near), max(near)))
        tail = hertz[(heard_at > lift - 0.1) & (heard_at < lift + 0.1) & np.isfinite(hertz)]
        assert len(tail) and ear.cents(tail.min(), lowest) > -50 and ear.cents(tail.max(), highest) < 50


def test_calibrated_the_pen_that_peaks_at_44_percent_reaches_full_voice(shared, start_on):
    samples = read(shared, "uclogic-wp5540u.events")
    reports, devices = play(start_on("linux"), samples), load_patch("tablet", DRY).mapping.devices
    calibration = Calibration(devices)
    calibration.begin()
    for _, report in reports:
        calibration.apply(report)
    assert calibration.finish().startswith("Calibrated tablet.pressure.")
    peak, next_day = max(samples, key=lambda sample: sample.pressure), Calibration(devices)
    assert peak.pressure == pytest.approx(0.44, abs=0.005)

    def level_at_peak(change):
        sound = sing([(time, change(report)) for time, report in reports])
        return ear.level(cut(sound, peak.time - 0.02, peak.time + 0.02))

    full = level_at_peak(lambda report: report | {"tablet.pressure": float(report["tablet.pressure"] > 0)})
    assert level_at_peak(next_day.apply) == pytest.approx(full, abs=0.5)
    assert level_at_peak(dict) < full - 3
