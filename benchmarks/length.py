"""Time and memory of a render, and of one ten times as long: python -m benchmarks.length [MINUTES]

Each render is a `handsong render` of its own. Times are processor time, less that of a two-second render.
The short ones run four times, before and after the long one, because a shared host's speed drifts.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROWS_A_SECOND = 100
RENDER = [sys.executable, "-c", "from instrument.cli.main import main; main()", "render"]


def strokes(seconds):
    for row in range(round(seconds * ROWS_A_SECOND) + 1):
        time = row / ROWS_A_SECOND
        yield (
            time,
            0.5 + 0.3 * math.sin(1.3 * time),
            0.5 + 0.2 * math.sin(2 * time),
            0.6 + 0.3 * math.sin(time),
        )


def score(folder, seconds):
    with (folder / "score.csv").open("w") as file:
        file.write("time,pitch,effort,volume\n")
        file.writelines(f"{t:.2f},{45 + 24 * x:.3f},{y:.3f},{z:.3f}\n" for t, x, y, z in strokes(seconds))
    return file.name


def take(folder, seconds):
    header = {
        "format": 1,
        "kind": "take",
        "setup": {},
        "instrument": {"mapping": "tablet", "files": tablet_files()},
    }
    with (folder / "pen.take").open("w") as file:
        print(json.dumps(header), file=file)
        for time, *axes in strokes(seconds):
            gestures = dict(zip(("tablet.x", "tablet.y", "tablet.pressure"), axes, strict=True))
            print(json.dumps({"time": time, "gestures": gestures}), file=file)
    return file.name


def tablet_files():
    """Asked of another process, because a child's peak memory starts from its parent's."""
    script = (
        "import json; from instrument.patch import Setup, load_patch;"
        "print(json.dumps(load_patch('tablet', Setup()).files.texts))"
    )
    return json.loads(subprocess.check_output([sys.executable, "-c", script]))


def song(folder, seconds):
    """Four parts with words, at two notes a second."""
    import mido

    music, words = mido.MidiFile(), ("sing", "the", "long", "night", "through")
    for channel, lowest in enumerate((67, 60, 53, 45)):
        track = music.add_track()
        for index in range(round(2 * seconds)):
            key = lowest + index * 5 % 9
            track.append(mido.MetaMessage("lyrics", text=f"{words[index % len(words)]} "))
            track.append(mido.Message("note_on", channel=channel, note=key))
            track.append(mido.Message("note_off", channel=channel, note=key, time=music.ticks_per_beat))
    music.save(folder / "song.mid")
    return folder / "song.mid"


def cost(write, folder, seconds):
    """Processor seconds, and megabytes at the peak."""
    process = subprocess.Popen(
        [*RENDER, write(folder, seconds), "-o", folder / "out.wav"], stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    (folder / "out.wav").unlink()
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def mean(costs):
    return [sum(column) / len(costs) for column in zip(*costs, strict=True)]


def main(minutes):
    print(f"{'':6}{minutes:10g} minutes{10 * minutes:12g} minutes   time ratio")
    with tempfile.TemporaryDirectory() as name:
        cost(score, Path(name), 2)  # compiles, if need be
        for write in (score, song, take):
            lengths = 2, 60 * minutes
            brief = [cost(write, Path(name), each) for each in lengths * 2]
            long = cost(write, Path(name), 600 * minutes)
            brief += [cost(write, Path(name), each) for each in lengths * 2]
            start, runs = mean(brief[::2])[0], (mean(brief[1::2]), long)
            cells = "".join(f"{seconds - start:9.1f} s{megabytes:5.0f} MB " for seconds, megabytes in runs)
            print(f"{write.__name__:6}{cells}{(runs[1][0] - start) / (runs[0][0] - start):8.1f}", flush=True)


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 5)
