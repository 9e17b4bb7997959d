"""Pictures from a camera, or from a folder in its place. They come as in a mirror."""

import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import pygame

from userfiles.errors import InputError

SIZE, PICTURES_A_SECOND = (640, 480), 30
_SUFFIXES = (".jpg", ".jpeg", ".png")


def from_folder(folder: Path) -> Iterator[pygame.Surface]:
    """In order, and round again. As with a camera, those that come while no one looks are missed."""
    paths = [each for each in folder.glob("*") if each.suffix.lower() in _SUFFIXES and each.is_file()]
    if not paths:
        raise InputError(f"{folder} holds no JPEG or PNG file. Check 'pictures'.")
    paths.sort(key=lambda path: (len(path.name), path.name) if path.stem[-1:].isdecimal() else (0, path.name))
    began, number = time.monotonic(), -1
    while True:
        number = max(number + 1, int((time.monotonic() - began) * PICTURES_A_SECOND))
        time.sleep(max(began + number / PICTURES_A_SECOND - time.monotonic(), 0))
        try:
            yield mirrored(pygame.image.load(path := paths[number % len(paths)]))
        except (pygame.error, OSError):
            raise InputError(f"{path} cannot be read as a picture. Remove it.") from None


def from_camera(name: str | None) -> Iterator[pygame.Surface]:
    import pygame.camera

    try:
        pygame.camera.init()
        names = [
            each for each in pygame.camera.list_cameras() if (name or "").casefold() in str(each).casefold()
        ]
    except (pygame.error, ImportError, RuntimeError, NotImplementedError) as error:
        fix = "Run: pip install opencv-python-headless" if sys.platform == "darwin" else str(error)
        raise InputError(f"no camera can be read on this computer. {fix}") from None
    if not names:
        absence = f"has '{name}' in its name" if name else "was found"
        raise InputError(f"no camera {absence}. It joins when plugged in.")
    camera = None
    try:
        camera = pygame.camera.Camera(names[0], SIZE)
        camera.start()
        while True:
            yield mirrored(camera.get_image())
    except (pygame.error, SystemError, OSError, ValueError):
        fix = "Plug it in, close other programs that use it, and check the system's privacy settings"
        raise InputError(f"the camera '{names[0]}' gives no picture. {fix}.") from None
    finally:
        if camera:
            with suppress(Exception):
                camera.stop()


def mirrored(picture: pygame.Surface) -> pygame.Surface:
    plain = pygame.Surface(picture.size, depth=32)
    plain.blit(picture)
    if (scale := max(SIZE) / max(plain.size)) < 1:
        plain = pygame.transform.smoothscale_by(plain, scale)
    return pygame.transform.flip(plain, True, False)
