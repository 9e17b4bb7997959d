"""Looks words up in the pronouncing dictionary."""

import gzip
from functools import cache

from instrument.paths import ASSETS
from instrument.words.text.phonemes import Phonemes

FOLDER = ASSETS / "languages" / "english"
_MOST_BISECTIONS = 10_000


def look_up(word: str) -> list[Phonemes]:
    """Its pronunciations, the usual one first."""
    entry = _preferred().get(word) or search("dictionary", word)
    return [tuple(variant.split()) for variant in entry.split(",")] if entry else []


@cache
def _preferred() -> dict[str, str]:
    lines = (FOLDER / "words.tsv").read_text("utf-8").splitlines()
    return dict(line.split("\t") for line in lines if not line.startswith("#"))


@cache
def table(name: str) -> bytes:
    return gzip.decompress((FOLDER / f"{name}.tsv.gz").read_bytes())


def search(name: str, key: str) -> str:
    """A song needs too few entries to repay parsing a whole table. Pages of unknown words need many."""
    if _bisect.cache_info().currsize < _MOST_BISECTIONS:
        return _bisect(name, key)
    return _entries(name).get(key, "")


@cache
def _entries(name: str) -> dict[str, str]:
    return dict(line.split("\t") for line in table(name).decode().splitlines() if "\t" in line)


@cache
def _bisect(name: str, key: str) -> str:
    lines, word = table(name), key.encode("ascii", "replace")
    low, high = 0, len(lines)
    while low < high:
        start = lines.rfind(b"\n", 0, (low + high) // 2) + 1
        end = lines.index(b"\n", start)
        found, _, entry = lines[start:end].partition(b"\t")
        if found == word:
            return entry.decode()
        low, high = (end + 1, high) if found < word else (low, start)
    return ""
