"""Writing sound files."""

import wave
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from userfiles.errors import InputError
from userfiles.saving import replacing

_COMPRESSED = {".flac": ("FLAC", "PCM_24"), ".ogg": ("OGG", "VORBIS")}
_SUFFIXES = (".wav", *_COMPRESSED)
_SAMPLE_BYTES = 3
_FULL_SCALE = 2**23
_LARGEST_WAV_FRAMES = (2**32 - 1024) // 6


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"end the name in one of {', '.join(_SUFFIXES)}.", str(path))


def write_sound(path: Path, blocks: Iterable[NDArray[np.float32]], rate: int) -> None:
    """Writes stereo blocks as they come, so that a long sound takes no more memory than a short one."""
    check_suffix(path)
    with replacing(path) as draft:
        if path.suffix.lower() != ".wav":
            _write_compressed(draft, blocks, rate)
            return
        with draft.open("wb") as stream, wave.open(stream, "wb") as sound:
            sound.setparams((2, _SAMPLE_BYTES, rate, 0, "NONE", ""))
            for block in blocks:
                if sound.tell() + len(block) > _LARGEST_WAV_FRAMES:
                    raise InputError("a WAV file holds 4 GB at most. Write .flac instead.", str(path))
                if len(block):
                    sound.writeframesraw(_in_24_bits(block))


def _in_24_bits(block: NDArray[np.float32]) -> memoryview:
    """Several times quicker than libsndfile, which takes as long to do this as the voice does to sing."""
    scaled = block.ravel() * np.float32(_FULL_SCALE)
    whole = np.rint(scaled.clip(-_FULL_SCALE, _FULL_SCALE - 1, out=scaled), out=scaled).astype("<i4")
    packed = np.empty(_SAMPLE_BYTES * len(whole) + 1, np.uint8)
    # Each sample is laid over the fourth byte of the one before.
    np.ndarray(len(whole), "<i4", packed, strides=_SAMPLE_BYTES)[:] = whole
    return packed[:-1].data


def _write_compressed(path: Path, blocks: Iterable[NDArray[np.float32]], rate: int) -> None:
    import soundfile

    container, subtype = _COMPRESSED[path.suffix.lower()]
    try:
        with soundfile.SoundFile(path, "w", rate, 2, subtype, format=container) as sound:
            for block in blocks:
                sound.write(block)
    except (soundfile.LibsndfileError, AssertionError) as error:  # soundfile asserts on a short write
        raise OSError("the disk is full, or would not take the sound") from error
