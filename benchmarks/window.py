"""How much the window costs: python -m benchmarks.window [SECONDS]

It opens the window at 1920 by 1080 and shows a made-up performance with a pen that never rests.
"""

import sys
import threading
import time

import numpy as np
import pygame

from instrument.stage.window.window import Window
from tests.instrument.stage.window.made_up import stage_at

SIZE = (1920, 1080)


def run(window, seconds):
    """Be the player's loop. Returns the time and the processor time of each call of `present`."""
    calls, end = [], time.perf_counter() + seconds
    while (now := time.perf_counter()) < end:
        before = time.thread_time()
        window.present()
        calls.append((time.perf_counter() - now, time.thread_time() - before))
        for event in pygame.event.get():
            window.handle(event)
        time.sleep(0.001)
    return np.array(calls).T


def wait_like_an_input(lateness, done):
    while not done.is_set():
        due = time.perf_counter() + 0.001
        time.sleep(0.001)
        lateness.append(time.perf_counter() - due)


def spread(seconds):
    return "median {:.2f}, 99% {:.2f}, worst {:.2f} ms".format(*np.percentile(seconds, (50, 99, 100)) * 1000)


def main(seconds):
    sys.setswitchinterval(0.0003)
    start, frames, lateness, done = time.perf_counter(), [], [], threading.Event()

    def show():
        frames.append(time.thread_time())
        return stage_at(time.perf_counter() - start)

    window = Window(show)
    pygame.display.set_mode(SIZE, pygame.RESIZABLE)
    run(window, 3)
    listener = threading.Thread(target=wait_like_an_input, args=(lateness, done))
    listener.start()
    frames_before, processor_before = len(frames), time.process_time()
    calls, presenting = run(window, seconds)
    load = (time.process_time() - processor_before) / seconds
    rate = (len(frames) - frames_before) / seconds
    painting = (frames[-1] - frames[frames_before]) / seconds
    done.set()
    listener.join()
    print(f"{pygame.display.get_driver()}, {pygame.display.get_window_size()}: {rate:.1f} frames a second")
    print(f"of a core: painting {painting:.0%}, presenting {presenting.sum() / seconds:.0%}", end=", ")
    print(f"all, with this script's two polling loops, {load:.0%}")
    print(f"present():             {spread(calls)}")
    print(f"another thread's wait: {spread(lateness)}")
    window.close()


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 5)
