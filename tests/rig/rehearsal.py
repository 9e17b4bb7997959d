"""A performance driven by hand, on the engine's own clock: no audio device, no window."""

from types import SimpleNamespace

import numpy as np

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.playing.singers import Singers
from instrument.stage.performance import Performance
from instrument.stage.recent_gestures import RecentGestures
from instrument.takes.recorder import Recorder
from instrument.voice.engine import Engine
from tests import ear

PAD = """\
format: 1
devices: {pad: tablet}
set: {drift: 0}
controls:
  pitch: {from: pad.x, range: [A2, A4]}
  volume: pad.pressure
"""
A3_DOWN = {"pad.x": 0.5, "pad.y": 0.25, "pad.pressure": 0.8}


class Rehearsal:
    """A report is stamped `lead` seconds ahead of the sound."""

    def __init__(self, mapping, setup=None, lead=0.0, notify_of_takes=None):
        setup, self.lead = setup or Setup(), lead
        self.patch, self.engine = load_patch(mapping, setup), Engine(ear.RATE, setup.seed)
        self.recorder = notify_of_takes and Recorder(self.patch, setup, notify_of_takes)
        self.performance = Performance(self.patch, self.engine, self._clock, self.recorder)
        self._heard = []
        self._trail = RecentGestures(self.patch.mapping)
        self.performance.listeners.append(self._trail.on_event)

    def _clock(self, engine):
        return engine.frame / engine.rate + self.lead

    def listen(self, seconds, block=480):
        """The left channel."""
        first = len(self._heard)
        for _ in range(round(seconds * self.engine.rate / block)):
            self.performance.advance()
            self._heard.append(self.engine.render(block))
        return np.concatenate(self._heard[first:])[:, 0].astype(float)

    def play(self, report, seconds, block=480):
        self.performance.emit(report)
        return self.listen(seconds, block)

    def settled(self, report, seconds=0.4):
        """The second half of what sounds after a report."""
        sound = self.play(report, seconds)
        return sound[len(sound) // 2 :]

    def last_peak(self):
        """Of the last five blocks, in either channel."""
        return np.abs(self._heard[-5:]).max()

    def recording(self):
        """Both channels, from the start."""
        return np.concatenate(self._heard)

    def trail(self):
        return self._trail.trail(self.performance.time)

    def frame(self):
        """What a session's snapshot would show."""
        singers, voice = self.performance.chain.link(Singers), self.performance.driver.voice_name
        return SimpleNamespace(
            scope=self.engine.scope(), view=singers.view(), lyrics=singers.lyrics(), voice=voice
        )
