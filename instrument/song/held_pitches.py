"""Finds the notes within a bent note, such as a slide that was saved as MIDI."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from instrument.song.song import WrittenNote

_STEP_S = 0.01
_WINDOW = 21  # steps: longer than a scoop rests, and about one cycle of vibrato
_STEADY, _ANOTHER_NOTE = 0.15, 0.7  # in semitones


def held_pitches(note: WrittenNote) -> list[tuple[float, float, float]]:
    """The start, end and key of each pitch that it rests on. Vibrato, a scoop or a fall makes none."""
    times = np.arange(note.start, note.end, _STEP_S) if note.bends else np.empty(0)
    if len(times) < _WINDOW:
        return [(note.start, note.end, note.key)]
    moments, semitones = np.array([(-np.inf, 0.0), *note.bends]).T
    bend = centre = semitones[np.searchsorted(moments, times, side="right") - 1]
    for _ in range(2):  # once leaves too much of a wide vibrato
        centre = sliding_window_view(np.pad(centre, _WINDOW // 2, "reflect"), _WINDOW).mean(axis=1)
    plain, smoothed = sliding_window_view(bend, _WINDOW), sliding_window_view(centre, _WINDOW)
    is_plain = np.ptp(plain, axis=1) < _STEADY
    levels = np.where(is_plain, plain.mean(axis=1), smoothed.mean(axis=1))
    held: list[list[float]] = []
    for index in np.flatnonzero(is_plain | (np.ptp(smoothed, axis=1) < _STEADY)):
        start, end, level = float(times[index]), float(times[index + _WINDOW - 1]), float(levels[index])
        if held and (abs(level - held[-1][2]) < _ANOTHER_NOTE or round(level) == round(held[-1][2])):
            held[-1][1] = end
            continue
        if held:
            held[-1][1] = min(held[-1][1], start)
        held.append([start, end, level])
    held = held or [[0.0, 0.0, 0.0]]
    held[0][0], held[-1][1] = note.start, note.end
    return [(start, end, note.key + round(level)) for start, end, level in held]
