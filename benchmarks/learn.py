"""How closely `handsong learn` matches real vowels, and whether it finds formants that are known.

    python -m benchmarks.learn [RECORDINGS] [--tract TRACT]

Every figure is of the saved file, sung by a Singer and measured here with none of learn's own analysis.
"""

import argparse
import time
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import soundfile
from numpy.typing import NDArray
from scipy import signal

from benchmarks.singers import sustained
from instrument import Singer
from instrument.patch.voices import load_voice
from instrument.studio.analysis.note import read_note
from instrument.studio.learn.guessing import guess_vowel
from instrument.studio.learn.learning import learn_voice
from instrument.studio.learn.probe import rows_of
from instrument.studio.learn.stock import PLAIN_VOWELS
from instrument.studio.learn.sung import measure
from tests import ear
from userfiles.files import Files

TOP_HZ = 4_500
KNOWN = [("bass", "G2", 1.0), ("bass", "D3", 1.0), ("alto", "A3", 1.0), ("alto", "E4", 1.0)]
RESIZED = [("bass", "A2", 0.92), ("alto", "A3", 1.08)]
"""No stock voice has these formants, so the start of the fit cannot give them away."""


def real_vowels(folder: Path) -> list[tuple[str, Path]]:
    labelled = [(path.stem[-1], path) for path in sorted(folder.glob("voc*_[aeiou].wav"))]
    return [*labelled, *(("a", path) for path in folder.glob("soprano-E4.wav"))]


def singer_of(path: Path) -> str:
    return path.stem.rsplit("_", 1)[0]


def learn(sounds: list[tuple[str, Path]], output: Path, tract: str = "parallel") -> Path:
    output.write_text(learn_voice([(vowel, measure(read_note(path))) for vowel, path in sounds], tract).text)
    return output


def sing(voice: str | Path, seconds: float = 1.5, **dimensions: float | str) -> NDArray[np.float64]:
    singer = Singer(voice, rate=ear.RATE, seed=1)
    singer.set(volume=0.8, **dimensions)
    return np.asarray(singer.render(round(seconds * ear.RATE))[ear.RATE // 5 :, 0], float)


def harmonic_levels(sound: NDArray[np.float64], f0: float) -> NDArray[np.float64]:
    """All the power that is nearer to each harmonic than to its neighbours."""
    hz, power = signal.welch(sound, ear.RATE, "blackmanharris", round(12 * ear.RATE / f0))
    return np.asarray(ear.db(np.bincount(np.rint(hz / f0).astype(int), power)[1 : int(TOP_HZ / f0) + 1]))


def spread_db(voice: Path, vowel: str, recording: Path) -> float:
    real = sustained(recording)
    f0 = float(ear.median_pitch(real))
    learnt = sing(voice, vowel=vowel, pitch=f"{f0} Hz")
    return float(np.std(harmonic_levels(real, f0) - harmonic_levels(learnt, f0)))


def whole_voice_spreads(sounds: list[tuple[str, Path]], output: Path, tract: str) -> tuple[float, float]:
    """One singer's mean: with all the vowels learnt together, and with each in turn left out."""
    voice = learn(sounds, output, tract)
    sung = [spread_db(voice, *each) for each in sounds]
    unsung = [
        spread_db(learn([other for other in sounds if other != each], output, tract), *each)
        for each in sounds
    ]
    return float(np.mean(sung)), float(np.mean(unsung))


def formant_errors(voice: str, pitch: str, folder: Path, **dimensions: float) -> NDArray[np.float64]:
    """Vowels × (F1, F2): how far the learnt file is from the table that sang, as a share."""
    sounds = [(vowel, folder / f"{vowel}.wav") for vowel in PLAIN_VOWELS]
    for vowel, path in sounds:
        soundfile.write(path, sing(voice, vowel=vowel, pitch=pitch, **dimensions), ear.RATE, "FLOAT")
    found, true = (
        np.array([rows_of(load_voice(name, Files()), vowel)[0, :2] for vowel in PLAIN_VOWELS])
        for name in (learn(sounds, folder / "learnt.yaml"), voice)
    )
    return np.asarray(np.abs(found / true * dimensions.get("tract_size", 1.0) - 1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", type=Path, nargs="?", help="without it, the known formants are tried")
    parser.add_argument("--tract", default="parallel")
    options = parser.parse_args()
    with TemporaryDirectory() as name:
        folder, spreads = Path(name), []
        recordings = real_vowels(options.recordings) if options.recordings else []
        for vowel, path in recordings:
            began = time.process_time()
            voice = learn([(vowel, path)], folder / "learnt.yaml", options.tract)
            spent = time.process_time() - began
            spreads.append(spread_db(voice, vowel, path))
            guess = guess_vowel(measure(read_note(path)))
            print(f"{path.stem:20} {spreads[-1]:4.1f} dB  {spent:4.1f} s of one core  taken for {guess}")
        if spreads:
            print(f"{'mean':20} {np.mean(spreads):4.1f} dB")
        for singer, group in groupby(recordings, lambda each: singer_of(each[1])):
            if len(sounds := list(group)) > 1:
                sung, unsung = whole_voice_spreads(sounds, folder / "learnt.yaml", options.tract)
                print(f"{singer:20} {sung:4.1f} dB learnt together  {unsung:4.1f} dB left out", flush=True)
        for stock, pitch, size in [] if options.recordings else KNOWN + RESIZED:
            errors = formant_errors(stock, pitch, folder, tract_size=size)
            cells = "  ".join(
                f"{v} {f1:.1%} {f2:.1%}" for v, (f1, f2) in zip(PLAIN_VOWELS, errors, strict=True)
            )
            print(f"{stock} at {pitch}, tract_size {size:g}: F1 and F2 off by  {cells}", flush=True)


if __name__ == "__main__":
    main()
