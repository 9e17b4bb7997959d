"""Shares a word's syllables among the pieces that it was written in."""

import re
from itertools import pairwise

from instrument.words.syllable import Syllable
from instrument.words.text.written import fold

_VOWEL_LETTERS = re.compile("[aeiouyà-æè-ïò-öø-ü]+", re.I)


def written_syllables(piece: str) -> int:
    """A guess from spelling alone, and at least one."""
    letters = re.sub(r"(?<=[^aeiouyl])e[sd]?$|(?<=[aeiouy]l)e[sd]?$", "", re.sub("[^a-z]", "", fold(piece)))
    return max(1, len(_VOWEL_LETTERS.findall(letters)))


def share(syllables: list[Syllable], pieces: list[str]) -> list[tuple[Syllable, ...]]:
    """At least one syllable for each piece. With too few, a vowel is sung again."""
    syllables = list(syllables)
    if len(syllables) < len(pieces):
        syllables = _stretch(syllables, pieces)
    counts = [1] * len(pieces)
    room = [written_syllables(piece) - 1 + len(re.findall("i[aou]|eo|ua", piece)) / 2 for piece in pieces]
    for _ in range(len(syllables) - len(pieces)):
        widest = max(range(len(pieces)), key=lambda index: (room[index] - counts[index], index))
        counts[widest] += 1
    remaining = iter(syllables)
    return [
        tuple(next(remaining)._replace(text=text) for text in _cut(piece, count))
        for piece, count in zip(pieces, counts, strict=True)
    ]


def _stretch(syllables: list[Syllable], pieces: list[str]) -> list[Syllable]:
    letters = [re.sub("[^a-z]", "", fold(piece)) or "?" for piece in pieces]

    def likeness(index: int) -> tuple[int, int]:
        """How surely a piece only goes on with the vowel before it, as in glo-o-ri-a."""
        before, after = letters[index - 1][-1], letters[index][0]
        return (before == after in "aeiouy") * 2 + (after in "aeiouy") + (before in "aeiouy"), index

    repeats = set(sorted(range(1, len(pieces)), key=likeness)[len(syllables) - 1 :])
    remaining = iter(syllables)
    stretched: list[Syllable] = []
    for index in range(len(pieces)):
        if index in repeats:
            last = stretched.pop()
            stretched += [last._replace(coda=()), last._replace(onset=(), begins_word=False)]
        else:
            stretched.append(next(remaining))
    return stretched


def _cut(text: str, count: int) -> list[str]:
    """The text in `count` shares, for showing. A number or bracket stays whole on its first syllable."""
    if count == 1 or len(text) > 100:
        return [text[:100]] + [""] * (count - 1)
    vowels = [match.span() for match in _VOWEL_LETTERS.finditer(text)]
    while len(vowels) < count and (wide := [span for span in vowels if span[1] - span[0] > 1]):
        start, end = wide[-1]
        vowels = sorted({*vowels, (start, end - 1), (end - 1, end)} - {(start, end)})
    if text.isalpha() and text.isupper() and len(text) == count:
        return list(text)
    if len(vowels) < count or re.search(r"[\[\d]", text):
        return [text] + [""] * (count - 1)
    while len(vowels) > count:
        vowels.remove(next((span for span in vowels[:0:-1] if text[slice(*span)] in "eE"), vowels[-1]))
    cuts = []
    for (_, end), (start, _) in pairwise(vowels):
        onset = re.search("([cpstw]h|[bcdfgpt]r|[bcfgpt]l|.)?$", text[end:start], re.I)
        cuts.append(end + (onset.start() if onset else 0))
    return [text[start:end] for start, end in pairwise([0, *cuts, len(text)])]
