"""Spells out numbers and signs in words."""

import re

_SMALL = (  # noqa: SIM905
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen"
).split()
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_SCALES = {10**12: "trillion", 10**9: "billion", 10**6: "million", 1000: "thousand", 100: "hundred"}
_ORDINALS = {"one": "first", "two": "second", "three": "third", "five": "fifth", "eight": "eighth"}
_ORDINALS |= {"nine": "ninth", "twelve": "twelfth"}
_MONEY = {"$": ("dollar", "cent", "cents"), "£": ("pound", "penny", "pence"), "€": ("euro", "cent", "cents")}
_SIGNS = {"&": "and", "+": "plus", "=": "equals", "%": "percent", "@": "at", "−": "minus", "°": "degrees"}
_UNITS = {"km": "kilometer", "cm": "centimeter", "mm": "millimeter", "kg": "kilogram", "lb": "pound"}
_WHOLE = r"(\d{1,3}(?:,\d{3})+(?!\d)|\d+)"


def in_words(text: str) -> str:
    """Lower-case text, with its figures written out. A letter to be named is followed by a full stop."""
    for pattern, say in (
        (r"(?<=\d)([ap])\.?m\b", lambda hit: f" {hit[1]}.m."),
        (rf"([$£€]){_WHOLE}(?:\.(\d\d?)(?!\d))?", lambda hit: _money(*hit.groups())),
        (rf"(?<![\d,]){_WHOLE}(?:\.(\d\d?))?([$£€])", lambda hit: _money(hit[3], hit[1], hit[2])),
        (r"(?<!\d)(\d\d?):([0-5]\d)(?!\d)( [ap]\.m)?", lambda hit: _time(*hit.groups())),
        (r"(?<![\d/])([1-9])/([2-9]|10)(?![\d/])", lambda hit: _fraction(int(hit[1]), hit[2])),
        (r"#(?=\d)", lambda hit: "number"),
        (r"(?<![\w.])\.(\d+)", lambda hit: "point " + _digits(hit[1])),
        (rf"{_WHOLE}((?:\.\d+)*)(?:(st|nd|rd|th|'?s|[kcm]m|kg|lb)s?\b)?", lambda hit: _number(*hit.groups())),
        (f"[{''.join(_SIGNS)}]", lambda hit: _SIGNS[hit[0]]),
    ):
        text = re.sub(pattern, lambda hit, say=say: f" {say(hit)} ", text, flags=re.ASCII)  # type: ignore[misc]
    return text


def _number(whole: str, decimals: str, suffix: str | None) -> str:
    if decimals:
        words = " point ".join([_count(whole), *map(_digits, decimals.split(".")[1:])])
    elif suffix in ("st", "nd", "rd", "th"):
        return _ordinal(whole)
    elif suffix not in _UNITS and re.fullmatch(r"1[1-9]\d\d|20[1-9]\d", whole):
        words = f"{_count(whole[:2])} {_pair(whole[2:]) or 'hundred'}"
    else:
        words = _count(whole)
    if suffix in _UNITS:
        return f"{words} {_UNITS[suffix]}{'' if words == 'one' else 's'}"
    return words + "'s" if suffix in ("s", "'s") else words


def _count(figures: str) -> str:
    figures = figures.replace(",", "")
    return _digits(figures) if len(figures) > 15 or figures[0] == "0" else _cardinal(int(figures))


def _cardinal(number: int) -> str:
    if number < 20:
        return _SMALL[number]
    size = next((size for size in _SCALES if number >= size), 10)
    many, rest = divmod(number, size)
    head = _TENS[many - 2] if size == 10 else f"{_cardinal(many)} {_SCALES[size]}"
    return f"{head} {_cardinal(rest)}" if rest else head


def _ordinal(figures: str) -> str:
    *head, last = _count(figures).split()
    return " ".join([*head, _ORDINALS.get(last, re.sub("y$", "ie", last) + "th")])


def _digits(figures: str) -> str:
    return " ".join("oh" if digit == "0" and len(figures) > 1 else _SMALL[int(digit)] for digit in figures)


def _pair(figures: str) -> str:
    """The end of a year or a time."""
    return "" if figures == "00" else _count(figures)


def _time(hour: str, minutes: str, half: str | None) -> str:
    exactly = "" if half else "o'clock" if int(hour) <= 12 else "hundred"
    return f"{_cardinal(int(hour))} {_pair(minutes) or exactly}{half or ''}"


def _fraction(top: int, bottom: str) -> str:
    name = {"2": "half", "4": "quarter"}.get(bottom, _ordinal(bottom))
    return f"{_SMALL[top]} {name if top == 1 else name.replace('half', 'halve') + 's'}"


def _money(sign: str, whole: str, decimals: str | None) -> str:
    unit, one, many = _MONEY[sign]
    cents = int((decimals or "").ljust(2, "0"))
    large = "" if whole == "0" and cents else f"{_count(whole)} {unit}{'' if whole == '1' else 's'}"
    return f"{large} {_cardinal(cents)} {one if cents == 1 else many}" if cents else large
