"""Cuts written lyrics into words, and into the pieces that hyphens make. It assumes no language."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

from instrument.words.text.phonemes import CONSONANTS, VOWELS, read_bracket, read_ipa

# Chinese, Japanese and Korean have a syllable a character. Small kana join the one before.
_SYLLABIC = "\u3005\u3041-\u3096\u30a1-\u30fa\u3400-\u9fff\uac00-\ud7a3\uf900-\ufaff\U00020000-\U0003ffff"
_TOKEN = re.compile(
    r"(?P<hold>_|ー)|(?P<hyphen>-)|(?P<tie>‿)|(?P<space>\s+)|"
    rf"\[[^\]]*\]?|[{_SYLLABIC}][ゃゅょぁぃぅぇぉャュョァィゥェォ]?|[^\s‿_ー\[\-{_SYLLABIC}]+"
)
_SILENT = re.compile(
    r"^@[A-Z].*|[\[<]\d+:\d\d[.:\d]*[\]>]|"  # karaoke headers and times
    r"(?i:\[(?:ar|ti|al|au|by|re|ve|length|offset):[^\]]{0,200}\]|"
    r"\[(?:(?:pre-?)?chorus|verse|bridge|intro|outro|refrain|instrumental|hook|solo)\b[^\]]{0,60}\])"
)
VERSE_NUMBER = re.compile(r"""^\s*\(?\d{1,2}[.)]\s*(?=["'“‘„«(]?[^\W\d])""")
CHORD = r"[A-H][#b♯♭]?(?:maj|min|dim|aug|sus|add|[mM°+#b\d]){0,8}(?:/[A-H][#b♯♭]?)?"
LANGUAGE_MARK = re.compile(r"\[lang(?:uage)? ?[=:] ?([\w-]{1,20})\]", re.I)
BRACKETED_CHORD = re.compile(rf"\[{CHORD}\]")
_MARKS = str.maketrans(
    dict.fromkeys("’‘ʼ`´", "'")
    | dict.fromkeys("‐‑", "-")
    | dict.fromkeys("\u00ad\u200b\ufeff")
    | {"~": "‿", "—": "— ", "–": "– ", "―": "— "}
)
_LETTERS = str.maketrans(
    {"ß": "ss", "æ": "e", "œ": "e", "ø": "o", "ð": "th", "þ": "th", "ł": "l", "đ": "d", "ı": "i", "ħ": "h"}
    | {"ñ": "ny", "ç": "ss", "š": "sh", "č": "ch", "ž": "zh", "ä": "e", "ŋ": "ng", "⁄": "/"}
)


@dataclass
class Piece:
    """What stands between hyphens."""

    text: str
    place: int
    """The line or note that it belongs to."""
    holds: int = 0
    """How many underscores follow it."""
    is_tied: bool = False
    """To the next word, so that their vowels may share a note."""


Word = list[Piece]


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """In lower case, with no accents."""
    letters = unicodedata.normalize("NFKD", text.lower().translate(_LETTERS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def is_sung(text: str) -> bool:
    return text.startswith("[") or any(letter.isalnum() or letter in "&+=%@°" for letter in text)


def lines_of(text: str) -> list[str]:
    """Karaoke files begin a line with a slash, and a verse with a backslash."""
    return [
        part
        for line in text.splitlines()
        for part in re.split(r"\\|(?<!\d)/|/(?!\d)", _SILENT.sub(" ", BRACKETED_CHORD.sub("", line)))
    ]


def without_remarks(lyric: str) -> str:
    """A note's lyric, less the verse numbers and editor's brackets that music files put there."""
    lyric = VERSE_NUMBER.sub("", " ".join(lines_of(lyric)))

    def keep_phonemes(bracket: re.Match[str]) -> str:
        names = [name.rstrip("012") for name in bracket[1].upper().split()]
        known = sum(name in VOWELS or name in CONSONANTS for name in names)
        is_meant = len(names) > 1 and (known > 0 or bracket[1].isupper())
        is_meant |= bool(re.search("[\u0250-\u02d0]", bracket[1]) and read_ipa(bracket[1]))
        return bracket[0] if is_meant or (known and names[0] in VOWELS) else bracket[1]

    return re.sub(r"\[([^\]]*)\]?", keep_phonemes, lyric)


def split_words(texts: Iterable[tuple[int, str]]) -> list[Word]:
    """The words of numbered lines or notes. A hyphen carries a word across spaces, holds and places."""
    words: list[Word] = []
    is_joined, opening = False, ""
    for place, text in texts:
        is_touching = False
        for token in _TOKEN.finditer(_tidy(text)):
            last = words[-1][-1] if words else None
            if token.lastgroup == "hyphen":
                is_joined = last is not None and last.text[-1] not in ",.;:!?—–"
            elif token.lastgroup == "hold":
                if last and last.place == place:
                    last.holds += 1
            elif token.lastgroup in ("space", "tie"):
                is_touching = False
                if last and token.lastgroup == "tie":
                    last.is_tied = True
            elif is_sung(token[0]):
                if not is_joined:
                    words.append([])
                is_bracket = token[0].startswith("[")
                words[-1].append(Piece(token[0] if is_bracket else opening + token[0], place))
                is_joined, is_touching, opening = False, True, ""
            elif last and (is_touching or token[0][0] in ",.;:!?—–"):
                last.text += token[0][:3] if len(last.text) < 80 else ""
            else:
                opening = token[0][:3]
    return words


def check_brackets(line: str) -> None:
    """Raises for a mistake in phonemes, while the caller still knows the file and the line."""
    if "[" in line:
        for piece in chain.from_iterable(split_words(enumerate(lines_of(LANGUAGE_MARK.sub(" ", line))))):
            if piece.text.startswith("["):
                read_bracket(piece.text)


def _tidy(text: str) -> str:
    text = unicodedata.normalize("NFKC", re.sub("(?=[¼½¾⅓⅔])", " ", text).translate(_MARKS))
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    text = re.sub(r"(?<=\w)--+(?=\w)", "— ", text)
    text = re.sub(r"(?<=[^\W_])(_+)(?=[^\W_])", r"\1-", text)  # the word goes on in glo__ria
    text = re.sub(r"(?<!\S)-(?=\d)", "−", text)
    # A missing space after punctuation: "one,two" and "well...then".
    return re.sub(r"([,;:!?]|\.\.|(?<=[a-z]{2})\.)(?=[^\W\d_])", r"\1 ", text)
