"""A concert's length of play through JACK: python -m benchmarks.soak PHOTOGRAPH [--minutes 30]

A pen, a browser, an OSC glove, a MIDI keyboard and a camera, which sees the hand in PHOTOGRAPH, play a set
list at 128 frames, with loops, a harmony, both outputs and the window, while the mapping is saved again and
again. After each phrase they all let go, and the sound must become digital silence.
JACK's log names each client that was late for a cycle, so idle ones show what the computer itself drops.
JACK wakes its clients in the order that they joined, so one joins before Handsong and one after it.
A dropped cycle takes its MIDI messages with it, so where a rest is not silent the releases are sent again.
"""

import argparse
import os
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from benchmarks.band import Band
from instrument.takes.history import KEPT_SECONDS
from tests.rig.senders import MIDI_THROUGH_JACK

REST_SECONDS = 1.5
SETTLED_SECONDS = KEPT_SECONDS + 60


def usage(pid):
    """Megabytes in memory, and seconds of processor time."""
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    ticks, pages = int(fields[11]) + int(fields[12]), int(fields[21])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6, ticks / os.sysconf("SC_CLK_TCK")


def growth(memory):
    """Once the ten minutes that F6 keeps are full, nothing should grow."""
    settled = [(seconds / 60, size) for seconds, size in memory if seconds > SETTLED_SECONDS]
    if len(settled) < 10:
        return f"not judged: the history fills for the first {SETTLED_SECONDS / 60:.0f} minutes"
    slope = np.polyfit(*np.transpose(settled), 1)[0]
    return f"{slope:+.2f} MB a minute from minute {SETTLED_SECONDS / 60:.0f}, at {settled[0][1]:.0f} MB"


def lateness(late):
    return f"Handsong {late['Handsong']}, idle clients {late['before']} before it and {late['after']} after"


def soak(band, minutes):
    """Prints the table, and tells whether every phrase sounded and ended."""
    pid, began = band.handsong.process.pid, time.monotonic()
    late_before, told_before = band.jack.late_cycles(), band.meter.dropouts
    (first_size, used_before), own_before = usage(pid), time.process_time()
    memory, repeated, stuck, mute, seconds, next_line = [], 0, 0, 0, 0.0, 0.0
    while seconds < 60 * minutes:
        band.play_phrase()
        mute += band.meter.peak() < 0.001
        band.let_go()
        time.sleep(REST_SECONDS)
        if band.meter.peak() > 0:
            repeated += 1
            band.repeat_releases()
            time.sleep(REST_SECONDS)
            stuck += band.meter.peak() > 0
        band.handsong.wait_until(lambda: True, "a sign of life")
        seconds = time.monotonic() - began
        memory.append((seconds, usage(pid)[0]))
        if seconds >= next_line:
            next_line += 180
            late = band.jack.late_cycles() - late_before
            counts = f"late: {lateness(late)}; repeated {repeated}, stuck {stuck}"
            print(f"{seconds / 60:4.1f} min: {counts}, {memory[-1][1]:.0f} MB", flush=True)
    late, output = band.jack.late_cycles() - late_before, band.handsong.output
    loads = (usage(pid)[1] - used_before) / seconds, (time.process_time() - own_before) / seconds
    sent, layered, harmonized = (band.count_received("osc", each) for each in ("/", "/layer", "/harmony"))
    begun, ended = (band.count_received("midi", each) for each in ("note on", "note off"))
    table = {
        "Played": f"{seconds / 60:.1f} minutes, {seconds * band.jack.rate / band.jack.block:,.0f} cycles",
        "Cycles late": lateness(late),
        "Dropouts, any cause": band.meter.dropouts - told_before,
        "Releases repeated": f"in {repeated} of {len(memory)} rests",
        "Stuck after that": stuck,
        "Silent phrases": mute,
        "Reloads": f"{output.count('Reloaded')} of {band.saves} saves",
        "OSC out": f"{sent:,} messages, {layered:,} of loops and {harmonized:,} of the harmony",
        "MPE out": f"{begun:,} notes begun, {ended:,} ended",
        "Failures told": output.count("failed"),
        "Memory": f"{first_size:.0f} MB at the start, {memory[-1][1]:.0f} MB at the end",
        "Memory's growth": growth(memory),
        "Share of a core": f"Handsong {loads[0]:.0%}, this benchmark {loads[1]:.0%}",
    }
    for name, value in table.items():
        print(f"{name:20} {value}")
    return not (stuck or mute or "failed" in output)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=30)
    parser.add_argument("photograph", type=Path)
    given = parser.parse_args()
    sys.setswitchinterval(0.0003)  # this process is a JACK client too, and must not be the late one
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        os.environ.update(MIDI_THROUGH_JACK, HANDSONG_CONFIG_DIR=str(folder))
        return soak(Band(stack, folder, given.photograph), max(given.minutes, 0.1))


if __name__ == "__main__":
    sys.exit(not main())
