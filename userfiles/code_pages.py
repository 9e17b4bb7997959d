"""Which code page a text is in, when it is not Unicode. The text does not say, so its letters must."""

import re
from functools import cache
from itertools import islice

WESTERN = "cp1252"

_BEYOND_ASCII = re.compile(rb"[\x80-\xff][\x40-\xff]{0,199}")  # a letter's second byte may look like ASCII
_SAYS_NOTHING = re.compile(rb"(.)\1*|[\xa0-\xff][A-Za-z]")  # à, a rule of dashes and °C are letters elsewhere
_POLISH = re.compile(rb"[A-Za-z][\xb3\xb9\xbf][a-z]|[a-z]{3}[\xb3\xb9\xbf]")  # ł, ą and ż, not ³, ¹ and ¿
_RUN = re.compile("([A-Za-z]?)([^\0-\x7f]+)(?=([A-Za-z]?))")
_ACCIDENTALS = "♭♯"
_MOST_WORDS = 2_000
_LEAST_SHARE = 0.6
_LONGEST_WESTERN_RUN = 3  # bytes of accents and quotation marks in a row
_FEWEST_BYTES = 3


def likely_code_page(data: bytes) -> str:
    found = islice(_BEYOND_ASCII.finditer(data), _MOST_WORDS)
    words = [
        data[max(each.start() - 1, 0) : each.end()] for each in found if not _SAYS_NOTHING.fullmatch(each[0])
    ]
    shares = {page: _common_share(words, page, common) for page, common in _common_letters().items()}
    best = max(shares, key=shares.__getitem__)
    return best if shares[best] > _LEAST_SHARE else "cp1250" if _POLISH.search(data) else WESTERN


def _common_share(words: list[bytes], page: str, common: set[str]) -> float:
    letters = usual = evidence = 0
    for before, run, after in (each for word in words for each in _RUN.findall(word.decode(page, "replace"))):
        high_bytes = sum(byte >= 0x80 for byte in run.encode(page, "replace"))
        is_accent = bool(before or after) and high_bytes <= _LONGEST_WESTERN_RUN
        for letter in run:
            if letter in _ACCIDENTALS:
                letters, usual, evidence = letters + 1, usual + 1, evidence + _FEWEST_BYTES
            elif letter in common and not is_accent:
                letters, usual, evidence = letters + 1, usual + 1, evidence + len(letter.encode(page))
            else:
                letters += letter.isalpha() or letter == "\ufffd"
    return usual / letters if evidence >= _FEWEST_BYTES else 0.0


@cache
def _common_letters() -> dict[str, set[str]]:
    """For each code page. A tie goes to the earlier, whose letters are the less likely by chance."""
    return {
        "cp949": _led_by("euc_kr", 0xB0, 0xC8),
        "cp932": _led_by("shift_jis", 0x82, 0x83) | _led_by("shift_jis", 0x88, 0x97) | {"ー"},
        "gb18030": _led_by("gb2312", 0xB0, 0xD7),
        "cp950": _led_by("big5", 0xA4, 0xC5),
        "cp1251": set("абвгдеёжзийклмнопрстуфхцчшщыьэюяії"),
        "koi8_r": set("абвгдеёжзийклмнопрстуфхцчшщыьэюя"),
        "cp1253": set("αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώ"),
    }


def _led_by(encoding: str, lowest: int, highest: int) -> set[str]:
    """The letters whose first byte is in a range: the national standards put the common ones together."""
    pairs = (bytes([lead, trail]) for lead in range(lowest, highest + 1) for trail in range(0x40, 0xFF))
    return set("".join(pair.decode(encoding, "ignore") for pair in pairs))
