"""`handsong study` writes plots and tables of a take or a recording."""

import math
import os
from pathlib import Path
from typing import Annotated

import typer

from instrument.cli import options
from instrument.cli.terminal import compile_engine, progress_bar, say
from instrument.patch.setup import Setup
from userfiles.errors import InputError


def study(
    source: Annotated[
        str, typer.Argument(metavar="TAKE_OR_SOUND", help="A take, or a recording of one voice.")
    ],
    output: Annotated[str, typer.Option("-o", "--output", metavar="DIR", help="The folder to write into.")],
    tuning: options.Tuning = None,
    keymap: options.Keymap = None,
    reference: options.Reference = None,
) -> None:
    """Plot and tabulate pitch, level, intonation and vibrato."""
    from instrument.studio.study.findings import measure
    from instrument.studio.study.folder import write_study
    from instrument.studio.study.subject import open_subject
    from instrument.takes import is_take

    if os.path.lexists(output) and not os.path.isdir(output):
        raise InputError("this is a file. Give -o a folder to write into.", output)
    path, setup = Path(source), Setup(tuning=tuning, keymap=keymap, reference=reference)
    if is_take(path):
        compile_engine(needed_by=[lambda: open_subject(path, setup)])
    with progress_bar(path.name, total=None):
        found = measure(open_subject(path, setup))
        written = write_study(found, Path(output))
    for line in _describe(found.summary):
        say(line)
    say(f"Wrote to {output}: {', '.join(written)}")


def _describe(summary: dict[str, float]) -> list[str]:
    if math.isnan(summary["median_pitch_hz"]):
        return ["No pitch was found: the sound is noise, silence, or outside 50 to 2000 Hz."]
    notes, error = summary["notes"], summary["median_error_cents"]
    rate, depth = summary["vibrato_rate_hz"], summary["vibrato_depth_cents"]
    return [
        f"Median pitch: {summary['median_pitch_hz']:.1f} Hz",
        f"Held notes: {notes}" + (f", with a median error of {error:.0f} cents" if notes else ""),
        "Vibrato: " + ("none" if math.isnan(rate) else f"{rate:.1f} Hz, {depth:.0f} cents to each side"),
    ]
