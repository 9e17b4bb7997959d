"""Loads the languages in assets/languages, and tells which one some words are in."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

from instrument.paths import ASSETS
from instrument.words.text.english import can_read
from instrument.words.text.english.lexicon import look_up
from userfiles.errors import unknown

ENGLISH = "en"
_SIGN, _UNKNOWN, _LISTED = 0.6, 0.5, 0.45
_LEAST, _MARGIN = 2.0, 0.5
_MOST_WORDS = 400

Table = dict[str, Any]


@cache
def tables() -> dict[str, Table]:
    """By code."""
    read = (
        tomllib.loads(path.read_text("utf-8")) for path in sorted(ASSETS.glob("languages/*/language.toml"))
    )
    return {each["code"]: each | {"common": frozenset(each["common"].split())} for each in read}


def language_code(written: str) -> str:
    """From a code such as it or it-IT, or an English name."""
    sung = {code: table["name"].lower() for code, table in tables().items() if "read_as" not in table}
    word = re.split("[-_]", written.strip().lower())[0]
    found = next((code for code, name in sung.items() if word in (code, name, name.split()[-1])), None)
    if found is None:
        raise unknown("language", written, sung)
    return found


def tell_language(words: Iterable[str], usual: str = ENGLISH) -> str:
    """`usual`, unless the words clearly say otherwise. Each counts once, so that la la la says little."""
    plain = (unicodedata.normalize("NFC", each).lower().strip(".,;:!?\"'()«»„“”—– ") for each in words)
    distinct = [each for each in dict.fromkeys(plain) if can_read(each) and any(map(str.isalpha, each))][
        :_MOST_WORDS
    ]
    listed = {each for each in distinct if each.isascii() and look_up(each)}
    foreign = frozenset().union(*(table["common"] for code, table in tables().items() if code != ENGLISH))

    def score(code: str) -> float:
        table, total = tables()[code], 0.0
        for word in distinct:
            if word in table["common"]:
                total += 1 + _UNKNOWN * (word not in listed)
            elif code == ENGLISH:
                total += (word in listed and word not in foreign) * (
                    _LISTED + _SIGN * bool(re.search(table["signs"], word))
                )
            else:
                total += _UNKNOWN * (word not in listed) + _SIGN * bool(re.search(table["signs"], word))
        return total

    scores = {code: score(code) for code in tables()}
    best = max(scores, key=scores.__getitem__)
    has_own_word = any(each in tables()[best]["common"] or not each.isascii() for each in distinct)
    is_clear = scores[best] >= _LEAST and scores[best] > scores[usual] + _MARGIN
    return best if is_clear and (has_own_word or scores[best] > scores[usual] + 3) else usual
