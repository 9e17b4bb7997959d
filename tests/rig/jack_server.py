"""A JACK server on its dummy driver, and a recorder that keeps to the server's frame clock."""

import os
import re
import subprocess
from collections import Counter, deque

import numpy as np

from tests.rig.processes import check_running, start, stop, stopped_on_error, wait_until

SERVER_NAME = "handsong-test"  # always the same, because JACK remembers only eight names


class JackServer:
    """Runs inside a `with`. A process given `env` sees it as a sound card."""

    def __init__(self, folder, rate=48_000, block=128):
        self.rate, self.block = rate, block
        self.env = {"JACK_DEFAULT_SERVER": SERVER_NAME, "JACK_NO_START_SERVER": "1"}
        self._log = folder / "jackd.log"

    def __enter__(self):
        driver = ["-d", "dummy", "-r", str(self.rate), "-p", str(self.block)]
        env = os.environ | self.env | {"JACK_NO_AUDIO_RESERVATION": "1"}
        self.process = start(["jackd", "-n", SERVER_NAME, "-R", *driver], self._log, env=env)
        with stopped_on_error(self.process):
            wait_until(lambda: self._answers(env), "JACK to start")
        return self

    def __exit__(self, *_):
        stop(self.process)

    def _answers(self, env):
        answered = subprocess.run(["jack_lsp"], env=env, capture_output=True).returncode == 0
        check_running(self.process, self._log)
        return answered

    def late_cycles(self):
        """For each client, how many cycles it has failed to finish in time."""
        return Counter(re.findall(r"client = (.+?) was not finished", self._log.read_text(errors="replace")))

    def recorder(self):
        return Recorder(self.rate)


class Recorder:
    """Inside a `with`, `listen()` records what is sent to the left speaker. `now()` indexes `sound()`."""

    def __init__(self, rate):
        import jack  # late, because it raises where libjack is missing

        self.rate = rate
        self.dropouts = 0
        self._blocks = []
        self._client = jack.Client("recorder", servername=SERVER_NAME, no_start_server=True)
        self._port = self._client.inports.register("in")
        self._client.set_process_callback(self._keep_block)
        self._client.set_xrun_callback(self._count_dropout)

    def __enter__(self):
        self._client.activate()
        wait_until(lambda: self._blocks, "JACK's first cycle")
        return self

    def __exit__(self, *_):
        self._client.deactivate()
        self._client.close()

    def _keep_block(self, _frames):
        self._blocks.append((self._client.last_frame_time, self._port.get_array().copy()))

    def _count_dropout(self, _delay):
        self.dropouts += 1

    def players(self):
        """The ports that are connected to the left speaker."""
        return self._client.get_all_connections("system:playback_1")

    def listen(self):
        for port in wait_until(self.players, "a program to play through JACK"):
            self._client.connect(port, self._port)

    def now(self):
        """Seconds into the recording, by JACK's clock."""
        # JACK's own estimate runs on through a stall, and then steps back: keep to the frames played.
        frame, block = self._blocks[-1]
        return (
            min(self._since_start(self._client.frame_time), self._since_start(frame) + len(block)) / self.rate
        )

    def _since_start(self, frame):
        return (frame - self._blocks[0][0]) % 2**32

    def sound(self):
        """Every block at its own frame, so that a missed cycle leaves a gap and shifts nothing."""
        blocks = [(self._since_start(frame), block) for frame, block in self._blocks[:]]
        sound = np.zeros(max(first + len(block) for first, block in blocks), np.float32)
        for first, block in blocks:
            sound[first : first + len(block)] = block
        return sound


class Meter(Recorder):
    """Keeps only the last hundred blocks, so it can listen for hours."""

    def __init__(self, rate):
        super().__init__(rate)
        self._blocks = deque(maxlen=100)

    def peak(self):
        return max(np.abs(block).max() for _, block in self._blocks.copy())
