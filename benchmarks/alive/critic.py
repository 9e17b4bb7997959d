"""A model's guess at what listeners would say: Audiobox Aesthetics (Tjandra and others, 2025).

It needs the optional install: pip install ".[listen]".
"""

import warnings

import numpy as np
import torch
from audiobox_aesthetics.model.aes import AesMultiOutput
from scipy import signal

from tests.ear import RATE

MODEL, MODEL_RATE = "facebook/audiobox-aesthetics", 16_000
LEVEL_DB, FLOOR_DB = -23, -83  # it is thrown by digital silence


class Critic:
    def __init__(self):
        warnings.filterwarnings("ignore", module="torch")
        self.model = AesMultiOutput.from_pretrained(MODEL).eval()

    def judge(self, sound):
        """Enjoyment and production quality, each from 1 to 10."""
        heard = signal.resample_poly(sound, MODEL_RATE, RATE)
        heard *= 10 ** (LEVEL_DB / 20) / np.std(heard)
        heard += 10 ** (FLOOR_DB / 20) * np.random.default_rng(0).standard_normal(len(heard))
        wave = torch.tensor(heard, dtype=torch.float32)[None, None]
        with torch.inference_mode():
            scores = self.model({"wav": wave, "mask": torch.ones_like(wave, dtype=torch.bool)})
        scales = self.model.target_transform
        return tuple(
            float(scores[axis]) * scales[axis]["std"] + scales[axis]["mean"] for axis in ("CE", "PQ")
        )
