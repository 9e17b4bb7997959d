"""Finding palms in a picture, and the 21 landmarks of a hand in a part of it."""

import math
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray

from controllers.camera.models import LANDMARKS, PALM
from userfiles.errors import InputError

Points = NDArray[np.float32]

_PALM_SIDE, _HAND_SIDE = 192, 224
_STEADY_POINTS = [0, 1, 2, 3, 5, 6, 9, 10, 13, 14, 17, 18]  # the fingertips would shake the crop
_ANCHORS = np.array(
    [
        ((column + 0.5) / cells, (row + 0.5) / cells)
        for cells, repeats in ((24, 2), (12, 6))
        for row in range(cells)
        for column in range(cells)
        for _ in range(repeats)
    ],
    np.float32,
)


class Crop(NamedTuple):
    """A square in pixels, turned clockwise so that the hand points up in it."""

    x: float
    y: float
    side: float
    angle: float

    @property
    def axes(self) -> Points:
        """Its own right and down."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.array([[cos, sin], [-sin, cos]], np.float32)

    def overlaps(self, other: "Crop") -> bool:
        return math.dist(self[:2], other[:2]) < 0.25 * max(self.side, other.side)


class Hand(NamedTuple):
    """The landmarks of one hand in a picture."""

    points: Points
    """In pixels, with depth."""
    metres: Points
    crop: Crop
    """Where to look for it next."""


class Networks:
    """Runs the two models, which find a palm and then its landmarks."""

    def __init__(self, folder: Path) -> None:
        self._palm = _Network(folder / PALM, _PALM_SIDE, 2)
        self._landmarks = _Network(folder / LANDMARKS, _HAND_SIDE, 4)

    def palms(self, picture: pygame.Surface) -> list[Crop]:
        """The surest first."""
        side = max(picture.size)
        small = pygame.transform.smoothscale(
            picture, [round(each * _PALM_SIDE / side) for each in picture.size]
        )
        square = pygame.Surface((_PALM_SIDE, _PALM_SIDE), depth=32)
        corner = square.blit(small, small.get_rect(center=square.get_rect().center)).topleft
        boxes, logits = self._palm.run(pygame.surfarray.array3d(square).swapaxes(0, 1))
        found = np.flatnonzero(logits[:, 0] > -0.5)
        sureness = 1 / (1 + np.exp(-logits[found, 0]))
        places = boxes[found].reshape(-1, 9, 2)
        places[:, [0, *range(2, 9)]] += (_ANCHORS[found] * _PALM_SIDE - corner)[:, None]
        places *= side / _PALM_SIDE
        crops = []
        while sureness.any():
            best = places[np.argmax(sureness)]
            is_same = np.hypot(*(places[:, 0] - best[0]).T) <= 0.5 * abs(best[1]).max()
            centre, size, wrist, _, knuckle, *_ = np.average(places, axis=0, weights=sureness * is_same)
            sureness[is_same] = 0
            angle = _angle(wrist, knuckle)
            centre = centre + 0.5 * size[1] * np.array([math.sin(angle), -math.cos(angle)])
            crops.append(Crop(float(centre[0]), float(centre[1]), 2.6 * float(size.max()), angle))
        return crops

    def hand(self, picture: pygame.Surface, crop: Crop) -> Hand | None:
        points, presence, _, metres = self._landmarks.run(_cut(picture, crop))
        if presence[0] < 0.5:
            return None
        points = (points.reshape(21, 3) - (_HAND_SIDE / 2, _HAND_SIDE / 2, 0)) * (crop.side / _HAND_SIDE)
        points[:, :2] = points[:, :2] @ crop.axes + crop[:2]
        return Hand(points, metres.reshape(21, 3), _around(points[:, :2]))


class _Network:
    def __init__(self, path: Path, side: int, outputs: int) -> None:
        from ai_edge_litert.interpreter import Interpreter

        try:
            self._model: Any = Interpreter(model_content=path.read_bytes(), num_threads=1)
            self._model.allocate_tensors()
            (self._input,), self._outputs = self._model.get_input_details(), self._model.get_output_details()
            if tuple(self._input["shape"]) != (1, side, side, 3) or len(self._outputs) != outputs:
                raise ValueError
        except (OSError, ValueError, RuntimeError):
            raise InputError(
                f"{path} is not the model of that name. Run `handsong models` to fetch it."
            ) from None

    def run(self, pixels: NDArray[Any]) -> list[Points]:
        self._model.set_tensor(
            self._input["index"], np.multiply(pixels[None], 1 / 255, dtype=np.float32, order="C")
        )
        self._model.invoke()
        return [self._model.get_tensor(each["index"])[0] for each in self._outputs]


def _angle(wrist: Points, knuckle: Points) -> float:
    return math.atan2(knuckle[0] - wrist[0], wrist[1] - knuckle[1])


def _around(points: Points) -> Crop:
    angle = _angle(points[0], (points[5] + points[13]) / 4 + points[9] / 2)
    axes = Crop(0, 0, 0, angle).axes
    upright = points[_STEADY_POINTS] @ axes.T
    size = np.ptp(upright, axis=0)
    x, y = (upright.min(axis=0) + size * (0.5, 0.4)) @ axes
    return Crop(float(x), float(y), 2.0 * float(size.max()), angle)


def _cut(picture: pygame.Surface, crop: Crop) -> NDArray[np.uint8]:
    """By bilinear sampling, to a fraction of a pixel, or a still hand would seem to tremble."""
    (width, height), (right, down) = picture.size, crop.axes
    pixels = np.frombuffer(pygame.image.tobytes(picture, "RGBX"), np.uint32)
    steps = (np.arange(_HAND_SIDE, dtype=np.float32) - (_HAND_SIDE - 1) / 2) * (crop.side / _HAND_SIDE)
    x = (steps * right[0] + (steps * down[0] + (crop.x - 0.5))[:, None]).clip(0, width - 1.01)
    y = (steps * right[1] + (steps * down[1] + (crop.y - 0.5))[:, None]).clip(0, height - 1.01)
    x, y = (x * 256).astype(np.uint32), (y * 256).astype(np.uint32)
    at, across, along = (y >> 8) * width + (x >> 8), x & 255, y & 255
    top, bottom = (_mixed(pixels.take(at + row), pixels.take(at + row + 1), across) for row in (0, width))
    return _mixed(top, bottom, along).view(np.uint8).reshape(_HAND_SIDE, _HAND_SIDE, 4)[:, :, :3]


def _mixed(first: NDArray[Any], second: NDArray[Any], share: NDArray[Any]) -> NDArray[Any]:
    """Packed pixels, by 256ths. Red and blue are far enough apart to be multiplied together."""
    mixed = [
        (((first & mask) * (256 - share) + (second & mask) * share) >> 8) & mask
        for mask in (0xFF00FF, 0xFF00)
    ]
    return np.asarray(mixed[0] | mixed[1])
