"""Two speech recognizers that stand in for listeners. They need `pip install ".[listen]"`."""

import numpy as np
import torch
from scipy import signal
from transformers import Wav2Vec2ForCTC, Wav2Vec2Processor, WhisperForConditionalGeneration, WhisperProcessor
from transformers.utils import logging

from benchmarks.words.tunes import RATE

MODEL, SPELLING_MODEL, MODEL_RATE = "openai/whisper-base", "facebook/wav2vec2-base-960h", 16_000


class Listener:
    def __init__(self, name: str = MODEL) -> None:
        logging.set_verbosity_error()
        logging.disable_progress_bar()
        self.processor = WhisperProcessor.from_pretrained(name)
        self.model = WhisperForConditionalGeneration.from_pretrained(name).eval().requires_grad_(False)

    def features(self, sounds: list[np.ndarray], rate: int = RATE) -> torch.Tensor:
        heard = [signal.resample_poly(sound, MODEL_RATE, rate) for sound in sounds]
        return self.processor(heard, sampling_rate=MODEL_RATE, return_tensors="pt").input_features

    def write_down(self, sounds: list[np.ndarray], rate: int = RATE, language: str = "en") -> list[str]:
        """Each alone, with no prompt."""
        texts = []
        for first in range(0, len(sounds), 8):
            features = self.features(sounds[first : first + 8], rate)
            tokens = self.model.generate(features, language=language, task="transcribe", max_new_tokens=40)
            texts += self.processor.batch_decode(tokens, skip_special_tokens=True)
        return texts

    def words(self, text: str) -> list[str]:
        """Through Whisper's own normaliser, so that "cannot" and "can not" are one thing."""
        return self.processor.tokenizer.normalize(text).split()


class Speller:
    """wav2vec2 writes letter by letter with no language model, so it cannot guess a word from the others."""

    def __init__(self) -> None:
        self.processor = Wav2Vec2Processor.from_pretrained(SPELLING_MODEL)
        self.model = Wav2Vec2ForCTC.from_pretrained(SPELLING_MODEL).eval().requires_grad_(False)

    def write_down(self, sounds: list[np.ndarray]) -> list[str]:
        texts = []
        for sound in sounds:
            heard = signal.resample_poly(sound, MODEL_RATE, RATE)
            values = self.processor(heard, sampling_rate=MODEL_RATE, return_tensors="pt").input_values
            texts += self.processor.batch_decode(self.model(values).logits.argmax(-1))
        return texts
