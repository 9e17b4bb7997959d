"""Pronounces the words whose sound depends on their neighbours."""

import re
from itertools import groupby

from instrument.words.text.phonemes import Phonemes

_SOLFEGE = {
    "do": "D OW1", "doh": "D OW1", "re": "R EY1", "mi": "M IY1", "fa": "F AA1", "so": "S OW1",
    "sol": "S OW1 L", "la": "L AA1", "ti": "T IY1", "si": "S IY1", "ut": "UW1 T",
}  # fmt: skip
_BEFORE_DO = {"i", "you", "we", "they", "to", "can", "will"}
_AFTER_DO = {"i", "you", "we", "they", "not", "it", "the", "what"}
_HAVE = r"have|has|had|having|\w+'ve"
_OWNER = "a|an|the|my|your|his|her|our|their|its|no|any"
_BE = r"is|are|was|were|be|been|am|so|too|very|\w+'(?:m|re)|it's"
# A word, a pattern for "before|after", and its sound there.
_SENSES = {
    "read": (rf"(?:{_HAVE}|is|was|were|been|be|he|she|well|already)\|.*", "R EH1 D"),
    "live": (rf"(?:{_OWNER}|is|are|was|go|went)\|.*|.*\|(?:music|show|band|concert|wire)", "L AY1 V"),
    "lives": (rf"(?:{_OWNER}|of|save|saved|many|whose|nine)\|.*", "L AY1 V Z"),
    "close": (
        rf"(?:{_BE}|a|how|stay|get|come)\|(?!(?:{_OWNER})$).*|(?:me|you)\||.*\|(?:to|by|friends?)",
        "K L OW1 S",
    ),
    "use": (rf"(?:{_OWNER}|of|in|what)\|.*", "Y UW1 S"),
    "used": (r".*\|to", "Y UW1 S T"),
    "excuse": (rf"(?:{_OWNER}|good)\|.*", "IH0 K S K Y UW1 S"),
    "wind": (r"(?:to|will|i|you|we|they)\|.*|.*\|up", "W AY1 N D"),
    "wound": (r".*\|(?:up|around|round|down)", "W AW1 N D"),
    "tear": (r"(?:to|will|don't|and)\|.*|.*\|(?:it|up|down|apart|off|me|us|the)", "T EH1 R"),
    "lead": (r"of\|.*|.*\|(?:pipe|pencil|paint)", "L EH1 D"),
    "bow": (r".*\|(?:tie|and)", "B OW1"),
    "record": (r"(?:to|will|i|we|you|they|please|can)\|.*", "R IH0 K AO1 R D"),
    "present": (r"(?:to|will|i|we|they)\|.*", "P R IH0 Z EH1 N T"),
    "object": (r"(?:to|i|we|you|they)\|.*", "AH0 B JH EH1 K T"),
    "desert": (r".*\|(?:me|you|us|him|her|them)", "D IH0 Z ER1 T"),
    "content": (rf"(?:{_BE})\|.*", "K AH0 N T EH1 N T"),
}


def in_context(before: str, word: str, after: str) -> Phonemes:
    """The word's sound if its neighbours change it, or nothing."""
    pattern, sound = _SENSES.get(word, ("", ""))
    return tuple(sound.split()) if sound and re.fullmatch(pattern, f"{before}|{after}") else ()


def solfege(words: list[list[str]]) -> dict[int, list[Phonemes]]:
    """The sounds of the words that are names of notes. "Do" and "so" alone are only English."""
    found: dict[int, list[Phonemes]] = {}
    for is_named, group in groupby(range(len(words)), lambda at: set(words[at]) <= _SOLFEGE.keys()):
        run = list(group)
        names = [name for at in run for name in words[at]]
        is_all = len(run) == len(words) and len(names) > 2
        is_ordinary = [words[at] for at in run] in ([["so", "fa"]], [["re", "do"]]) and len(words) > 1
        if is_named and not is_ordinary and (is_all or set(names) - {"do", "so"}):
            if words[run[-1]] == ["do"] and run[-1] + 1 < len(words) and words[run[-1] + 1][0] in _AFTER_DO:
                run.pop()
            if words[run[0]] == ["do"] and run[0] > 0 and words[run[0] - 1][0] in _BEFORE_DO:
                run.pop(0)
            found |= {at: [tuple(_SOLFEGE[name].split()) for name in words[at]] for at in run}
    return found
