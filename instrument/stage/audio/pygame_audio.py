"""Sound through pygame, for where PortAudio is missing. Its callback is Python, so blocks are long."""

import ctypes
import sys
from dataclasses import dataclass

import pygame
from pygame._sdl2 import audio, sdl2

from instrument.stage.audio.streams import NoInputError, NoSoundError, matching, muted_libraries
from instrument.voice.engine import Engine

_SHORTEST_BLOCK = 1024


@dataclass(frozen=True)
class PygameCard:
    name: str
    rate: int
    """Any will do: SDL converts it to the device's own."""
    is_default: bool

    def microphone(self) -> str:
        raise NoInputError("sound through pygame has no input, which needs PortAudio")

    def open(self, engine: Engine, block: int, listens: bool = False) -> "PygameStream":
        return PygameStream(self, engine, block)


class PygameStream:
    def __init__(self, card: PygameCard, engine: Engine, block: int) -> None:
        self.engine = engine
        try:
            with muted_libraries():
                self._device = audio.AudioDevice(
                    devicename=None if card.is_default else card.name,
                    iscapture=False,
                    frequency=engine.rate,
                    audioformat=audio.AUDIO_F32,
                    numchannels=2,
                    chunksize=max(block, _SHORTEST_BLOCK),
                    allowed_changes=0,
                    callback=self._fill,
                )
        except (pygame.error, sdl2.error) as error:
            raise NoSoundError("no sound card was found") from error
        self._device.pause(0)

    def stamp(self) -> None:
        return None

    def close(self) -> None:
        # pygame would wait for the callback while holding the interpreter, which the callback waits for.
        sdl = ctypes.CDLL("SDL2.dll" if sys.platform == "win32" else audio.__file__)
        sdl.SDL_PauseAudioDevice(self._device.deviceid, 1)
        self._device.close()

    def _fill(self, _device: audio.AudioDevice, buffer: memoryview) -> None:
        bytes_a_frame = 8  # two channels of float32
        buffer[:] = self.engine.render(len(buffer) // bytes_a_frame).tobytes()


def list_names() -> list[str]:
    try:
        with muted_libraries():
            sdl2.init_subsystem(sdl2.INIT_AUDIO)
            return audio.get_audio_device_names(False)
    except (pygame.error, sdl2.error):
        return []


def find_card(wanted: str | None, rate: int) -> PygameCard:
    names = list_names()
    if not names:
        raise NoSoundError("no sound card was found")
    if wanted is None:
        return PygameCard("the default output", rate, is_default=True)
    return PygameCard(names[matching(wanted, names)[0]], rate, is_default=False)
