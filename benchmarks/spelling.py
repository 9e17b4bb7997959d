"""Draws letter-to-sound rules from nine tenths of the dictionary, and scores them on the other tenth.

With --write, the rules replace those in assets/.
"""

import gzip
import sys
import zlib
from collections import Counter
from itertools import groupby

from benchmarks.edits import edit_distance
from instrument.words.text.english.letter_rules import SILENT, context, sound_out
from instrument.words.text.english.lexicon import FOLDER, table
from instrument.words.text.phonemes import vowel_places

# What each letter may stand for, besides silence.
VOWEL = "AA,AE,AH,AO,AW,AY,EH,ER,EY,IH,IY,OW,OY,UH,UW"
SOUNDS = {
    "a": VOWEL, "b": "B", "c": "K,S,CH,SH", "d": "D,T,JH", "e": VOWEL + ",Y,Y UW", "f": "F,V",
    "g": "G,JH,ZH,F", "h": "HH", "i": VOWEL + ",Y,AY AH", "j": "JH,Y,HH,ZH", "k": "K", "l": "L,AH L",
    "m": "M,AH M,M AH", "n": "N,NG,N Y", "o": VOWEL + ",W,W AH", "p": "P,F", "q": "K", "r": "R,ER",
    "s": "S,Z,SH,ZH", "t": "T,TH,DH,SH,CH", "u": VOWEL + ",W,Y UW,Y AH,Y UH,Y ER", "v": "V", "w": "W,V,F",
    "x": "K S,G Z,K SH,Z", "y": VOWEL + ",Y", "z": "Z,S,ZH,T S",
}  # fmt: skip
CHOICES = {letter: [*(tuple(s.split()) for s in sounds.split(",")), ()] for letter, sounds in SOUNDS.items()}


def bare(phonemes):
    return tuple(phoneme.rstrip("012") for phoneme in phonemes)


def align(word, names):
    """How many phonemes each letter stands for, or None."""
    if not word or len(names) > 2 * len(word):
        return None if names else []
    for sound in CHOICES[word[0]]:
        if names[: len(sound)] == sound and (rest := align(word[1:], names[len(sound) :])) is not None:
            return [len(sound), *rest]
    return None


def examples(entries):
    for word, phonemes in entries:
        for place, count in enumerate(align(word, bare(phonemes)) or []):
            sound, phonemes = phonemes[:count], phonemes[count:]
            yield context(word, place, phonemes), " ".join(sound) or SILENT


def draw_rules(cases, length=1, inherited=None):
    """A decision tree over sorted cases, keeping only the branches that change the answer."""
    for key, group in groupby(cases, lambda case: case[0][:length]):
        branch = list(group)
        counts = Counter(sound for _, sound in branch)
        best = max(counts, key=lambda sound: (counts[sound], sound == inherited))
        if best != inherited:
            yield key, best
        if len(counts) > 1 and length < len(branch[0][0]):
            yield from draw_rules(branch, length + 1, best)


def main():
    training, held_out = [], []
    for line in table("dictionary").decode().splitlines():
        word, entry = line.split("\t")
        if word.isalpha():
            is_held_out = zlib.crc32(word.encode()) % 10 == 0
            (held_out if is_held_out else training).append((word, tuple(entry.split(",")[0].split())))
    rules = dict(draw_rules(sorted(examples(training))))
    if "--write" in sys.argv:
        text = "".join(f"{key}\t{rules[key]}\n" for key in sorted(rules))
        (FOLDER / "spelling.tsv.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
    pairs = [(sound_out(word, rules.get), truth) for word, truth in held_out]
    errors = [edit_distance(bare(guess), bare(truth)) for guess, truth in pairs]
    counted = sum(len(vowel_places(guess)) == len(vowel_places(truth)) for guess, truth in pairs)
    print(f"{len(rules)} rules, {len(pairs)} words held out")
    print(f"phonemes wrong {sum(errors) / sum(len(truth) for _, truth in pairs):.1%}")
    print(f"words wholly right {errors.count(0) / len(pairs):.1%}")
    print(f"number of syllables right {counted / len(pairs):.1%}")


if __name__ == "__main__":
    main()
