"""Everything that plays in the soak, and what it plays."""

import math
import random
import time

import pygame
from pythonosc.udp_client import SimpleUDPClient

from tests.rig.browser import Browser
from tests.rig.hands import framed
from tests.rig.jack_server import JackServer, Meter
from tests.rig.processes import start, stop
from tests.rig.program import Handsong, environment
from tests.rig.senders import JackKeyboard, free_port
from tests.rig.x_server import XServer

STEP_SECONDS, PHRASE_SECONDS = 0.005, 8.0
PHRASES_A_PIECE = 5
SUSTAIN, MODULATION = 64, 1
NOTES = range(48, 72)

SET_LIST = """
format: 1
pieces:
  - {title: Plain, mapping: soak.yaml}
  - {title: Worded, mapping: soak.yaml, lyrics: Caro mio ben}
  - title: In harmony
    mapping: soak.yaml
    harmony: {scale: C major, voices: [{steps: 2, voice: alto}, {steps: -7, voice: bass}]}
"""
MAPPING = """
format: 1
extends: tablet
voice: %s
set: {reverb: 0}
devices: {piano: midi-keyboard, glove: glove, hand: {profile: camera, pictures: pictures}}
controls:
  pitch: [{from: tablet.x, range: [A2, A5]}, piano.note]
  volume: {combine: maximum, sources: [tablet.pressure, piano.velocity, glove.z]}
  bend: {from: glove.x, range: [-1, 1]}
  breathiness: {from: glove.index, smooth: 30 ms}
  vibrato: {from: piano.modulation, range: [0, 1]}
  tension: hand.x
"""


def film(photograph, folder):
    """Two seconds of a hand that sways."""
    folder.mkdir()
    for index in range(60):
        centre = 320 + 90 * math.sin(index * math.tau / 60), 240
        pygame.image.save(framed(photograph, centre), folder / f"{index:02}.jpg")


class Band:
    def __init__(self, stack, folder, photograph):
        self._stack, self._folder = stack, folder
        self.jack, x_server = stack.enter_context(JackServer(folder)), stack.enter_context(XServer(folder))
        self._start("before", "jack_metro", "-n", "before", "-b", "60")
        self._keyboard, port, out = stack.enter_context(JackKeyboard()), free_port(), free_port()
        self._start("osc", "oscdump", "-L", out)
        self._start("midi", "stdbuf", "-oL", "jack_midi_dump")
        film(photograph, folder / "pictures")
        self._mapping, self.saves, self.phrases = folder / "soak.yaml", 0, 0
        self._mapping.write_text(MAPPING % "tenor")
        (folder / "concert.yaml").write_text(SET_LIST)
        arguments = [
            *("play", folder / "concert.yaml", "--osc-port", port, "--device", "jack", "--block", 128),
            *(
                "--osc-out",
                out,
                "--midi-out",
                "midi-monitor",
                "--web",
                free_port(),
                "--web-host",
                "127.0.0.1",
            ),
        ]
        self.handsong = stack.enter_context(Handsong(folder, *arguments, servers=[self.jack, x_server]))
        self.handsong.wait_until(lambda: "Ready" in self.handsong.output and self._keyboard.is_heard(), "it")
        self._start("after", "jack_metro", "-n", "after", "-b", "60")
        self._area = x_server.area(self.handsong.wait_until(x_server.window, "the window"))
        self._pen, self._glove = x_server.pen, SimpleUDPClient("127.0.0.1", port)
        self._browser = stack.enter_context(Browser(self.handsong.output))
        self.meter = stack.enter_context(Meter(self.jack.rate))
        self.meter.listen()
        self._random, self._note = random.Random(0), 57

    def _start(self, name, *command):
        process = start([*map(str, command)], self._folder / f"{name}.log", env=environment(self.jack))
        self._stack.callback(stop, process)

    def count_received(self, name, text):
        with (self._folder / f"{name}.log").open() as lines:
            return sum(text in line for line in lines)

    def play_phrase(self):
        """The glove at 100 reports a second, the wheel at 50, and four notes a second.

        By turns the pen plays at 200 reports a second, or the browser at 25 over a loop of two layers.
        """
        self.phrases += 1
        if self.phrases % PHRASES_A_PIECE == 0:
            self._glove.send_message("/handsong/piece", self.phrases // PHRASES_A_PIECE % 3 + 1)
        steps, began = round(PHRASE_SECONDS / STEP_SECONDS), time.monotonic()
        save_at, is_looped = self._random.randrange(steps // 2), self.phrases % 2 == 0
        for step in range(steps):
            time.sleep(max(0.0, began + step * STEP_SECONDS - time.monotonic()))
            sway, pressure = 0.5 + 0.4 * math.sin(step / 90), max(0.0, 0.8 * math.sin(step / 40))
            if not is_looped:
                self._move_pen(sway, pressure)
            elif step % 8 == 0:
                self._browser.pen(sway, pressure)
            if is_looped and step in (100, 400, 500, 800):
                self._glove.send_message("/handsong/loop", "record")
            if step % 4 == 0:
                self._glove.send_message("/glove/position", [sway, 0.5, 0.5 * sway])
            elif step % 4 == 2:
                self._glove.send_message("/glove/fingers", [0.5 * sway] * 5)
                self._keyboard.control(MODULATION, round(127 * sway))
            if step % 50 == 0:
                self._play_note()
            if step == save_at:
                self.saves += 1
                self._mapping.write_text(MAPPING % ("tenor", "alto")[self.saves % 2])

    def let_go(self):
        self._move_pen(0.5, 0.0)
        self._browser.pen(0.5, 0.0)
        self._glove.send_message("/glove/position", [0.5, 0.5, 0.0])
        self._glove.send_message("/handsong/loop", "clear")
        self._keyboard.release(self._note)
        self._keyboard.control(SUSTAIN, 0)

    def repeat_releases(self):
        """Only what was sent before, and no all-notes-off. Twice, since these can be lost too."""
        for _ in range(2):
            for note in NOTES:
                self._keyboard.release(note)
            self._keyboard.control(SUSTAIN, 0)
            time.sleep(0.2)

    def _move_pen(self, across, pressure):
        left, top, width, height = self._area
        self._pen.move(left + width * across, top + height / 2, pressure)

    def _play_note(self):
        self._keyboard.release(self._note)
        self._keyboard.control(SUSTAIN, self._random.choice((0, 127)))
        self._note = self._random.choice(NOTES)
        self._keyboard.press(self._note)
