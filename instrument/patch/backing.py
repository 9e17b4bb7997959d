"""Loads a piece's backing track, which is held in memory or read from its file as it plays."""

from collections.abc import Generator, Iterable
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from instrument.patch.resampling import rate_ratio, resample
from userfiles.errors import InputError
from userfiles.sounds import Sound, open_sound

LONGEST_SECONDS = 1_800.0
PRELOADED_SECONDS = 3
_FULL_SCALE = 2**15
_BLOCK_FRAMES = 2**14

Blocks = Generator[NDArray[np.int16], None, None]


class Preloaded(NamedTuple):
    """The start of a backing track, or all of it, as stereo frames that can be played with no wait."""

    samples: NDArray[np.int16]
    rate: int
    is_whole: bool


class Backing:
    """A backing track that is wholly in memory, such as a song's accompaniment."""

    def __init__(self, sound: Sound) -> None:
        self.preloaded = Preloaded(_in_16_bits(sound.samples), sound.rate, is_whole=True)

    @property
    def rate(self) -> int:
        return self.preloaded.rate

    def fit(self, rate: int) -> None:
        """Prepares it for an engine at that rate. This may be slow, and may be done while it plays."""
        if rate != self.rate:
            self.preloaded = Preloaded(np.concatenate(list(self.blocks(rate))), rate, is_whole=True)

    def blocks(self, rate: int, start: int = 0) -> Blocks:
        """Its frames at `rate`, from `start` on."""
        samples, own_rate, _ = self.preloaded
        starts = range(0, len(samples), _BLOCK_FRAMES)
        blocks = (np.divide(samples[at : at + _BLOCK_FRAMES], _FULL_SCALE, dtype=np.float32) for at in starts)
        yield from _converted(blocks, own_rate, rate, start)


class FileBacking(Backing):
    """A backing track that stays in its file, but for the first seconds."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with open_sound(path, LONGEST_SECONDS) as reader:
            self.preloaded = _preload(
                _converted(reader.stereo_blocks(), reader.rate, reader.rate), reader.rate
            )

    def fit(self, rate: int) -> None:
        if rate != self.rate:
            # If the file has gone, what was loaded still plays, and the loss is reported when it runs out.
            with suppress(InputError), closing(self.blocks(rate)) as blocks:
                self.preloaded = _preload(blocks, rate)

    def blocks(self, rate: int, start: int = 0) -> Blocks:
        """Raises InputError when it comes to damage, or if the file changes."""
        with open_sound(self._path, LONGEST_SECONDS) as reader:
            # Reading from the top gives exactly the samples that follow the preloaded ones.
            # A later start is a whole second early, which gives the decoder and the filter time to settle.
            skipped = 0 if start <= PRELOADED_SECONDS * rate else start // rate - 1
            blocks = reader.stereo_blocks(skipped * reader.rate)
            yield from _converted(blocks, reader.rate, rate, start - skipped * rate)


def _converted(blocks: Iterable[NDArray[np.float32]], old_rate: int, rate: int, skip: int = 0) -> Blocks:
    for block in resample(blocks, rate_ratio(old_rate, rate)):
        if skip < len(block):
            yield _in_16_bits(block[skip:])
        skip = max(skip - len(block), 0)


def _in_16_bits(samples: NDArray[np.float32]) -> NDArray[np.int16]:
    scaled = samples * np.float32(_FULL_SCALE)
    return np.rint(scaled, out=scaled).clip(-_FULL_SCALE, _FULL_SCALE - 1, out=scaled).astype(np.int16, "C")


def _preload(blocks: Blocks, rate: int) -> Preloaded:
    kept, wanted = [], PRELOADED_SECONDS * rate
    for block in blocks:
        kept.append(block[:wanted])
        if (wanted := wanted - len(block)) < 0:
            break
    return Preloaded(np.concatenate(kept), rate, is_whole=wanted >= 0)


_in_use: WeakValueDictionary[tuple[Path, int, int], Backing] = WeakValueDictionary()


def load_backing(path: Path) -> Backing:
    """Checks the file's header and first seconds. One that is still in use is not read again."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return FileBacking(path)  # which says what is wrong
    version = path.absolute(), status.st_size, status.st_mtime_ns
    return _in_use.get(version) or _in_use.setdefault(version, FileBacking(path))
