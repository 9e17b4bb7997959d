"""Writing sound files."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from userfiles.errors import InputError
from userfiles.saving import replacing

_FORMATS = {".wav": ("WAV", "PCM_24"), ".flac": ("FLAC", "PCM_24"), ".ogg": ("OGG", "VORBIS")}
_LARGEST_WAV_FRAMES = (2**32 - 1024) // 6


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"end the name in one of {', '.join(_FORMATS)}.", str(path))


def write_sound(path: Path, blocks: Iterable[NDArray[np.float32]], rate: int) -> None:
    """Writes stereo blocks as they come, so that a long sound takes no more memory than a short one."""
    import soundfile

    check_suffix(path)
    container, subtype = _FORMATS[path.suffix.lower()]
    with replacing(path) as draft:
        try:
            with soundfile.SoundFile(draft, "w", rate, 2, subtype, format=container) as sound:
                for block in blocks:
                    sound.write(block)
                    if container == "WAV" and sound.frames > _LARGEST_WAV_FRAMES:
                        raise InputError("a WAV file holds 4 GB at most. Write .flac instead.", str(path))
        except (soundfile.LibsndfileError, AssertionError) as error:  # soundfile asserts on a short write
            raise OSError("the disk is full, or would not take the sound") from error
