"""The fit beside the target, and the solution space of one operator."""

from pathlib import Path

import numpy as np

from instrument.patch.timbres.operators import PARAMETERS
from instrument.studio.analysis.harmonics import HarmonicFrames
from instrument.studio.match.fitting import spectral_error, steady_spectrum
from instrument.studio.match.problem import Array
from instrument.studio.match.space import solution_space
from instrument.studio.plots import picture

_RANGE_DB = 60
_TARGET, _FIT = "#6fa8dc", "#ffb347"


def draw_fit(path: Path, title: str, target: HarmonicFrames, fit: HarmonicFrames) -> None:
    wanted, found = steady_spectrum(target), steady_spectrum(fit)
    peak = wanted.max()
    count = max(8, 1 + np.flatnonzero(np.maximum(wanted, found) > peak / 200).max())
    numbers = np.arange(1, len(wanted[:count]) + 1)
    with picture(path, 12, 7) as figure:
        figure.set_layout_engine("none")  # fixed margins take half the time to draw
        margins = {"left": 0.06, "right": 0.98, "bottom": 0.08, "top": 0.89, "hspace": 0.35, "wspace": 0.16}
        (bars, errors), maps = figure.subplots(2, 2, gridspec_kw=margins)
        figure.suptitle(title)
        for spectrum, shift, colour, name in (
            (wanted, -0.2, _TARGET, "recording"),
            (found, 0.2, _FIT, "fit"),
        ):
            heights = _decibels(spectrum[:count] / peak) + _RANGE_DB
            bars.bar(numbers + shift, heights, 0.4, -_RANGE_DB, color=colour, label=name)
        bars.set(title="The steady part", xlabel="harmonic", ylabel="dB", ylim=(-_RANGE_DB, 3))
        bars.locator_params("x", integer=True)
        bars.legend(loc="upper right")
        by_frame = spectral_error(target.amplitudes, fit.amplitudes)
        errors.plot(target.times, by_frame, color=_FIT)
        errors.axvspan(*target.times[target.steady][[0, -1]], color=_TARGET, alpha=0.15, linewidth=0)
        errors.set(title="Relative spectral error (the steady part is shaded)", xlabel="seconds")
        errors.set_ylim(0, max(0.2, 1.2 * by_frame[target.steady].max()))
        for axes, frames, name in zip(maps, (target, fit), ("Recording", "Fit"), strict=True):
            levels = _decibels(frames.amplitudes[:, :count].T / target.amplitudes.max())
            extent = 0, frames.times[-1], 0.5, len(levels) + 0.5
            look = {"origin": "lower", "aspect": "auto", "cmap": "magma", "interpolation": "none"}
            axes.imshow(levels, extent=extent, vmin=-_RANGE_DB, vmax=0, **look)
            axes.set(title=f"{name}, over {_RANGE_DB} dB", xlabel="seconds", ylabel="harmonic")
            axes.locator_params("y", integer=True)


def draw_space(path: Path, name: str, model: str, target: HarmonicFrames) -> None:
    space = solution_space(model, steady_spectrum(target))
    names, best, least = PARAMETERS[model], space.best, np.nanmin(space.errors)
    place = ", ".join(f"{key} {value:.3g}" for key, value in zip(names[1:], best[1:], strict=True))
    with picture(path, 8, 6) as figure:
        figure.set_layout_engine("none")
        axes = figure.subplots()
        axes.set_title(
            f"One {model.upper()} operator on {name}\nLeast error {least:.3f}: {place}", fontsize=11, pad=12
        )
        axes.set_xlabel(names[3])
        if model == "fm":
            axes.plot(space.operators[:, 3], space.errors, color=_TARGET)
            axes.plot(best[3], least, "o", color=_FIT)
            axes.set(ylabel="relative spectral error", ylim=(0, 1))
            return
        across, up = space.operators[..., 3], space.operators[..., 4]
        bands = axes.contourf(across, up, space.errors, np.linspace(0, 1, 21), cmap="viridis_r")
        figure.colorbar(bands, label="relative spectral error", ticks=np.linspace(0, 1, 6))
        axes.plot(*best[3:], "x", color="red", markersize=10)
        axes.set_ylabel(names[4])
        if model == "afm":
            axes.set_yscale("log", base=2)
            axes.yaxis.set_major_formatter("{x:g}")


def _decibels(amplitudes: Array) -> Array:
    return np.asarray(20 * np.log10(np.maximum(amplitudes, 10 ** (-_RANGE_DB / 20))))
