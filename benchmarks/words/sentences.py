"""The words that Whisper gets wrong: python -m benchmarks.words.sentences [VOICE...]

--live taps the syllables as a player would. --tuning-set uses sentences that are not kept back.
"""

import sys

from benchmarks.words.listener import Listener
from benchmarks.words.tunes import FOR_TUNING, HELD_OUT, sing, tap, tune


def mistakes(meant: list[str], heard: list[str]) -> int:
    """Words changed, dropped and added."""
    row = list(range(len(heard) + 1))
    for count, word in enumerate(meant, 1):
        above, row = row, [count]
        for index, other in enumerate(heard):
            row.append(min(above[index] + (word != other), above[index + 1] + 1, row[-1] + 1))
    return row[-1]


def main(arguments: list[str]) -> None:
    listener, sentences = Listener(), FOR_TUNING[::3] if "--tuning-set" in arguments else HELD_OUT
    perform = tap if "--live" in arguments else sing
    for voice in [each for each in arguments if not each.startswith("-")] or ["tenor", "alto"]:
        texts = listener.write_down([perform(each, tune(each, voice, each), voice) for each in sentences])
        wrong = total = 0
        for sentence, text in zip(sentences, texts, strict=True):
            meant = listener.words(sentence)
            count = mistakes(meant, listener.words(text))
            wrong, total = wrong + count, total + len(meant)
            if count:
                print(f"  {sentence} -> {text.strip()[:100]}")
        print(
            f"{voice}: {wrong / total:.1%} of {total} words wrong, in {len(sentences)} sentences", flush=True
        )


if __name__ == "__main__":
    main(sys.argv[1:])
