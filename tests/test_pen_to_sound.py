"""Strokes of real pens go into a real X server, through `handsong play`, and out of a real JACK server."""

import time

import numpy as np
import parselmouth
import pytest
from scipy.stats import spearmanr

from tests.rig.program import Handsong
from tests.rig.strokes import read_stroke

pytestmark = pytest.mark.live

LEFT_NOTE, RIGHT_NOTE = 45, 81  # A2 and A5, the edges of the tablet mapping
RELEASE_SECONDS = 0.6
DELAYS_SECONDS = np.arange(0, 0.06, 0.002)
STEADY_VOICE = ["--set", "vibrato=0", "--set", "drift=0", "--set", "hoarseness=0", "--set", "reverb=0"]


class Performance:
    """A stroke, when each of its samples was sent, and the sound until its release has rung out."""

    def __init__(self, stroke, pen, area, recorder):
        self.times = np.array(pen.replay(stroke, area, recorder.now))
        time.sleep(RELEASE_SECONDS + 0.4)
        self.sound, self.rate = recorder.sound(), recorder.rate
        _, self.x, _, self.pressure, touch = np.array(stroke).T
        self.landed, self.lifted = self.times[touch == 1][[0, -1]]
        # Away from the note's two ends, where an ear's window would take in silence.
        self.singing = (self.times > self.landed + 0.08) & (self.times < self.lifted - 0.08)

    def between(self, start, end=None):
        return self.sound[round(start * self.rate) : end and round(end * self.rate)]

    def cents_off(self):
        """Praat's pitch against the pen's place, at the delay that fits best; NaN where it hears none."""
        pitch = parselmouth.Sound(self.sound, self.rate).to_pitch_ac(0.005, 90, pitch_ceiling=1000)
        hertz = np.vectorize(pitch.get_value_at_time)(self.times[self.singing] + DELAYS_SECONDS[:, None])
        wanted = LEFT_NOTE + (RIGHT_NOTE - LEFT_NOTE) * self.x[self.singing]
        cents = np.abs(100 * (69 + 12 * np.log2(hertz / 440) - wanted))
        return min(cents, key=np.nanmean)

    def levels_db(self):
        windows = (self.between(moment - 0.025, moment + 0.025) for moment in self.times[self.singing])
        return np.array([10 * np.log10(np.mean(window**2) + 1e-20) for window in windows])


def sound_check(pen, area, recorder, handsong):
    """Taps until the instrument answers, and lets that note die away."""
    left, top, width, height = area

    def tap_is_heard():
        for pressure in (0, 0.5, 0):
            pen.move(left + width / 2, top + height / 2, pressure)
            time.sleep(0.1)
        return recorder.sound().any()

    handsong.wait_until(tap_is_heard, "the first note")
    time.sleep(RELEASE_SECONDS)


def test_the_voice_follows_real_pens_and_is_silent_once_they_lift(tmp_path, shared, jack, x_server, pen):
    with (
        Handsong(tmp_path, "play", *STEADY_VOICE, servers=[jack, x_server]) as handsong,
        jack.recorder() as recorder,
    ):
        area = x_server.area(handsong.wait_until(x_server.window, "the window"))
        handsong.wait_until(recorder.players, "the audio stream")
        recorder.listen()
        sound_check(pen, area, recorder, handsong)
        # One stroke glides over 19 semitones; the other swells on one note.
        glide = Performance(read_stroke(shared, "wacom-intuos4-drag"), pen, area, recorder)
        swell = Performance(read_stroke(shared, "uclogic-wp5540u"), pen, area, recorder)
        handsong.interrupt()
    assert "Traceback" not in handsong.output

    # The glide reaches 25 cents in 10 ms, so a late report shows in it.
    assert np.mean(glide.cents_off() < 25) > 0.9
    assert np.mean(swell.cents_off() < 10) > 0.9

    levels, pressures = swell.levels_db(), swell.pressure[swell.singing]
    assert spearmanr(levels, pressures).statistic > 0.9
    assert np.median(levels[pressures > 0.4]) > np.median(levels[pressures < 0.15]) + 6
    assert np.median(glide.levels_db()) > np.median(levels) > -60

    for performance in (glide, swell):
        hovering = performance.between(performance.times[0], performance.landed - 0.005)
        afterwards = performance.between(performance.lifted + RELEASE_SECONDS)
        assert hovering.size and not hovering.any()
        assert afterwards.size and not afterwards.any()
