"""The classical voices beside recordings of real singers, each at the recording's pitch.

    python -m benchmarks.singers RECORDINGS PICTURE.png

docs/measurements.md names the recordings, and says what each can be trusted for.
"""

import argparse
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy import signal

from instrument import Singer
from tests import ear

Sound = NDArray[np.float64]
BANDS_HZ = [(0, 1_000), (1_000, 2_000), (2_000, 3_500), (3_500, 8_000), (8_000, 16_000)]
VIBRATO_HZ = (4, 8)
LEAST_VIBRATO_CENTS = 25  # any wander has a strongest rate


class Recording(NamedTuple):
    name: str
    vowel: str
    voices: tuple[str, ...]
    is_edited: bool = False
    """Looped and shifted in pitch, so that only its spectrum is the singer's."""


RECORDINGS = [
    Recording("vocobox_male_a", "a", ("bass", "tenor")),
    Recording("vocobox_male_i", "i", ("bass", "tenor")),
    Recording("vocalset_male_a", "a", ("bass", "tenor", "countertenor"), is_edited=True),
    Recording("vocalset_male_i", "i", ("bass", "tenor", "countertenor"), is_edited=True),
    Recording("vocalset_female_a", "a", ("countertenor", "alto", "soprano"), is_edited=True),
    Recording("vocalset_female_i", "i", ("countertenor", "alto", "soprano"), is_edited=True),
    Recording("soprano-E4", "a", ("alto", "soprano")),
]


def sustained(path: Path) -> Sound:
    """The recording without its attack and release."""
    sound, rate = soundfile.read(path, always_2d=True)
    edge = len(sound) * 15 // 100
    return np.asarray(signal.resample_poly(sound[edge:-edge, 0], ear.RATE, rate))


def band_shares(sound: Sound) -> list[float]:
    """In dB of the whole. The median over time leaves out the click where a loop was joined."""
    hz, power = signal.welch(sound, ear.RATE, nperseg=2_048, average="median")
    return [ear.db(power[(hz >= low) & (hz < high)].sum() / power.sum()) for low, high in BANDS_HZ]


def vibrato(sound: Sound) -> tuple[float, float]:
    """The peak depth in cents, and the rate, of the sine that fits the pitch best."""
    times, hz = ear.pitch_track(sound, floor=100)
    times, hz = times[np.isfinite(hz)], hz[np.isfinite(hz)]
    swing = signal.detrend(ear.cents(hz, np.median(hz)))
    rates = np.arange(*VIBRATO_HZ, 0.05)
    depths = 2 * np.abs(np.exp(-2j * np.pi * np.outer(rates, times)) @ swing) / len(swing)
    return depths.max(), rates[depths.argmax()]


def sung_like(real: Sound, voice: str, recording: Recording) -> Sound:
    """The voice at rest, given only the pitch, the vowel, and the depth of any vibrato."""
    depth = 0 if recording.is_edited else vibrato(real)[0]
    singer = Singer(voice, rate=ear.RATE)
    singer.set(volume=0.8, pitch=f"{ear.median_pitch(real)} Hz", vowel=recording.vowel)
    singer.set(vibrato=depth / 100 if depth > LEAST_VIBRATO_CENTS else 0)
    singer.render(ear.RATE // 3)
    return singer.render(2 * ear.RATE)[:, 0].astype(float)


def row(name: str, sound: Sound, is_edited: bool = False) -> str:
    cells = [name, f"{ear.median_pitch(sound):.0f}"]
    cells += [str(round(share)) for share in band_shares(sound)]
    if is_edited:
        cells += [""] * 4
    else:
        (jitter, shimmer), (depth, rate) = ear.jitter_and_shimmer(sound), vibrato(sound)
        cells += [f"{ear.harmonicity(sound):.0f}", f"{jitter:.2%}", f"{shimmer:.1%}"]
        cells += [f"{depth:.0f} at {rate:.1f} Hz" if depth > LEAST_VIBRATO_CENTS else "none"]
    return f"| {' | '.join(cells)} |"


def draw(groups: list[dict[str, Sound]], path: Path) -> None:
    """A row for each recording: its spectrogram, those of the voices, and all their long-term spectra."""
    figure = Figure(figsize=(15, 2 * len(groups)), layout="constrained")
    for (*panels, spectra), group in zip(figure.subplots(len(groups), 5), groups, strict=True):
        frames = min(map(len, group.values()))
        for panel, (name, sound) in zip(panels, group.items(), strict=False):
            sound = sound / np.std(sound)
            hz, times, power = signal.spectrogram(sound[:frames], ear.RATE, "hann", 1_536, 1_344)
            panel.pcolormesh(times, hz / 1_000, ear.db(power), vmin=-100, vmax=-20, cmap="magma")
            panel.set(title=name, ylim=(0, 10), xlabel="s", ylabel="kHz")
            hz, power = signal.welch(sound, ear.RATE, nperseg=192, average="median")
            spectra.plot(hz / 1_000, ear.db(power), label=name, color="k" if panel is panels[0] else None)
        for panel in panels[len(group) :]:
            panel.set_axis_off()
        spectra.set(xlim=(0, 12), ylim=(-110, -20), xlabel="kHz", ylabel="dB")
        spectra.legend(fontsize=6)
    figure.savefig(path, dpi=80)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Compare the classical voices with real singers.")
    parser.add_argument("recordings", type=Path, help="the folder of recordings")
    parser.add_argument("picture", type=Path, help="where to save the spectrograms")
    arguments = parser.parse_args()
    bands = [f"{low / 1_000:g}–{high / 1_000:g} kHz" for low, high in BANDS_HZ]
    heads = ["Singer", "Hz", *bands, "Harmonicity", "Jitter", "Shimmer", "Vibrato"]
    print(f"| {' | '.join(heads)} |\n{'|---' * len(heads)}|")
    groups = []
    for recording in RECORDINGS:
        real = sustained(arguments.recordings / f"{recording.name}.wav")
        ours = {voice: sung_like(real, voice, recording) for voice in recording.voices}
        print(row(f"**{recording.name}**", real, recording.is_edited))
        for voice, sound in ours.items():
            print(row(voice, sound))
        groups.append({recording.name: real} | ours)
    draw(groups, arguments.picture)
