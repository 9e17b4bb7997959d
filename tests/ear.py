"""Measures of sound, by Praat and scipy, that owe nothing to the engine."""

import numpy as np
import parselmouth
from parselmouth.praat import call
from scipy import signal

from instrument import Singer

RATE = 48_000
STEADY = {"volume": 0.8, "drift": 0, "vibrato": 0, "breathiness": 0, "hoarseness": 0}


def hz(note):
    return 440 * 2 ** ((note - 69) / 12)


def cents(frequency, reference):
    return 1200 * np.log2(frequency / reference)


def db(power):
    return 10 * np.log10(power + 1e-30)


def cut(sound, start, end):
    return sound[round(start * RATE) : round(end * RATE)].astype(float)


def level(sound):
    return db(np.mean(np.square(sound, dtype=float)))


def held(voice="tenor", seconds=1.0, rate=RATE, options=None, **dimensions):
    """The left channel of a steady note, after its attack."""
    singer = Singer(voice, rate=rate, **(options or {}))
    singer.set(**STEADY | dimensions)
    singer.render(rate * 3 // 10)
    return singer.render(round(seconds * rate))[:, 0].astype(float)


def glide(voice, low, high, seconds=4.0, options=None, **dimensions):
    singer = Singer(voice, **(options or {}))
    singer.set(**STEADY | dimensions, pitch=low)
    singer.render(RATE // 5)
    blocks = []
    for pitch in np.linspace(low, high, round(seconds * RATE / 240)):
        singer.set(pitch=pitch)
        blocks.append(singer.render(240)[:, 0])
    return np.concatenate(blocks).astype(float)


def spectrum(sound, rate=RATE):
    """Frequencies and power, through a window whose side lobes lie 140 dB down."""
    power = np.abs(np.fft.rfft(sound * signal.windows.kaiser(len(sound), 18))) ** 2
    return np.fft.rfftfreq(len(sound), 1 / rate), power


def band_share(sound, low, high, rate=RATE):
    frequencies, power = spectrum(sound, rate)
    return db(power[(frequencies >= low) & (frequencies < high)].sum() / power.sum())


def harmonics(sound, f0, count, rate=RATE):
    frequencies, power = spectrum(sound, rate)
    return np.array([db(power[np.abs(frequencies - k * f0) < f0 / 4].sum()) for k in range(1, count + 1)])


def between_harmonics(sound, f0, rate=RATE):
    frequencies, power = spectrum(sound, rate)
    away = np.abs(frequencies - f0 * np.round(frequencies / f0)) > 8 * rate / len(sound)
    return db(power[away].sum() / power.sum())


def exact_frequency(sound, near, rate=RATE):
    """The centre of the spectral line near a frequency."""
    frequencies, power = spectrum(sound, rate)
    line = np.abs(frequencies - near) < near / 4
    return np.average(frequencies[line], weights=power[line])


def peak_near(sound, frequency, rate=RATE):
    """The highest peak of the long-term spectrum within a quarter of a frequency."""
    frequencies, power = signal.welch(sound, rate, nperseg=rate // 25, nfft=rate // 4)
    peaks = signal.find_peaks(power)[0]
    near = peaks[np.abs(frequencies[peaks] / frequency - 1) < 0.25]
    return frequencies[near][np.argmax(power[near])]


def pitch_track(sound, rate=RATE, floor=60, ceiling=1200):
    """Times, and hertz or NaN."""
    track = parselmouth.Sound(sound, rate).to_pitch_ac(0.005, floor, pitch_ceiling=ceiling)
    frequencies = track.selected_array["frequency"]
    return track.xs(), np.where(frequencies > 0, frequencies, np.nan)


def median_pitch(sound, rate=RATE):
    """In hertz, of the frames that have one."""
    return np.nanmedian(pitch_track(sound, rate)[1])


def pitch_throughout(sound, rate=RATE):
    """As `median_pitch`, but 0 unless most frames have one."""
    return np.median(parselmouth.Sound(sound.astype(float), rate).to_pitch().selected_array["frequency"])


def harmonicity(sound, rate=RATE):
    values = parselmouth.Sound(sound, rate).to_harmonicity_cc().values
    return values[values > -100].mean()


def jitter_and_shimmer(sound, rate=RATE):
    sound = parselmouth.Sound(sound, rate)
    pulses = call(sound, "To PointProcess (periodic, cc)", 70, 1000)
    return (
        call(pulses, "Get jitter (local)", 0, 0, 1e-4, 0.02, 1.3),
        call([sound, pulses], "Get shimmer (local)", 0, 0, 1e-4, 0.02, 1.3, 1.6),
    )


def treble(sound, rate=RATE):
    """What lies above 12 kHz, where a voice has almost nothing and a click has much."""
    return signal.sosfilt(signal.butter(8, 12_000, "high", fs=rate, output="sos"), sound)


def click(sound, rate=RATE):
    """The treble's highest peak, in dB against the sound's own."""
    return db(np.max(treble(sound, rate)[rate // 100 :] ** 2) / np.max(sound**2))
