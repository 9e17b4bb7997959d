"""The program that looks for hands. It writes a line of JSON for each picture, and ends with its input."""

import base64
import json
import os
import sys
import threading
import time
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import pygame

from controllers.camera.measuring import measure
from controllers.camera.models import missing_models, models_folder
from controllers.camera.networks import Networks
from controllers.camera.pictures import from_camera, from_folder
from controllers.camera.tracker import Tracker
from userfiles.errors import InputError

_PREVIEW_WIDTH, _PREVIEW_EVERY = 200, 3
_RETRY_SECONDS, _NICENESS = 2.0, 5


def _send(**message: Any) -> None:
    print(json.dumps(message), flush=True)


def _read_commands(shows: threading.Event) -> None:
    for line in sys.stdin:
        (shows.set if line.strip() == "show" else shows.clear)()
    os._exit(0)


def _watch(name: str, folder: str, count: int, shows: threading.Event) -> None:
    if not find_spec("ai_edge_litert"):
        raise InputError('the camera needs an extra. In the clone, run: pip install -e ".[camera]"')
    if missing := missing_models():
        raise InputError(
            f"{models_folder()} lacks {' and '.join(missing)}. Run `handsong models` to fetch them."
        )
    tracker = Tracker(Networks(models_folder()), count)
    for number, picture in enumerate(from_folder(Path(folder)) if folder else from_camera(name)):
        _send(hands=[hand and measure(hand, picture.size) for hand in tracker.follow(picture)])
        if shows.is_set() and number % _PREVIEW_EVERY == 0:
            small = pygame.transform.smoothscale_by(picture, _PREVIEW_WIDTH / picture.width)
            _send(size=small.size, pixels=base64.b64encode(pygame.image.tobytes(small, "RGB")).decode())


def _serve(name: str, folder: str, count: str) -> None:
    if sys.platform != "win32":
        with suppress(OSError):
            os.nice(_NICENESS)
    shows = threading.Event()
    threading.Thread(target=_read_commands, args=(shows,), daemon=True).start()
    while True:
        try:
            _watch(name, folder, int(count), shows)
        except InputError as error:
            _send(fault=error.message)
        time.sleep(_RETRY_SECONDS)


if __name__ == "__main__":
    _serve(*sys.argv[1:])
