"""Recording a few seconds from the default input."""

import time

import numpy as np
from numpy.typing import NDArray

from controllers.muting import muted_libraries
from userfiles.errors import InputError

_INSTEAD = "Or give recordings, as in: handsong learn a=ah.wav -o mine.yaml"
_PATIENCE_S = 3.0


class Microphone:
    """Records from the system's default input."""

    def __init__(self) -> None:
        try:
            with muted_libraries():
                import sounddevice
        except Exception as error:  # OSError with no library; its own error class if that will not start
            raise InputError(f"recording needs PortAudio: {error}. Install it. {_INSTEAD}") from None
        self._library = sounddevice
        try:
            device = sounddevice.query_devices(kind="input")
        except (sounddevice.PortAudioError, ValueError):
            raise InputError(f"no microphone was found. Plug one in. {_INSTEAD}") from None
        self.name: str = device["name"]
        self.rate = round(device["default_samplerate"])
        self._channels = min(device["max_input_channels"], 2)  # an interface's microphone may be on either

    def record(self, seconds: float) -> NDArray[np.float32]:
        """Frames × channels."""
        blocks: list[NDArray[np.float32]] = []
        wanted, deadline = round(seconds * self.rate), time.monotonic() + seconds + _PATIENCE_S
        try:
            with muted_libraries():
                stream = self._library.InputStream(
                    self.rate, channels=self._channels, callback=lambda block, *_: blocks.append(block.copy())
                )
            with stream:
                while sum(map(len, blocks)) < wanted and time.monotonic() < deadline:
                    time.sleep(0.02)
        except self._library.PortAudioError as error:
            raise InputError(f"'{self.name}' will not record: {error.args[0]}. {_INSTEAD}") from None
        if sum(map(len, blocks)) < wanted:
            raise InputError(f"'{self.name}' stopped sending sound. Plug it in again. {_INSTEAD}")
        return np.concatenate(blocks)[:wanted]
