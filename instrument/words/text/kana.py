"""Turns kana into romaji. Each is a mora, and so a note."""

import re
import unicodedata

_KANA = re.compile("[\u3041-\u3096\u30a1-\u30fa]")
# Unicode names them in another system of romaji.
_HEPBURN = {
    "si": "shi",
    "ti": "chi",
    "tu": "tsu",
    "hu": "fu",
    "zi": "ji",
    "di": "ji",
    "du": "zu",
    "wo": "o",
    "wi": "i",
    "we": "e",
}
_PARTICLE = re.compile(r"(?<!\bは)(?<!^)[はへ](?![\w-])")
NASAL, PAUSE = "n", ""


def is_kana(text: str) -> bool:
    return bool(_KANA.search(text))


def with_particles_as_said(line: str) -> str:
    """は and へ are wa and e where they end a word. A line that spaces every kana does not show its words."""
    if not re.search(r"\w\w", line):
        return line
    return _PARTICLE.sub(lambda found: {"は": "わ", "へ": "え"}[found[0]], line)


def mora(text: str) -> str:
    """Of one kana, with any small one after it. The small tsu is a PAUSE."""
    said = ""
    for kana in _KANA.findall(text):
        *size, name = unicodedata.name(kana).lower().split()[2:]
        if size and name == "tu":
            continue
        if size and said:
            stem = said[:-1] or ("w" if said == "u" else "y")
            said = stem + (name[1:] if stem in ("sh", "ch", "j") and name[0] == "y" else name)
        else:
            said += _HEPBURN.get(name, name)
    return said
