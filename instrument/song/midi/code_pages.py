"""Which encoding a MIDI file's text is in. The file does not say."""

import codecs
import re
from contextlib import suppress
from functools import cache

_LATIN_LETTER = re.compile(rb"[A-Za-z]")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_SAMPLE = 2000  # texts


def _encodable(encoding: str, lowest: int, highest: int) -> str:
    """The characters whose first byte is in a range: the national standards put the common ones together."""
    pairs = (bytes([lead, trail]) for lead in range(lowest, highest + 1) for trail in range(0x40, 0xFF))
    return "".join(pair.decode(encoding, "ignore") for pair in pairs)


@cache
def _common_letters() -> dict[str, set[str]]:
    """For each code page. A tie goes to the earlier, whose letters are the less likely by chance."""
    return {
        "cp949": set(_encodable("euc_kr", 0xB0, 0xC8)),
        "cp932": set(_encodable("shift_jis", 0x82, 0x83) + _encodable("shift_jis", 0x88, 0x97)),
        "gb18030": set(_encodable("gb2312", 0xB0, 0xD7)),
        "cp950": set(_encodable("big5", 0xA4, 0xC5)),
        "cp1251": set("абвгдеёжзийклмнопрстуфхцчшщыьэюяії"),
        "koi8_r": set("абвгдеёжзийклмнопрстуфхцчшщыьэюя"),
        "cp1253": set("αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώ"),
    }


def likely_encoding(texts: list[bytes]) -> str:
    """One for all of `texts`, since a syllable alone is too short to tell by."""
    whole = b"".join(texts)
    with suppress(UnicodeDecodeError):
        whole.decode("utf-8")
        return "utf-8"
    sample = [text[:200] for text in texts if _HIGH_BYTE.search(text)][:_SAMPLE]
    if len(_LATIN_LETTER.findall(whole)) > len(_HIGH_BYTE.findall(whole)):
        return "cp1252"
    shares = {encoding: _share(sample, encoding, common) for encoding, common in _common_letters().items()}
    best = max(shares, key=lambda encoding: shares[encoding])
    return best if shares[best] > 0.6 else "cp1252"


def decoded(text: bytes, encoding: str) -> str:
    if text.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    return text.decode(encoding, "replace").replace("\0", "").lstrip("\ufeff")


def _share(texts: list[bytes], encoding: str, common: set[str]) -> float:
    letters = [
        letter
        for text in texts
        for letter in decoded(text, encoding)
        if not letter.isascii() and (letter.isalpha() or letter == "\ufffd")
    ]
    return sum(letter in common for letter in letters) / max(len(letters), 1)
