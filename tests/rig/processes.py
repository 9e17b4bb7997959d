"""Waiting for, and ending, the processes that a test starts."""

import subprocess
import time
from contextlib import contextmanager


def wait_until(condition, what, seconds=20):
    """The first true value of `condition()`. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.01)
    return value


def check_running(process, log):
    if process.poll() is not None:
        raise RuntimeError(f"{process.args} ended with {process.returncode}:\n{log.read_text()}")


def start(command, log, **options):
    with log.open("w") as output:
        return subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.STDOUT, **options
        )


@contextmanager
def stopped_on_error(process):
    try:
        yield
    except BaseException:
        stop(process)
        raise


def stop(process):
    process.terminate()
    try:
        process.wait(5)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
