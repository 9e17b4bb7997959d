import os
import subprocess
import sys

CLOSE_IN_MID_BLOCK = """
import threading, time
import numpy as np
from instrument.stage.audio.pygame_audio import find_card

class SlowEngine:
    rate, is_rendering = 48_000, threading.Event()

    def render(self, frames):
        self.is_rendering.set()
        time.sleep(0.2)
        return np.zeros((frames, 2), np.float32)

stream = find_card(None, SlowEngine.rate).open(SlowEngine(), 128)
SlowEngine.is_rendering.wait()
stream.close()
"""


def test_closing_in_the_middle_of_a_block_does_not_hang():
    environment = os.environ | {"SDL_AUDIODRIVER": "dummy"}
    subprocess.run([sys.executable, "-c", CLOSE_IN_MID_BLOCK], env=environment, check=True, timeout=60)
