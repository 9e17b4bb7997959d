"""The plots that any sound gets."""

from typing import Any

import numpy as np

from instrument.studio.plots import draw_spectrogram
from instrument.studio.study.findings import Findings
from mappings.tuning.tuning import IN_TUNE_CENTS
from userfiles.units import to_hz

_MOST_LABELS = 28
_BLUE, _ORANGE, _GREEN = "#0072b2", "#d55e00", "#009e73"  # told apart with any colour vision


def draw_overview(figure: Any, found: Findings) -> None:
    pitch, level = figure.subplots(2, sharex=True, height_ratios=(3, 1))
    pitch.set(title="Pitch")
    if np.isfinite(found.pitch).any():
        low, high = np.nanmin(found.pitch) - 1, np.nanmax(found.pitch) + 1
        lines = found.targets.pitches[(found.targets.pitches >= low) & (found.targets.pitches <= high)]
        named = lines[:: len(lines) // _MOST_LABELS + 1]
        pitch.set_yticks(named, [f"{found.targets.name(line)}  {to_hz(line):.0f} Hz" for line in named])
        pitch.plot(found.times, found.pitch, color=_BLUE, label="pitch")
        held = np.array([(note.pitch, note.start, note.end) for note in found.notes]).reshape(-1, 3)
        pitch.hlines(*held.T, color=_ORANGE, linewidth=4, alpha=0.6, label="held notes")
        pitch.set(ylim=(low, high))
        pitch.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
    else:
        _say_empty(pitch, "No pitch was found")
    level.plot(found.times, found.level, color=_BLUE)
    top = found.level.max()
    level.set(title="Level", ylabel="dBFS", ylim=(top - 60, top + 5))
    level.set(xlabel="seconds", xlim=(0, found.subject.seconds))


def draw_intonation(figure: Any, found: Findings) -> None:
    in_order, by_pitch = figure.subplots(2, sharey=True)
    in_order.set(title=f"Intonation, note by note (the band is ±{IN_TUNE_CENTS} cents)")
    by_pitch.set(title="The same notes by pitch, with the median of each")
    if not found.notes:
        for axes in (in_order, by_pitch):
            _say_empty(axes, "No held note was found")
        return
    cents, targets = found.cents, found.targets
    colours = np.where(np.abs(cents) <= IN_TUNE_CENTS, _GREEN, _ORANGE)
    aimed = np.array([targets.nearest(note.pitch) for note in found.notes])
    order, size = np.arange(len(cents)), 45 if len(cents) < 100 else 10
    in_order.vlines(order, 0, cents, colors=colours, linewidth=1)
    in_order.scatter(order, cents, size, colours, zorder=3)
    _label(in_order, [f"{targets.name(note.pitch)}\n{note.start:.1f} s" for note in found.notes])
    pitches, places = np.unique(aimed, return_inverse=True)
    by_pitch.scatter(places, cents, size, colours, alpha=0.7, zorder=3)
    columns = np.arange(len(pitches))
    medians = [np.median(cents[places == column]) for column in columns]
    by_pitch.hlines(medians, columns - 0.25, columns + 0.25, color="black")
    _label(by_pitch, [targets.name(pitch) for pitch in pitches])
    reach = max(55, 1.1 * np.abs(cents).max())
    for axes in (in_order, by_pitch):
        axes.axhspan(-IN_TUNE_CENTS, IN_TUNE_CENTS, color=_GREEN, alpha=0.12, linewidth=0)
        axes.axhline(0, color="grey", linewidth=0.8)
        axes.set(ylabel="cents (sharp is up)", ylim=(-reach, reach))


def draw_vibrato(figure: Any, found: Findings) -> None:
    swing, rate, depth = figure.subplots(3, sharex=True)
    vibrato, summary = found.vibrato, found.summary
    depth.set(xlabel="seconds", xlim=(0, found.subject.seconds))
    if not np.isfinite(vibrato.rate).any():
        for axes, title in [(swing, "Vibrato"), (rate, "Rate"), (depth, "Depth")]:
            axes.set(title=title)
            _say_empty(axes, "No vibrato was found")
        return
    cents = np.where(np.isfinite(vibrato.rate), 100 * (found.pitch - vibrato.centre), np.nan)
    swing.plot(found.times, cents, color=_BLUE)
    swing.set(title="Vibrato: the pitch about its centre", ylabel="cents")
    rate.plot(found.times, vibrato.rate, color=_BLUE)
    rate.set(title=f"Rate: median {summary['vibrato_rate_hz']:.1f} Hz", ylabel="Hz")
    rate.set(ylim=(min(4, np.nanmin(vibrato.rate) - 0.5), max(8, np.nanmax(vibrato.rate) + 0.5)))
    depth.plot(found.times, vibrato.depth, color=_BLUE)
    depth.set(title=f"Depth: median ±{summary['vibrato_depth_cents']:.0f} cents", ylabel="cents to each side")
    depth.set(ylim=(0, 1.2 * np.nanmax(vibrato.depth)))


def draw_modulation(figure: Any, found: Findings) -> None:
    split, rows = found.modulation, figure.subplots(4, sharex=True)
    parts = [
        ("Amplitude", split.amplitude, "RMS of full scale", f"±{100 * split.amplitude.depth:.1f}%"),
        ("Frequency", split.frequency, "Hz", f"±{split.depth_cents:.0f} cents"),
    ]
    for (name, part, unit, depth), whole, swing in zip(parts, rows[::2], rows[1::2], strict=True):
        whole.plot(found.times, part.principal + part.modulation, color=_BLUE, alpha=0.5, label="measured")
        whole.plot(found.times, part.principal, color=_ORANGE, label="principal part")
        whole.set(title=name, ylabel=unit)
        swing.plot(found.times, part.modulation, color=_BLUE)
        size = f"{depth} at {split.rate_hz:.2f} Hz" if np.isfinite(split.rate_hz) else "no regular vibrato"
        swing.set(title=f"{name} modulation: {size}", ylabel=unit)
    rows[0].legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
    rows[-1].set(xlabel="seconds", xlim=(0, found.subject.seconds))


def draw_spectrum(figure: Any, found: Findings) -> None:
    axes = figure.subplots()
    draw_spectrogram(axes, found.subject.sound, found.subject.rate)
    axes.set(title="Spectrogram (40 ms Hann window)")
    axes.grid(visible=False)
    figure.colorbar(axes.images[0], label="dB from the strongest", pad=0.01)


def _label(axes: Any, labels: list[str]) -> None:
    stride = len(labels) // 18 + 1
    axes.set_xticks(range(0, len(labels), stride), labels[::stride])
    axes.set(xlim=(-0.7, len(labels) - 0.3))


def _say_empty(axes: Any, words: str) -> None:
    axes.text(0.5, 0.5, words, transform=axes.transAxes, ha="center", color="grey")
    axes.set(yticks=[])
    axes.grid(visible=False)
