"""Which consonants are taken for which: python -m benchmarks.words.rhymes [VOICE]

Unrelated words are sung one by one. For each, Whisper chooses among words that differ in one consonant.
"""

import random
import sys
from collections import Counter, defaultdict

import numpy as np
import torch

from benchmarks.words.listener import Listener
from benchmarks.words.tunes import sing, tune
from instrument.words.text import read_lyrics

FIRST = [
    "pat bat cat fat that sat hat mat rat chat",
    "pen ten den men when then hen zen yen",
    "pie tie die guy thigh shy high my lie why",
    "pick tick kick thick sick chick lick nick",
    "pale tail fail veil sale mail nail rail whale jail hail",
    "paw saw law raw jaw",
    "boo too do zoo shoe who new you chew",
    "pot dot got shot hot not lot rot yacht",
    "bet debt get vet set met net let wet yet jet pet",
    "pin bin tin fin thin sin chin gin win",
    "bee tea key fee see she he me knee we",
    "bow toe go so show no low row Joe though",
]
LAST = [
    "cap cab cat cash can catch calf cam",
    "bat bad back bag bath bash ban bang batch badge bass",
    "rip rib rid rig rim ring rich ridge",
    "leap lead leak league leaf leave lease lean",
    "sip sit sick sin sing sim",
    "bus buzz but bud bug buck bun buff",
    "whip wit wig with wish win wing will which",
    "rope robe wrote road rose roll roam",
    "safe save same sane sale sake sage",
]
_A_CLIP, _BEAT_S = 12, 0.4


def consonant(word: str, is_first: bool) -> str:
    syllable = read_lyrics(word, print)[0][0]
    return syllable.onset[0] if is_first else "-" + syllable.coda[-1]


def choices(listener: Listener, trials: list[tuple[str, list[str], bool]], voice: str) -> list[str]:
    words = [word for word, *_ in trials]
    sounds = [sing(word, tune(word, voice, [*words, word], _BEAT_S / 2 + 0.05), voice) for word in words]
    tokenizer = listener.processor.tokenizer
    tokenizer.set_prefix_tokens(language="en", task="transcribe")
    tokens, places = list(tokenizer.prefix_tokens), []
    for word in words:
        places.append(len(tokens) - 1)
        tokens += tokenizer.encode(f" {word},", add_special_tokens=False)
    features = listener.features([np.concatenate(sounds)])
    scores = listener.model(features, decoder_input_ids=torch.tensor([tokens])).logits[0]

    def score(place: int, word: str) -> float:
        firsts = (tokenizer.encode(f" {form}", add_special_tokens=False)[0] for form in (word, word.title()))
        return float(scores[place, list(firsts)].logsumexp(0))

    return [
        max(rhymes, key=lambda word: score(at, word))
        for at, (_, rhymes, _) in zip(places, trials, strict=True)
    ]


def main(voice: str = "tenor") -> None:
    trials = [
        (word, row.split(), rows is FIRST) for rows in (FIRST, LAST) for row in rows for word in row.split()
    ]
    random.Random(0).shuffle(trials)
    listener, taken = Listener(), defaultdict(Counter)
    for first in range(0, len(trials), _A_CLIP):
        clip = trials[first : first + _A_CLIP]
        for (word, _, is_first), choice in zip(clip, choices(listener, clip, voice), strict=True):
            taken[consonant(word, is_first)][consonant(choice, is_first)] += 1
    for sung, counts in sorted(taken.items()):
        others = ", ".join(f"{name} {count}" for name, count in counts.most_common() if name != sung)
        print(f"{sung:4} {counts[sung]} of {counts.total():2}  {others}")
    print(f"{sum(counts[sung] for sung, counts in taken.items()) / len(trials):.0%} of {len(trials)} right")


if __name__ == "__main__":
    main(*sys.argv[1:])
