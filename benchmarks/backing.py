"""How soon a 30-minute backing track starts, and how much memory it adds.

python -m benchmarks.backing [FOLDER]    FOLDER keeps the four tracks, which take minutes to encode
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile

from instrument.patch.backing import load_backing
from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import Setup
from instrument.playing.driver import EngineDriver
from instrument.voice.engine import Engine

FILE_RATE, RATE, SECONDS = 44_100, 48_000, 1_799


def write_track(path: Path) -> None:
    """A chord and some noise, so that the encoders have work to do."""
    moments = np.arange(FILE_RATE)[:, None] / FILE_RATE
    chord = sum(0.1 * np.sin(2 * np.pi * hz * moments) for hz in (220, 277, 330))
    noise = np.random.default_rng(0)
    with soundfile.SoundFile(path, "w", FILE_RATE, 2) as file:
        for _ in range(SECONDS):
            file.write(chord + noise.normal(0, 0.01, (FILE_RATE, 2)))


def peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 976.5625
    )


def measure(path: Path) -> None:
    """Loads the track into a running engine, and then plays all of it as fast as it can be read."""
    engine = Engine(RATE)
    driver = EngineDriver(engine, load_plain_patch(Setup()))
    engine.render(RATE)
    before, began = peak_mb(), time.perf_counter()
    backing = load_backing(path)
    backing.fit(RATE)
    loaded = time.perf_counter()
    driver.play_backing(engine.frame / RATE, backing)
    called = time.perf_counter()
    assert engine.render(128).any()
    heard, processor = time.perf_counter(), time.process_time()
    for _ in range(SECONDS - 1):
        driver.wait_for_backing()
        assert engine.render(RATE).reshape(-1, 64).any(axis=1).all(), "the track has a gap"
    print(
        f"{path.suffix:6} starts in {heard - began:.2f} s, of which play_backing takes "
        f"{1e3 * (called - loaded):.1f} ms; adds {peak_mb() - before:.0f} MB; "
        f"takes {(time.process_time() - processor) / SECONDS:.1%} of a core"
    )


def main(folder: Path) -> None:
    for suffix in ("wav", "flac", "ogg", "mp3"):
        if not (path := folder / f"track.{suffix}").exists():
            write_track(path)
        subprocess.run([sys.executable, "-P", __file__, path], check=True)  # each has a peak of its own


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        given = Path(sys.argv[1] if sys.argv[1:] else scratch)
        measure(given) if given.is_file() else main(given)
