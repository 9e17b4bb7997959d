"""Reads a sound file of any rate, depth and channel count, whole or block by block."""

import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from userfiles.errors import InputError
from userfiles.text import open_binary

SOUND_SUFFIXES = (".wav", ".wave", ".flac", ".ogg", ".oga", ".opus", ".aif", ".aiff", ".aifc", ".mp3")
LONGEST_SECONDS = 600.0

_SHORTEST_SECONDS = 0.001
_LARGEST_WAV = 2**32 - 1
_BLOCK_SAMPLES = 2**15
_MOST_FRAMES, _UNKNOWN_FRAMES = 2**28, 2**62
_SILENCE = 1e-4  # from trough to crest; the dither of a 16-bit file stays under it
_CUT_OFF = "this sound file is cut off or damaged. Copy or export it again."
# libsndfile reads what is left of such a file without complaint, and tells only its log.
_SHORT_CHUNK = re.compile(r"^\s*(?:data|SSND)\s*: (\d+) \(should be (\d+)\)", re.M)
_UNFINISHED_OGG = re.compile("lacks an end-of-stream|without an End-Of-Stream|Junk after the last page")
_UNKNOWN_LENGTH = 0x7F00_0000  # a program that writes to a pipe leaves this much, or more, in the header


@dataclass(frozen=True, eq=False)
class Sound:
    """A sound that is wholly in memory."""

    samples: NDArray[np.float32]
    """Finite. From `read_sound`, also mono, within ±1, and not silent."""
    rate: int

    def at_rate(self, rate: int) -> NDArray[np.float32]:
        if rate == self.rate:
            return self.samples
        from scipy.signal import resample_poly

        ratio = max(Fraction(rate, self.rate).limit_denominator(10_000), Fraction(1, 10_000))
        resampled = resample_poly(self.samples, ratio.numerator, ratio.denominator, padtype="mean")
        return resampled.astype(np.float32)


def read_sound(path: Path, longest_seconds: float = LONGEST_SECONDS) -> Sound:
    """Reads the whole file, and mixes it to mono."""
    with open_sound(path, longest_seconds) as reader:
        weights = _weigh_channels(reader)
    with open_sound(path, longest_seconds) as reader:
        mono = np.concatenate([(block @ weights).astype(np.float32) for block in reader.blocks()])
    if np.ptp(mono) < _SILENCE:
        raise InputError("this sound is silent. Check the level that it was recorded at.", str(path))
    if len(mono) < _SHORTEST_SECONDS * reader.rate:
        raise InputError("this sound is all but empty: it lasts under 1 ms. Use a longer one.", str(path))
    return Sound(mono, reader.rate)


class SoundReader:
    """An open sound file, which is checked block by block as it is read. `open_sound` makes one."""

    def __init__(self, file: Any, stream: BinaryIO, longest_seconds: float) -> None:
        self._file, self._stream = file, stream
        self.rate: int = file.samplerate
        self.channels: int = file.channels
        self._longest_seconds = min(longest_seconds, _MOST_FRAMES / self.rate)
        self._version = self._current_version()
        self._check_length(file.frames if file.frames < _UNKNOWN_FRAMES else 0)
        if _is_cut_off(file, file.frames):
            raise InputError(_CUT_OFF)

    def blocks(self, start: int = 0) -> Iterator[NDArray[np.float64]]:
        """Frames of all channels, from `start` on. It can be called once."""
        frames = self._file.seek(min(start, self._file.frames)) if start else 0
        # Or soundfile seeks after every read, which makes a click in an MP3.
        self._file.seekable = lambda: False
        while len(block := self._read(self._file.frames - frames)):
            frames += len(block)
            self._check_length(frames)
            if not (np.abs(block) <= np.finfo(np.float32).max).all():
                raise InputError(
                    "this sound has samples that are not numbers (NaN or infinite). Export it again."
                )
            yield block
        if _is_cut_off(self._file, frames):
            raise InputError(_CUT_OFF)
        if not frames:
            raise InputError("this sound is empty: it has no samples. Record or export it again.")

    def stereo_blocks(self, start: int = 0) -> Iterator[NDArray[np.float32]]:
        """The first two channels, or the only one twice, clipped to ±1."""
        for block in self.blocks(start):
            yield block[:, [0, min(1, self.channels - 1)]].clip(-1, 1).astype(np.float32)

    def _read(self, left: int) -> NDArray[np.float64]:
        block = self._file.read(min(_BLOCK_SAMPLES // self.channels, left), always_2d=True)
        if self._current_version() != self._version:  # new bytes under the old header could be loud noise
            raise InputError("this file changed while it was being read. Start it again.")
        return block

    def _current_version(self) -> tuple[int, int]:
        status = os.fstat(self._stream.fileno())
        return status.st_size, status.st_mtime_ns

    def _check_length(self, frames: int) -> None:
        if frames > self._longest_seconds * self.rate:
            raise InputError(
                f"this sound lasts more than {self._longest_seconds:g} seconds. Cut a part out of it."
            )


@contextmanager
def open_sound(path: Path, longest_seconds: float) -> Iterator[SoundReader]:
    """The format is told from the contents, whatever the suffix. Any fault in the file is an InputError."""
    import soundfile

    with open_binary(path) as stream:
        if not (head := stream.read(4096)):
            raise InputError("this file is empty. Record or export it again.", str(path))
        try:
            with soundfile.SoundFile(_unnamed(stream.fileno(), head)) as file:
                yield SoundReader(file, stream, longest_seconds)
        except soundfile.LibsndfileError as error:
            raise InputError(_why_unreadable(head[:12], error.error_string), str(path)) from None
        except InputError as error:
            raise error.at(str(path)) from None


class _FileWithHeader(io.FileIO):
    """A file whose first bytes are read from `header` instead."""

    header = b""

    def readinto(self, buffer: Any) -> int:
        at, count = self.tell(), super().readinto(buffer) or 0
        replaced = self.header[at : at + count]
        buffer[: len(replaced)] = replaced
        return count


def _unnamed(descriptor: int, head: bytes) -> int | io.FileIO:
    """The file with no name, so that soundfile does not guess the format from that."""
    os.lseek(descriptor, 0, os.SEEK_SET)
    header = _finished_header(head, os.fstat(descriptor).st_size)
    if not header and os.name == "posix":
        return os.dup(descriptor)  # so the decoder need not wait for Python at every read. It closes this
    file = _FileWithHeader(descriptor, closefd=False)
    file.header = header
    return file


def _finished_header(head: bytes, size: int) -> bytes:
    """A recorder that is cut off leaves a WAV's sizes at 0, though the samples are there. Empty otherwise."""
    at = head.find(b"data\0\0\0\0")
    is_tagged = head[at + 8 : at + 12] in (b"", b"LIST", b"id3 ", b"ID3 ")
    if head[:4] != b"RIFF" or head[8:12] != b"WAVE" or at < 0 or at != head.find(b"data") or is_tagged:
        return b""
    whole, data = ((min(size, _LARGEST_WAV) - start).to_bytes(4, "little") for start in (8, at + 8))
    return head[:4] + whole + head[8 : at + 4] + data


def _weigh_channels(reader: SoundReader) -> NDArray[np.float64]:
    """A channel that opposes the loudest is inverted, and an unused one is left out."""
    products, peak = np.zeros((reader.channels, reader.channels)), 1.0
    for block in reader.blocks():
        peak = max(peak, np.abs(block).max())
        products += block.T @ block
    energies = products.diagonal()
    is_used = energies >= 1e-4 * energies.max()
    return np.where(products[energies.argmax()] < 0, -1, 1) * is_used / (is_used.sum() * peak)


def _is_cut_off(file: Any, frames_read: int) -> bool:
    log = file.extra_info
    if any(int(found) + 1 < int(promised) < _UNKNOWN_LENGTH for promised, found in _SHORT_CHUNK.findall(log)):
        return True
    if file.format == "OGG":
        return bool(_UNFINISHED_OGG.search(log))
    if file.format == "MP3":  # its length may be no more than an estimate
        return frames_read < 0.9 * file.frames
    return frames_read < file.frames < _UNKNOWN_FRAMES


def _why_unreadable(start: bytes, reason: str) -> str:
    is_known = start.startswith((b"fLaC", b"OggS", b"ID3")) or start[8:] in (b"WAVE", b"AIFF", b"AIFC")
    if is_known and "unimplemented" not in reason.lower():
        return _CUT_OFF
    return "this is not a sound file that Handsong reads. Convert it to WAV, FLAC, Ogg, AIFF or MP3."
