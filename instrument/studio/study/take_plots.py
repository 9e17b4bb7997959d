"""The plots that only a take can give: what the hand and the voice were doing."""

import textwrap
from typing import Any

import numpy as np

from instrument.studio.study.findings import Findings
from instrument.studio.study.subject import TIME, Traces
from instrument.voice.dimensions import DIMENSIONS

_UNITS = {"share": "", "number": "", "note": "MIDI note"}


def draw_pen(figure: Any, found: Findings) -> None:
    pen = found.subject.pen
    path, *rows = figure.subplots(4, height_ratios=(5, 1, 1, 1))
    pressure = np.nan_to_num(pen["pressure"])
    path.plot(pen["x"], pen["y"], color="silver", linewidth=0.6, zorder=1)
    down = pressure > 0
    dots = path.scatter(pen["x"][down], pen["y"][down], 2 + 40 * pressure[down], pen[TIME][down], linewidth=0)
    dots.set_clim(0, found.subject.seconds)
    path.set(title="The pen's path: thicker is more pressure, and grey is in the air")
    path.set(xlabel="x", ylabel="y", xlim=(-0.01, 1.01), ylim=(-0.02, 1.02))
    figure.colorbar(dots, label="seconds", pad=0.01)
    for axes, name in zip(rows, ("x", "y", "pressure"), strict=True):
        axes.plot(pen[TIME], pen[name], drawstyle="steps-post")
        axes.set(ylabel=name, xlim=(0, found.subject.seconds))
        axes.tick_params(labelbottom=axes is rows[-1])
    rows[-1].set(xlabel="seconds")


def draw_dimensions(figure: Any, found: Findings) -> None:
    """Those that moved get a row each, and the rest a line of text."""
    traces = found.subject.dimensions
    names = [name for name in traces if name in DIMENSIONS and DIMENSIONS[name].rest is not None]
    # The first moments only glide from the resting values to the mapping's.
    settled = {name: traces[name][min(len(traces[name]) // 2, 20) :] for name in names}
    moving = [name for name in names if name in ("pitch", "volume") or np.ptp(settled[name]) > 1e-4]
    _draw_rows(figure, found, traces, moving, "Dimensions")
    still = ", ".join(f"{name}={settled[name][-1]:.3g}" for name in names if name not in moving)
    figure.supxlabel(textwrap.fill(f"Unchanged: {still}", 150), x=0.01, ha="left", size=8)


def draw_glottis(figure: Any, found: Findings) -> None:
    traces = found.subject.glottis
    _draw_rows(figure, found, traces, [name for name in traces if name != TIME], "Glottal parameters")


def _draw_rows(figure: Any, found: Findings, traces: Traces, names: list[str], title: str) -> None:
    figure.set_figheight(1.8 + 0.9 * len(names))
    rows = figure.subplots(len(names), sharex=True)
    for axes, name in zip(rows, names, strict=True):
        unit = _UNITS.get(DIMENSIONS[name].unit, DIMENSIONS[name].unit)
        axes.plot(traces[TIME], traces[name])
        axes.set_ylabel(f"{name}\n({unit})" if unit else name, rotation=0, ha="right", va="center")
    rows[0].set(title=title)
    rows[-1].set(xlabel="seconds", xlim=(0, found.subject.seconds))
    figure.align_ylabels()
