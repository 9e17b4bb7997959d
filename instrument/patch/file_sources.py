"""Loads the sources that come from files: a recording, which is made into a loop, or a timbre."""

import functools
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from instrument.patch.timbres.file import read_timbre
from instrument.patch.timbres.frames import partial_frames
from instrument.patch.timbres.timbre import TIMBRES, Timbre
from instrument.voice import methods
from instrument.voice.methods import SOURCES
from userfiles.errors import InputError, unknown
from userfiles.files import LARGEST_FILE, Files, TextFile, is_bare_name, locate
from userfiles.sounds import SOUND_SUFFIXES, Sound, read_sound
from userfiles.text import decode, read_bytes

DEFAULT_SOURCE = "calm"
INPUT = "input"

_FAINTEST_RMS = 1e-6
_SOUNDING_DB = -30  # against the loudest moment
_MOMENT_SECONDS = 0.02
_SEAM_SECONDS = 0.02
_LOWEST_HZ = 10
_CLEAN: dict[str, float | str] = {"breathiness": 0.0, "hoarseness": 0.0}  # a timbre has its own noise
_STRUCK: dict[str, float | str] = {"vibrato": 0.0, "drift": 0.0}


class FileSource(Protocol):
    """A source that comes from a file, as the driver needs it."""

    kind: methods.SourceKind
    resting: dict[str, float | str]
    """Over the voice's, and under the user's."""

    def table(self, rate: int) -> NDArray[np.float32]:
        """What the engine plays: a timbre's frames, or mono samples whose end leads into their start."""


class Recording:
    """A sound file as a source. It is looped and levelled once for each sample rate."""

    def __init__(self, sound: Sound) -> None:
        self.sound, self.kind = sound, methods.SourceKind.SOUND
        self.resting: dict[str, float | str] = {}
        self._tables: dict[int, NDArray[np.float32]] = {}

    def table(self, rate: int) -> NDArray[np.float32]:
        if rate not in self._tables:
            loop = _looped(_without_dc(self.sound.at_rate(rate), rate), rate)
            loop -= loop.mean()
            loop *= methods.USUAL_RMS / max(_sounding_rms(loop, rate), _FAINTEST_RMS)
            self._tables[rate] = loop.astype(np.float32)
        return self._tables[rate]


class TimbreSource:
    """A timbre as a source, packed into the table that the engine plays."""

    def __init__(self, timbre: Timbre) -> None:
        self.kind = methods.SourceKind.TIMBRE
        self.resting = _CLEAN | (_STRUCK if timbre.model == "resonance" else {}) | timbre.resting
        self._table = partial_frames(timbre).packed(methods.USUAL_RMS)

    def table(self, rate: int) -> NDArray[np.float32]:
        return self._table


_stored: ContextVar[dict[str, FileSource] | None] = ContextVar("stored sources", default=None)


@contextmanager
def stored_sources(sources: dict[str, FileSource]) -> Iterator[None]:
    """Inside it, `load_source` finds these recordings alone, and reads no sound file."""
    token = _stored.set(sources)
    try:
        yield
    finally:
        _stored.reset(token)


def sounds_of(sources: dict[str, FileSource]) -> dict[str, Sound]:
    return {name: source.sound for name, source in sources.items() if isinstance(source, Recording)}


def load_source(reference: str, files: Files, beside: TextFile | None = None) -> FileSource:
    """For a reference that is not one of SOURCES."""
    if (stored := _stored.get()) is not None:
        if isinstance(stored.get(reference), Recording):
            return stored[reference]
        if Path(reference).suffix.lower() in SOUND_SUFFIXES:
            raise InputError(f"the source '{reference[:80]}' is not among the stored files.")
        return _timbre(files.open(TIMBRES, reference, beside))
    path = locate(reference, beside)
    if TIMBRES.ships(reference) or _is_timbre(path):
        return _timbre(files.open(TIMBRES, reference, beside))
    if is_bare_name(reference, path):
        raise unknown(
            "source", reference, [*SOURCES, *TIMBRES.names(), "the path of a sound file or a timbre"]
        )
    try:
        status = path.stat()
    except (OSError, ValueError):
        return Recording(read_sound(path))  # which says what is wrong
    return _recording(path, (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns))


def _is_timbre(path: Path) -> bool:
    """By its suffix or, whatever its name, by its text."""
    if path.suffix.lower() in (".yaml", ".yml"):
        return True
    with suppress(InputError):
        return bool(re.search(r"^format\s*:", decode(read_bytes(path, LARGEST_FILE), path.name), re.M | re.I))
    return False


@functools.lru_cache(maxsize=16)
def _timbre(file: TextFile) -> TimbreSource:
    return TimbreSource(read_timbre(file))


@functools.lru_cache(maxsize=8)
def _recording(path: Path, _version: tuple[int, ...]) -> Recording:
    """Kept, so that saving a mapping does not decode its recordings again."""
    return Recording(read_sound(path))


def _without_dc(samples: NDArray[np.float32], rate: int) -> NDArray[np.float64]:
    from scipy.signal import butter, sosfilt

    return sosfilt(butter(2, _LOWEST_HZ, "highpass", fs=rate, output="sos"), samples - samples.mean())


def _looped(samples: NDArray[np.float64], rate: int) -> NDArray[np.float64]:
    """The first moment is taken off, and faded in over the last at equal power."""
    seam = min(round(_SEAM_SECONDS * rate), len(samples) // 4)
    if seam:
        angle = np.pi / 2 * np.sin(np.linspace(0, np.pi / 2, seam)) ** 2
        samples[-seam:] = samples[-seam:] * np.cos(angle) + samples[:seam] * np.sin(angle)
    return samples[seam:]


def _sounding_rms(samples: NDArray[np.float64], rate: int) -> float:
    size = min(round(_MOMENT_SECONDS * rate), len(samples))
    starts = np.arange(0, len(samples) - size + 1, size)
    powers = np.add.reduceat(samples**2, starts) / np.diff(starts, append=len(samples))
    return float(np.sqrt(powers[powers >= powers.max() * 10 ** (_SOUNDING_DB / 10)].mean()))
