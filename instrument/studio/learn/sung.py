"""What is measured of a sung vowel, in the same way whether a person or the engine sang it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import signal

from instrument.studio.analysis.frames import STEP_S, Series
from instrument.studio.analysis.harmonics import HarmonicFrames, harmonic_frames
from instrument.studio.analysis.note import RecordedNote
from instrument.studio.analysis.pitch import to_notes
from instrument.studio.analysis.vibrato import track_vibrato
from instrument.voice.sources.partial_frames import NOISE_BANDS_HZ
from userfiles.errors import InputError
from userfiles.units import to_note

COMPARED_HZ, TOP_HZ = 4_500.0, 9_000.0

_LONGEST_S, _HIGHEST_HZ = 3.0, 1_500.0
_WEIGHT_ABOVE = 0.3  # above COMPARED_HZ, harmonics say more of the microphone than of the vowel
_EMPTY_DB = 85.0  # under the strongest harmonic: a codec or a low sample rate has left nothing there
_BREATH_BANDS = np.isin(NOISE_BANDS_HZ, (1_000, 2_000, 4_000))
# How each band of air lies in the octaves around 2, 4, 8 and 16 kHz.
_AIR_BANDS = np.array([[0.5, 0.5, 0, 0], [0, 0.5, 0.5, 0], [0, 0, 0.5, 0.5]])
_DULLING_FROM_DB, _DULLING_TO_DB, _FEWEST_SOFT_FRAMES = -4.0, -15.0, 3
_BRIGHT_HZ = 1_500.0
_WAVER_HZ = 4.5
_STEADIEST_HARMONICS = 2.3
_PERIODS = 12  # in a window that parts the harmonics cleanly
_LAG_REACH = 0.12  # of a period


@dataclass(frozen=True, eq=False)
class Sung:
    """The measurements of one sung vowel."""

    note: RecordedNote
    level_db: Series
    """Of each harmonic, from the first."""
    noise_db: float
    """From 0.7 to 5.6 kHz, against the harmonics there."""
    jitter: float
    shimmer: float
    """Both are the mean change from one period to the next, as a share."""
    air_db: Series
    """The noise in each of a voice's three bands of air, against the whole."""
    dulling: float | None
    """The dB of brightness that it loses for each dB of level, if its level moves enough to tell."""

    @cached_property
    def pitch(self) -> float:
        return to_note(self.note.f0_hz)

    @property
    def hz(self) -> Series:
        return self.note.f0_hz * np.arange(1.0, len(self.level_db) + 1)

    @cached_property
    def total_db(self) -> Series:
        """Of each harmonic with the noise around it, which is what fills a valley between two formants."""
        start, end = (round(time * self.note.rate) for time in self.note.steady)
        return 10 * np.log10(self.power_of(self.note.samples[start:end], self.note.rate))

    def power_of(self, sound: np.ndarray, rate: int) -> Series:
        """All of a sound's power that is nearer to each of this note's harmonics than to the others."""
        size = min(round(_PERIODS * rate / self.note.f0_hz), len(sound))
        hz, density = signal.welch(sound.astype(float), rate, "blackmanharris", size, 2 * size // 3)
        power = np.bincount(np.rint(hz / self.note.f0_hz).astype(int), density * hz[1])
        return np.asarray(power[1 : len(self.level_db) + 1] + 1e-20)

    @cached_property
    def weights(self) -> Series:
        is_there = self.level_db > self.level_db.max() - _EMPTY_DB
        return np.asarray(np.where(self.hz <= COMPARED_HZ, 1.0, _WEIGHT_ABOVE) * np.where(is_there, 1.0, 0.1))

    def spread_db(self, difference_db: Series) -> float:
        """The standard deviation over the harmonics up to COMPARED_HZ."""
        return float(np.std(difference_db[self.hz[: len(difference_db)] <= COMPARED_HZ]))

    @cached_property
    def vibrato(self) -> tuple[float, float] | None:
        """Its peak depth in semitones and its rate."""
        start, end = (round(time / STEP_S) for time in self.note.steady)
        found = track_vibrato(to_notes(self.note.hz[start : end + 1]))
        share = np.isfinite(found.rate).mean()
        rate = float(np.nanmedian(found.rate)) if share else 0.0
        # An unsteady note wavers slowly for a while, which is no vibrato.
        if share < (0.4 if rate > _WAVER_HZ else 0.8):
            return None
        return float(np.nanmedian(found.depth)) / 100, rate


def check_held(note: RecordedNote) -> None:
    if note.is_struck:
        raise InputError(
            "the note dies away as if struck, and a vowel must be held. Sing it at an even level, "
            "or give a struck note alone, with no vowel."
        )
    if note.f0_hz > _HIGHEST_HZ:
        raise InputError(
            f"at {note.f0_hz:.0f} Hz the note has too few harmonics to show a vowel. "
            f"Sing it below {_HIGHEST_HZ:.0f} Hz."
        )


def measure(note: RecordedNote) -> Sung:
    whole, note = note, _middle(note)
    frames = harmonic_frames(note, top_hz=TOP_HZ, most=round(TOP_HZ / note.f0_hz) + 1)
    power = np.mean(frames.amplitudes[frames.steady] ** 2, axis=0) / 2
    hz = note.f0_hz * np.arange(1, len(power) + 1)
    # The median leaves out a click.
    noise = np.median(np.sum(frames.noise[frames.steady][:, _BREATH_BANDS] ** 2, axis=1))
    noise_db = 10 * np.log10((noise + 1e-20) / (power[(hz > 707) & (hz < 5_657)].sum() + 1e-20))
    octaves = np.median(frames.noise[frames.steady][:, -_AIR_BANDS.shape[1] :] ** 2, axis=0)
    air_db = _AIR_BANDS @ (10 * np.log10(octaves / power.sum() + 1e-20))
    dulling = _dulling(frames if whole is note else harmonic_frames(whole, top_hz=TOP_HZ), note.f0_hz)
    return Sung(note, 10 * np.log10(power + 1e-20), float(noise_db), *_perturbations(note), air_db, dulling)


def brightness_db(power: Series, f0_hz: float) -> Series:
    """Of the harmonics along the last axis."""
    hz = f0_hz * np.arange(1, power.shape[-1] + 1)
    bright = power[..., (hz > _BRIGHT_HZ) & (hz < COMPARED_HZ)].sum(axis=-1)
    return np.asarray(10 * np.log10((bright + 1e-20) / (power.sum(axis=-1) + 1e-20)))


def _dulling(frames: HarmonicFrames, f0_hz: float) -> float | None:
    power = frames.amplitudes**2
    level_db = 10 * np.log10(power.sum(axis=1) / power.sum(axis=1).max() + 1e-20)
    is_clear = level_db > _DULLING_TO_DB
    if np.sum(is_clear & (level_db < _DULLING_FROM_DB)) < _FEWEST_SOFT_FRAMES:
        return None
    return float(np.polyfit(level_db[is_clear], brightness_db(power[is_clear], f0_hz), 1)[0])


def _middle(note: RecordedNote) -> RecordedNote:
    start, end = note.steady
    if end - start <= _LONGEST_S:
        return note
    first = round((start + end - _LONGEST_S) / 2 * note.rate)
    samples = note.samples[first : first + round(_LONGEST_S * note.rate)]
    cut = replace(note, samples=samples, steady=(0.05, _LONGEST_S - 0.05))
    return replace(cut, f0_hz=float(np.exp(np.mean(np.log(cut.hz)))))


def _perturbations(note: RecordedNote) -> tuple[float, float]:
    """Jitter and shimmer. Each period ends where its own shape comes round again."""
    # Breath rings in the formants, and would pass for roughness. The lowest harmonics have little of it.
    lowest = signal.butter(6, _STEADIEST_HARMONICS * note.f0_hz, fs=note.rate, output="sos")
    sound, (at, end) = (
        signal.sosfiltfilt(lowest, note.samples.astype(float)),
        (time * note.rate for time in note.steady),
    )
    periods, sizes = [], []
    while True:
        start = round(at)
        length = round(note.rate / note.hz[min(round(at / note.rate / STEP_S), len(note.hz) - 1)])
        reach = max(round(_LAG_REACH * length), 2)
        if start + 2 * length + reach > min(end + length, len(sound)):
            break
        cycle, after = sound[start : start + length], sound[start + length - reach :][: length + 2 * reach]
        match = np.correlate(after, cycle) / np.sqrt(np.correlate(after**2, np.ones(length)) + 1e-20)
        best = int(match[1:-1].argmax()) + 1
        left, top, right = match[best - 1 : best + 2]
        shift = np.clip(0.5 * (right - left) / max(2 * top - left - right, 1e-20), -1, 1)
        periods.append(length - reach + best + shift)
        sizes.append(np.std(cycle) + 1e-10)  # breath moves a peak far more
        at += periods[-1]
    return _usual_change(periods), _usual_change(sizes)


def _usual_change(values: list[float]) -> float:
    if len(values) < 3:
        return 0.0
    changes = np.abs(np.diff(np.log(values)))
    return float(np.mean(np.minimum(changes, 4 * np.median(changes))))  # a click counts for little
