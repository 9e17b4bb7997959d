"""Other languages: python -m benchmarks.words.abroad spelling FOLDER, or: whisper [CODE...]

FOLDER holds WikiPron's CODE.tsv. `whisper` needs the install ".[listen]", and espeak-ng for its comparison.
"""

import io
import re
import shutil
import subprocess
import sys
import unicodedata
from pathlib import Path

import numpy as np
import soundfile

from benchmarks.edits import edit_distance
from benchmarks.words.tunes import sing, tune
from instrument.words.text import read_lyrics
from instrument.words.text.languages import tell_language

ROWS = [
    line.split("\t")
    for line in (Path(__file__).parent / "sentences-abroad.tsv").read_text("utf-8").splitlines()
]
_ALIKE = str.maketrans("ɛɔɪʊʏœɑɯjwɾʁʀɡβðɣʝʎŋɲɴɱçχɕʑɸzθɐə", "eoiuyøauiurrrgbdgiinnnnxxʃʒfssre")


_FINE = {"es": ("[pbtdkg](?![aeiourl])", "-"), "ja": ("(?<=e)i|t(?=s)|[nm](?=[mpb])", "")}
"""A stop that closes a Spanish syllable; and in Japanese, ei, ts and nm against their spoken e, z and m."""


def broadly(ipa):
    """With no length, stress, glottal stop, or difference of open and close, glide and vowel, or s and z."""
    marked = unicodedata.normalize(
        "NFD",
        ipa.replace("ɰ\u0303", "n")
        .replace("ç", "x")
        .replace("n̩", "ən")
        .replace("l̩", "əl")
        .replace("m̩", "əm"),
    )
    letters = "".join(each for each in marked if unicodedata.category(each) == "Ll").translate(_ALIKE)
    letters = re.sub(r"(.)\1+", r"\1", letters.replace("ɨ", "u").replace("ɰ", "u"))
    return letters.replace("ds", "ts").replace("dʒ", "ʒ").replace("er", "r").replace("oy", "oi")


def spelling(folder):
    for code in ("it", "es", "la", "ja", "de"):
        rows = [line.split("\t") for line in (folder / f"{code}.tsv").read_text("utf-8").splitlines()]
        wrong = []
        for word, ipa in rows:
            syllables = [each for line in read_lyrics(word, len, code) for each in line if each]
            ours = "".join(sound for each in syllables for sound in (*each.onset, each.vowel, *each.coda))
            if code == "ja":  # a consonant's colour before i is not written in either
                ours, ipa = (
                    re.sub("[ɲ]|(?<=[kgɾmbp])j", lambda found: "n" * (found[0] == "ɲ"), each)
                    for each in (ours, ipa)
                )
            if code in _FINE:
                ours, ipa = (re.sub(*_FINE[code], broadly(each)) for each in (ours, ipa))
            wrong.append(broadly(ours) != broadly(ipa) and f"{word} {broadly(ours)} {broadly(ipa)}")
        right = [1 - sum(map(bool, half)) / len(half) for half in (wrong[::2], wrong[1::2])]
        print(f"{code}: {right[0]:.1%} of the half for tuning, {right[1]:.1%} of the other.")
        print("   ", "; ".join(list(filter(None, wrong[::2]))[:12]))
    lines = [
        (code, text) for code, text in ROWS if code != "ja" and len(read_lyrics(text, len, code)[0]) >= 8
    ]
    untold = [text for code, text in lines if tell_language(text.split()) != code]
    print(f"Language told in {len(lines) - len(untold)} of {len(lines)}.", untold)


def errors(said, heard, code):
    """Those that are wrong, and how many there are: of words, or of Japanese's kana."""
    said, heard = (units(each, code) for each in (said, heard))
    return min(edit_distance(said, heard), len(said)), len(said)


def units(text, code):
    if code == "ja":
        from pykakasi import kakasi  # Whisper writes kanji

        return re.findall(r"\w", "".join(each["hira"] for each in kakasi().convert(text)))
    return re.findall(r"\w+", text.lower())


def spoken(text, code):
    sound = subprocess.run(
        ["espeak-ng", "-v", code, "--stdout", text], capture_output=True, check=True
    ).stdout
    return soundfile.read(io.BytesIO(sound))[0]


def whisper(codes):
    from benchmarks.words.listener import Listener

    listener = Listener()
    for code in codes or ("it", "es", "de", "ja"):
        texts = [text for own, text in ROWS if own == code]
        marked = [f"[lang={code}] {text}" for text in texts]
        sounds = {"sung": ([sing(text, tune(text, "tenor", text), "tenor") for text in marked], 48_000)}
        if shutil.which("espeak-ng"):
            sounds["espeak-ng"] = [spoken(text, code) for text in texts], 22_050
        for name, (each, rate) in sounds.items():
            heard = listener.write_down(each, rate, code)
            wrong, total = np.sum([errors(*pair, code) for pair in zip(texts, heard, strict=True)], 0)
            print(f"{code}, {name}: {wrong / total:.1%} of {total} wrong.", flush=True)


if __name__ == "__main__":
    spelling(Path(sys.argv[2])) if sys.argv[1] == "spelling" else whisper(sys.argv[2:])
