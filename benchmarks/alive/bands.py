"""How strong, and how periodic, the top of a voice is."""

import numpy as np
from scipy import signal

from tests import ear

BANDS_HZ = [(2_000, 4_000), (4_000, 8_000), (8_000, 14_000)]
FRAME = ear.RATE // 50
LOUD_DB = -12  # against the loudest frame
LAG_SLACK = 0.05


def band_measures(sound):
    """Each band's periodicity, then each band's level in dB of the whole, over the loud, pitched frames.

    Periodicity is the best normalized correlation of 20 ms with itself about one period later.
    """
    times, hz = ear.pitch_track(sound)
    is_inside = np.isfinite(hz) & (times > 0.02) & (times < len(sound) / ear.RATE - 0.04)
    starts, periods = (times[is_inside] * ear.RATE).astype(int) - FRAME // 2, ear.RATE / hz[is_inside]
    powers = np.array([np.sum(sound[start : start + FRAME] ** 2) for start in starts])
    loud = np.flatnonzero(ear.db(powers / powers.max()) > LOUD_DB)[::2]
    periodicities, levels = [], []
    for edges in BANDS_HZ:
        band = signal.sosfiltfilt(signal.butter(6, edges, "bandpass", fs=ear.RATE, output="sos"), sound)
        periodicities.append(np.mean([_periodicity(band, starts[each], periods[each]) for each in loud]))
        power = sum(np.sum(band[start : start + FRAME] ** 2) for start in starts[loud])
        levels.append(ear.db(power / powers[loud].sum()))
    return np.array([*periodicities, *levels])


def _periodicity(band, start, period):
    first, last = start + int(period * (1 - LAG_SLACK)), start + int(period * (1 + LAG_SLACK)) + 1
    now, later = band[start : start + FRAME], band[first : last + FRAME]
    energies = np.convolve(later**2, np.ones(FRAME), "valid")
    return np.max(np.correlate(later, now, "valid") / np.sqrt(energies * (now @ now) + 1e-30))
