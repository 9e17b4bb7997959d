"""How well, and how fast, the camera sees: python -m benchmarks.camera FOLDER

FOLDER holds `digits/0` to `digits/9`, of photographs, and `signs/`, of clips. Reading clips needs PyAV.
"""

import sys
import time
from pathlib import Path

import av
import numpy as np
import pygame

from controllers.camera.measuring import measure
from controllers.camera.models import models_folder
from controllers.camera.networks import Networks
from controllers.camera.pictures import mirrored
from controllers.camera.settings import HAND_INPUTS
from controllers.camera.tracker import Tracker
from controllers.postures.settings import PosturesDevice
from controllers.postures.shapes import Shapes
from tests.rig.hands import FINGERS, framed, seen

EXAMPLES, DRAWS = 5, 20


def told_apart(rows, chance):
    """The share of the other photographs that are given their own sign, and not another or none."""
    drawn = {sign: chance.permutation(each).tolist() for sign, each in rows.items()}
    examples = {sign: each[:EXAMPLES] for sign, each in drawn.items()}
    shapes = Shapes(PosturesDevice.model_validate({"from": FINGERS, "examples": examples}), HAND_INPUTS)
    tried = [
        (sign, shapes.distances(row) | {"none": shapes.reach})
        for sign, each in drawn.items()
        for row in each[EXAMPLES:]
    ]
    return np.mean([min(distances, key=distances.get) == sign for sign, distances in tried])


def main(folder):
    networks, chance = Networks(models_folder()), np.random.default_rng(0)
    paths = sorted((folder / "digits").glob("*/*"))
    hands = {
        path: seen(networks, framed(path, chance.integers((180, 150), (460, 330)).tolist())) for path in paths
    }
    rows = {}
    for path, hand in hands.items():
        rows.setdefault(path.parent.name, []).extend([[hand[each] for each in FINGERS]] if hand else [])
    print(f"Found {sum(map(len, rows.values()))} hands in {len(paths)} photographs.")
    shares = [told_apart(rows, chance) for _ in range(DRAWS)]
    print(f"Told apart: {np.mean(shares):.1%} ({min(shares):.1%} to {max(shares):.1%} in {DRAWS} draws).")
    following, every = [], []
    for clip in sorted((folder / "signs").iterdir()):
        tracker, before = Tracker(networks, 1), None
        for frame in av.open(clip).decode(video=0):
            picture = pygame.surfarray.make_surface(frame.to_ndarray(format="rgb24").swapaxes(0, 1))
            began = time.process_time()
            (hand,) = tracker.follow(mirrored(picture))
            hand = hand and measure(hand, picture.size)
            every.append(time.process_time() - began)
            following += every[-1:] if hand and before else []
            before = hand
    print(f"Following: {1 / np.mean(following):.0f} pictures a second, in {len(following)} of {len(every)}.")
    print(f"With the searches: {1 / np.mean(every):.0f} a second.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
