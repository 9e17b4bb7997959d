"""Assigns the syllables of the lyrics to notes."""

from collections.abc import Sequence

from controllers.gestures import Notify
from instrument.words.diction import Span
from instrument.words.syllable import Syllable
from instrument.words.text import read_lyrics

Words = tuple[Syllable, ...] | None
"""What one note sings. An empty tuple holds the last syllable, and None is the current vowel."""

_FIRST_HALVES = {"AY": "AA", "AW": "AA", "OY": "AO", "EY": "EH", "OW": "AO"}
_FIRST_HALVES |= {"aɪ": "a", "aʊ": "a", "ɔʏ": "ɔ"}


def one_a_note(text: str, count: int, notify: Notify, language: str | None = None) -> list[Words]:
    words: list[Words] = [
        (each,) if each else () for line in read_lyrics(text, notify, language) for each in line
    ]
    if len(words) != count:
        outcome = "words are not sung" if len(words) > count else "notes sing a vowel"
        notify(f"The lyrics fill {len(words)} notes and the melody has {count}, so the last {outcome}.")
    return words[:count] + [None] * (count - len(words))


def spans_of(times: Sequence[tuple[float, float]], words: Sequence[Words]) -> tuple[list[Span], list[int]]:
    """A span for each syllable, and the note on which each begins. Those on one note share it evenly."""
    spans: list[Span] = []
    notes: list[int] = []
    for index, ((start, end), syllables) in enumerate(zip(times, words, strict=True)):
        if syllables == () and spans:
            held = spans[-1].syllable
            if held is None or tuple(words[index + 1 : index + 2]) == ((),):
                spans[-1] = spans[-1]._replace(end=end)
                continue
            # A melisma's last note has a span of its own, or the consonants that end it could swallow it.
            opening = held._replace(vowel=_FIRST_HALVES.get(held.vowel, held.vowel), coda=())
            spans[-1] = spans[-1]._replace(syllable=opening)
            syllables = (held._replace(onset=(), begins_word=False),)
        sung: tuple[Syllable | None, ...] = syllables or (None,)
        step = (end - start) / len(sung)
        spans += [Span(start + n * step, start + (n + 1) * step, each) for n, each in enumerate(sung)]
        notes += [index] * len(sung)
    return spans, notes
