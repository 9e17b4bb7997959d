"""The words that Whisper gets wrong: python -m benchmarks.words.sentences [VOICE...] [--trials NAME...]"""

import argparse

from benchmarks.edits import edit_distance
from benchmarks.words.listener import Listener, Speller
from benchmarks.words.tunes import FOR_TUNING, HELD_OUT, TRIALS


def mistakes(listener: Listener, sentences: list[str], texts: list[str]) -> tuple[int, int, list[str]]:
    """The words that are wrong, those that were meant, and what was heard amiss.

    Whisper can repeat itself without end, so a sentence has no more mistakes than words.
    """
    wrong, total, amiss = 0, 0, []
    for sentence, text in zip(sentences, texts, strict=True):
        meant = listener.words(sentence)
        count = min(edit_distance(meant, listener.words(text)), len(meant))
        wrong, total = wrong + count, total + len(meant)
        if count:
            amiss.append(f"  {sentence} -> {text.strip()[:100]}")
    return wrong, total, amiss


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Count the sung words that Whisper gets wrong.")
    parser.add_argument("voices", nargs="*", default=["tenor", "alto", "soprano"])
    parser.add_argument("--trials", nargs="+", choices=TRIALS, default=list(TRIALS))
    parser.add_argument("--tuning-set", action="store_true", help="sentences that are not kept back")
    parser.add_argument("--mistakes", action="store_true", help="print each sentence that is misheard")
    arguments = parser.parse_args()
    listener, sentences = Listener(), FOR_TUNING[::3] if arguments.tuning_set else HELD_OUT
    speller = Speller()
    for name in arguments.trials:
        for voice in arguments.voices:
            sounds = [TRIALS[name].sound(each, voice) for each in sentences]
            wrong, total, amiss = mistakes(listener, sentences, listener.write_down(sounds))
            misspelt = mistakes(listener, sentences, speller.write_down(sounds))[0] / total
            print(
                f"{name}, {voice}: {wrong / total:.1%} of {total} words wrong; wav2vec2 {misspelt:.1%}",
                flush=True,
            )
            if arguments.mistakes:
                print(*amiss, sep="\n")
