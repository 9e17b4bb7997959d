"""Pronounces English: it finds which pieces make a word, and how it sounds among its neighbours."""

import re
from collections.abc import Iterator

from instrument.words.text.english.context import in_context, solfege
from instrument.words.text.english.derivation import LONGEST_WORD, derive
from instrument.words.text.english.lexicon import look_up
from instrument.words.text.english.pronouncing import letters_of, say, say_in_pieces
from instrument.words.text.phonemes import CONSONANTS, Phonemes, is_vowel, vowel_places
from instrument.words.text.written import fold

Reading = tuple[int, list[Phonemes]]
_SHORT_WORDS = {"it", "is", "we", "he", "us", "so", "do", "if", "or", "at", "as", "an", "am"}
_SHORT_WORDS |= {"a", "i", "o", "in", "of", "to", "go", "up", "on", "by", "my", "me", "no", "oh", "ah", "be"}
_CLUSTERS = (
    "P R,T R,K R,B R,D R,G R,F R,TH R,SH R,P L,K L,B L,G L,F L,S L,T W,K W,D W,G W,S W,TH W,P Y,K Y,B Y,"
    "G Y,F Y,V Y,M Y,HH Y,S P,S T,S K,S M,S N,S F,S P R,S T R,S K R,S P L,S K W,S K Y,S P Y"
)
ONSETS = frozenset(tuple(onset.split()) for onset in [*CONSONANTS, *_CLUSTERS.split(",")] if onset != "NG")


def can_read(text: str) -> bool:
    letters = [letter for letter in fold(text) if letter.isalnum()]
    return not letters or any(letter.isascii() for letter in letters)


def pronounce(words: list[list[str]]) -> list[Reading]:
    plain = [[letters_of(piece) for piece in word] for word in words]
    whole = ["", *map("".join, plain), ""]
    notes = solfege(plain)
    readings: list[Reading] = []
    articles = []
    is_all_capitals = not any(letter.islower() for word in words for piece in word for letter in piece)
    for at, word in enumerate(words):
        written, before = "".join(word), "".join(words[at - 1]) if at else ""
        after = "".join(words[at + 1]) if at + 1 < len(words) else ""
        usual = in_context(
            whole[at] if before[-1:].isalpha() else "",
            whole[at + 1],
            whole[at + 2] if written[-1].isalpha() else "",
        )
        if at in notes and (written != "LA" or is_all_capitals):
            readings += [(1, [sound]) for sound in notes[at]]
        elif len(word) > 1:
            readings += _read_pieces(word, plain[at], usual)
        elif usual:
            readings.append((1, [usual]))
        else:
            if whole[at + 1] == "the":
                articles.append(len(readings))
            is_shouted = is_all_capitals or any(
                len(other) > 1 and other.isupper() for other in (before, after)
            )
            meant = _meant(before, written, after)
            readings.append((1, say(meant, written.isupper() and written.isascii() and not is_shouted)))
    for at in articles:
        if any(said and is_vowel(said[0][0]) for _, said in readings[at + 1 : at + 2]):
            readings[at] = (1, [("DH", "IY0")])
    return readings


def _meant(before: str, written: str, after: str) -> str:
    """Abbreviations and letters that only their neighbours explain."""
    letters = letters_of(written)
    if letters in ("st", "dr") and written[0].isalpha() and not after[:1].isupper():
        return "street" if letters == "st" else "drive" if before.istitle() else written
    if letters in ("am", "pm") and written[0].isalpha() and before[-1:].isdigit():
        return f"{letters[0]}.m."
    if written.lower() == "no." and after[:1].isdigit():
        return "number"
    is_listed = any(re.fullmatch(r"[B-HJ-NP-Z]\W?", other) for other in (before, after))
    return "eigh" if re.fullmatch(r"A[.,!?]", written) or (written == "A" and is_listed) else written


def _read_pieces(pieces: list[str], plain: list[str], usual: Phonemes) -> Iterator[Reading]:
    """One word in syllables if it is one, or else the words of a compound."""
    joined = "".join(plain)
    has_signs = not all(piece.strip("'") for piece in plain) or re.search(r"[\d&+=%@]", "".join(pieces))
    is_chant = len(set(plain)) == 1 and (len(plain) > 2 or not look_up(joined) or plain[0] in ("na", "da"))
    if has_signs or is_chant or len(joined) > 4 * LONGEST_WORD:
        yield from ((1, say(piece)) for piece in pieces)
    elif all(len(piece) == 1 for piece in plain) and ("".join(pieces).isupper() or not derive(joined)):
        yield from ((1, say("eigh" if piece == "a" else piece)) for piece in plain)
    elif look_up(joined) or ("'" in joined and derive(joined)):
        yield len(pieces), [say_in_pieces(plain, usual)]
    elif (known := look_up("-".join(plain))) and len(vowel_places(known[0])) >= len(pieces):
        yield len(pieces), known[:1]
    elif sound := _drawn_out(plain):
        yield len(pieces), [sound]
    elif (counts := _compound(plain)) and (min(map(len, plain)) > 2 or not derive(joined)):
        done = 0
        for count in counts:
            yield count, [say_in_pieces(plain[done : done + count])]
            done += count
    else:
        yield len(pieces), [say_in_pieces(plain)]


def _drawn_out(plain: list[str]) -> Phonemes:
    """A word with a vowel written again for each note: glo-o-o-ri-a, lo-ove."""
    spaced = "-".join(plain)
    shorter = re.sub(r"([aeiouy])(?:-\1)+", r"\1", spaced)
    return derive(shorter.replace("-", ""), 0) if shorter != spaced else ()


def _compound(plain: list[str]) -> list[int]:
    """How many pieces each word takes, if they are all words: twen-ty-one."""
    counts: list[int] = []
    done = 0
    while done < len(plain):
        for count in range(min(8, len(plain) - done), 0, -1):
            word = "".join(plain[done : done + count])
            if word in _SHORT_WORDS or (len(word) > 2 and look_up(word)):
                break
        else:
            return []
        counts.append(count)
        done += count
    return counts
