"""Pronounces a language by the rules of spelling in its table."""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from instrument.words.diction.phonemes import LONG, ipa_names
from instrument.words.text import english, kana
from instrument.words.text.languages import Table, tables
from instrument.words.text.phonemes import Phonemes, is_vowel

_VOWELS, _CONSONANTS = map(frozenset, ipa_names())
_HIATUS = "·"  # the underlay parts two sounds here
_LONGEST_WORD = 60
_LEADS = ("p", "t", "k", "b", "d", "g", "f", "β", "ð", "ɣ", "pʰ", "tʰ", "kʰ", "pf", "ʃ", "v")
_UNITS = 20


class _Rule(NamedTuple):
    before: re.Pattern[str] | None
    letters: re.Pattern[str]
    sounds: list[str]


class Spelling:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._vowels = table.get("vowels", "aeiouàáèéìíòóùúæœǽëïüý")
        classes = {
            "V": f"[{self._vowels}]",
            "C": f"[^{self._vowels}#{_HIATUS}]",
            "F": "[eièéìí]",
            "P": table.get("prefixes", "#"),
        }
        self._rules = []
        for line in table["rules"].splitlines():
            pattern, *sounds = line.split()
            found = re.fullmatch(r"(.*?)\{([^\d}][^}]*)\}(.*)", pattern)
            assert found, line
            before, letters, after = (
                re.sub("[VCFP]", lambda name: classes[name[0]], each) for each in found.groups()
            )
            self._rules.append(
                _Rule(
                    re.compile(f"(?:{before})$") if before else None,
                    re.compile(f"(?:{letters})(?={after})"),
                    sounds,
                )
            )
        between_vowels = f"(?<=[{self._vowels}])-(?=[{self._vowels}])"
        self._parting = re.compile("|".join([between_vowels, *table.get("parted", ())]))
        self._weak = frozenset(table.get("weak", "").split())
        self._early = re.compile("".join(table.get("stressed_early", "(?!)").split()))
        self._known = set(re.sub(r"[\x00-\x7f]", "", table["rules"] + self._vowels))
        self.ONSETS = ipa_onsets()
        self.say = lru_cache(maxsize=4096)(self._say)

    def can_read(self, text: str) -> bool:
        return english.can_read(text) or kana.is_kana(text)

    def pronounce(self, words: list[list[str]]) -> list[tuple[int, list[Phonemes]]]:
        readings, last, is_paused = [], "a", False
        for pieces in words:
            if kana.is_kana(pieces[0]):
                said = []
                for mora in map(kana.mora, pieces):
                    sound = self._mora(mora, last, is_paused)
                    said.append(sound)
                    last, is_paused = sound[-1][:-1], mora == kana.PAUSE
            else:
                spelt = re.sub(r"\d{1,9}", lambda digits: f" {self._number(digits[0])} ", "-".join(pieces))
                said = [
                    sound
                    for each in spelt.split()
                    if any(map(is_vowel, sound := self.say(each[:_LONGEST_WORD])))
                ]
            readings.append((len(pieces), said or [("ə0",)]))
        return readings

    def _mora(self, mora: str, last: str, is_paused: bool) -> Phonemes:
        if mora in (kana.NASAL, kana.PAUSE) or (mora, last) == ("u", "o"):
            return ("ɴ1" if mora == kana.NASAL else f"{last}1",)
        first, *rest = self.say(mora)
        return (first + LONG if is_paused and rest else first, *rest)

    def _number(self, digits: str) -> str:
        """Up to a hundred. A larger one is read digit by digit."""
        names, number = self._table["numbers"].split(), int(digits)
        if number > 100:
            return " ".join(names[int(each)] for each in digits)
        if number <= _UNITS:
            return names[number]
        tens, units = names[_UNITS - 2 + number // 10], names[number % 10]
        return (
            self._table.get("tens", "{tens} {units}").format(
                tens=tens, units=units, unit=units.removesuffix("s") if number % 10 == 1 else units
            )
            if number % 10
            else tens
        )

    def _say(self, written: str) -> Phonemes:
        text = unicodedata.normalize("NFC", written.lower())
        text = "".join(
            each if each in self._known else unicodedata.normalize("NFD", each)[0] for each in text
        )
        text = re.sub(r"[^\w-]|[\d_]", "", text)
        if listed := self._table.get("words", {}).get(text.replace("-", "")):
            return self._stressed(listed.split(), text)
        text = self._parting.sub(_HIATUS, text).replace("-", "")
        word, at, sounds = f"#{text}#", 1, list[str]()
        while at < len(word) - 1:
            for rule in self._rules:
                if (found := rule.letters.match(word, at)) and (
                    not rule.before or rule.before.search(word, 0, at)
                ):
                    said, at = rule.sounds, found.end()
                    break
            else:
                said, at = [word[at]] * (word[at] in _VOWELS or word[at] in _CONSONANTS), at + 1
            for sound in said:
                if sounds and sound == sounds[-1] and sound in _CONSONANTS:
                    sounds[-1] += LONG * self._table.get("has_long_consonants", False)
                else:
                    sounds.append(sound)
        if sounds:
            sounds[0] = sounds[0].removesuffix(LONG)
        return self._stressed(sounds, text)

    def _stressed(self, sounds: list[str], text: str) -> Phonemes:
        table = self._table
        free = [at for at, sound in enumerate(sounds) if sound in _VOWELS]
        if not table.get("has_stress", True):
            strong = free
        elif text in self._weak or any(sound.endswith("1") for sound in sounds):
            strong = []
        elif table.get("stresses_stems"):
            strong = free[:1]
        else:
            ends_closed = text[-1:] not in table.get("open_ends", text[-1:])
            is_early = self._early.search(text.replace(_HIATUS, ""))
            strong = free[-1 if ends_closed else -3 if is_early else -2 :][:1]
        said = [sound + str(int(at in strong)) if at in free else sound for at, sound in enumerate(sounds)]
        return tuple(["ʔ"] * bool(table.get("stresses_stems") and said and is_vowel(said[0])) + said)


@cache
def spelling_of(code: str) -> Spelling:
    return Spelling(tables()[tables()[code].get("read_as", code)])


@cache
def ipa_onsets() -> frozenset[Phonemes]:
    singles = [(each + length,) for each in _CONSONANTS - {"ŋ"} for length in ("", LONG)]
    pairs = [(lead + length, liquid) for lead, length, liquid in product(_LEADS, ("", LONG), ("ɾ", "l"))]
    starts = [
        *singles,
        *pairs,
        *(("ʃ", stop, *more) for stop in "pt" for more in ((), ("ɾ",))),
        ("ʃ", "v"),
        ("ts", "v"),
    ]
    return frozenset(start + glide for start in starts for glide in ((), ("j",), ("w",)))
