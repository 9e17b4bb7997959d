"""The whole live program in this process, with a window that nobody sees and a sound card turned by hand."""

import threading
from contextlib import ExitStack

import numpy as np
import pygame

from controllers import screen
from controllers.tablet.events import PenSample, post_pen
from instrument.cli.play import make_app
from instrument.patch.setup import LiveOptions, Setup
from instrument.stage.window.window import Window
from tests import ear
from tests.rig.processes import wait_until
from tests.rig.sound_system import MACOS, SoundSystem, Stream

OUTPUTS = [*MACOS, ("Core Audio", "Headphones", [2], None, 0.008)]


class Concert(ExitStack):
    def __init__(self, monkeypatch, capsys, mapping=None, setup=None, paints=False, **venue):
        super().__init__()
        monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
        monkeypatch.setenv("MIDO_BACKEND", "none")
        self.system, self._capsys, self._said, self._heard = SoundSystem(monkeypatch, OUTPUTS), capsys, "", []
        for step in ("start", "die"):
            monkeypatch.setattr(Stream, step, lambda _: None)
        monkeypatch.setattr("instrument.stage.audio.output._LOST_SECONDS", 60)
        if not paints:
            monkeypatch.setattr(Window, "_paint_frames", lambda _: None)
        self.app = self.enter_context(make_app(mapping, setup or Setup(), LiveOptions(**venue)))
        assert self.app.open_window()
        self.session, self.output = self.app.session, self.app.output
        self.app.begin()
        self.emit = self.app.equipment.devices._on_report

    @property
    def said(self):
        self._said += self._capsys.readouterr().out
        return self._said

    @property
    def scene(self):
        self.app.equipment.report_status()
        return self.app.window.scene()

    def listen(self, seconds=0.3):
        """The left channel, once all that has been asked for is read."""
        self.settle()
        first = len(self._heard)
        for _ in range(round(seconds * 100)):
            self.app.step()
            self.session._performance.driver.wait_for_backing()
            self._heard.append(self.output.engine.render(ear.RATE // 100))
        return np.concatenate(self._heard[first:])[:, 0].astype(float)

    def keep_ahead(self):
        """Stamps gestures a step ahead of the sound, as a running card does, so that no phoneme is late."""
        self.session._performance._clock = lambda engine: engine.frame / engine.rate + 0.01

    def peak(self, seconds=0.5):
        """Of the last 50 ms."""
        return np.abs(self.listen(seconds)[-ear.RATE // 20 :]).max()

    def note(self, seconds=0.6):
        """By Praat, in the second half."""
        sound = self.listen(seconds)
        return 69 + 12 * np.log2(ear.median_pitch(sound[len(sound) // 2 :]) / 440)

    def settle(self):
        for _ in range(3):  # one job may ask for another
            self.app.step()
            for worker in (self.app.opener.worker, self.app.loader.worker):
                done = threading.Event()
                worker.run(done.set)
                assert done.wait(60)
            self.app.step()
            self.app.equipment.devices.wait()
            self.app.step()

    def recording(self):
        return np.concatenate(self._heard)

    def wait_for(self, words):
        wait_until(lambda: self.app.step() or words in self.said, words, 60)

    def post(self, kind, **fields):
        pygame.event.post(pygame.event.Event(kind, **fields))
        self.settle()

    def press(self, *keys, mod=0):
        for key in keys:
            place = getattr(pygame, f"KSCAN_{key.upper()}", 0)
            typed = key if len(key) == 1 else ""
            self.post(pygame.KEYDOWN, key=pygame.key.key_code(key), scancode=place, mod=mod, unicode=typed)

    def lift(self, key):
        self.post(
            pygame.KEYUP, key=pygame.key.key_code(key), scancode=getattr(pygame, f"KSCAN_{key.upper()}")
        )

    def type(self, text):
        self.post(pygame.TEXTINPUT, text=text)

    def choose(self, name, typed):
        self.press("f10")
        self.tap(next(tab for tab in self.scene.menu.tabs if tab.name == name).area)
        self.type(typed)
        self.press("return")

    def drop(self, path):
        self.post(pygame.DROPFILE, file=str(path))

    def pen(self, x, y=0.5, pressure=0.8):
        width, height = screen.window_size()
        post_pen(PenSample(x * width, (1 - y) * height, pressure, touch=pressure > 0))
        self.app.step()

    def tap(self, area):
        """With the pen, in the middle of an area that is given in shares of the window."""
        x, y = pygame.FRect(area).center
        for pressure in (0.5, 0):
            self.pen(x, 1 - y, pressure)
        self.settle()
