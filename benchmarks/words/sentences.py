"""The words that Whisper gets wrong: python -m benchmarks.words.sentences [VOICE...]

--live taps the syllables as a player would. --tuning-set uses sentences that are not kept back.
"""

import sys

from benchmarks.edits import edit_distance
from benchmarks.words.listener import Listener
from benchmarks.words.tunes import FOR_TUNING, HELD_OUT, sing, tap, tune


def main(arguments: list[str]) -> None:
    listener, sentences = Listener(), FOR_TUNING[::3] if "--tuning-set" in arguments else HELD_OUT
    perform = tap if "--live" in arguments else sing
    for voice in [each for each in arguments if not each.startswith("-")] or ["tenor", "alto"]:
        texts = listener.write_down([perform(each, tune(each, voice, each), voice) for each in sentences])
        wrong = total = 0
        for sentence, text in zip(sentences, texts, strict=True):
            meant = listener.words(sentence)
            count = edit_distance(meant, listener.words(text))
            wrong, total = wrong + count, total + len(meant)
            if count:
                print(f"  {sentence} -> {text.strip()[:100]}")
        print(
            f"{voice}: {wrong / total:.1%} of {total} words wrong, in {len(sentences)} sentences", flush=True
        )


if __name__ == "__main__":
    main(sys.argv[1:])
