"""English."""

from instrument.song.lyrics.english.lexicon import look_up
from instrument.song.lyrics.phonemes import CONSONANTS, Phonemes
from instrument.song.lyrics.words import fold

_CLUSTERS = (
    "P R,T R,K R,B R,D R,G R,F R,TH R,SH R,P L,K L,B L,G L,F L,S L,T W,K W,D W,G W,S W,TH W,P Y,K Y,B Y,"
    "G Y,F Y,V Y,M Y,HH Y,S P,S T,S K,S M,S N,S F,S P R,S T R,S K R,S P L,S K W,S K Y,S P Y"
)
ONSETS = frozenset(tuple(onset.split()) for onset in [*CONSONANTS, *_CLUSTERS.split(",")] if onset != "NG")


def can_read(text: str) -> bool:
    letters = [letter for letter in fold(text) if letter.isalnum()]
    return not letters or any(letter.isascii() for letter in letters)


def pronounce(words: list[list[str]]) -> list[tuple[int, list[Phonemes]]]:
    return [(len(word), look_up(fold("".join(word)).strip('.,;:!?"'))[:1]) for word in words]
