"""A learnt voice as the text of a voice file."""

from dataclasses import dataclass, field

import numpy as np

from instrument.patch.voices import Voice, load_voice
from instrument.studio.learn.probe import Rows
from instrument.studio.learn.stock import PLAIN_VOWELS, inferred_vowel, range_around
from instrument.voice.traits import AIR_BANDS, RULES
from instrument.voice.vowels import FORMANTS, VOWELS
from userfiles.files import Files
from userfiles.text import plain
from userfiles.units import note_name

_PINNED = {
    "open_quotient": ("{:.2f}", "share of each period in which the glottis is open"),
    "tilt": ("{:.0f} dB", "the source's loss at 3 kHz"),
    "jitter": ("{:.2%}", "of each period's length"),
    "shimmer": ("{:.1%}", "of each period's amplitude"),
}


@dataclass
class Draft:
    """A voice that is being learnt, which can be written as a voice file."""

    stock: Voice
    tract: str
    pitches: list[float]
    vowels: dict[str, Rows]
    resting: dict[str, float]
    low_level: dict[str, float] = field(default_factory=dict)
    """What the rules make of the resting values."""
    remarks: dict[str, list[str]] = field(default_factory=dict)
    """Comments, by vowel."""
    life: dict[str, float] = field(default_factory=dict)
    """The traits that have been fitted. The rest are the stock voice's."""

    def voice(self) -> Voice:
        """As it will be read back, rounding and all."""
        return load_voice("learnt.yaml", Files({"file:learnt.yaml": self.text()}))

    def text(self) -> str:
        low, high = range_around(self.stock, self.pitches)
        passaggio = self.stock.traits["passaggio"] + high - self.stock.range[1]
        off = ", ".join(f"{rule}: off" for rule in RULES if not self.stock.traits[rule])
        sung = " to ".join(dict.fromkeys(note_name(end(self.pitches)) for end in (min, max)))
        lines = [
            f"# Written by `handsong learn`. The nearest stock voice is {self.stock.name}.",
            "format: 1",
            f"about: Learnt from recordings of {', '.join(self.vowels)}",
            f"range: [{note_name(low)}, {note_name(high)}]  # sung at {sung}; the rest is an estimate",
            f"passaggio: {note_name(passaggio)}",
            f"tract: {self.tract}  # the vowels are fitted to this tract",
            *([f"rules: {{{off}}}"] if off else []),
            "",
            *self._resting_lines(),
            "",
            *self._life_lines(),
            "",
            *self._vowel_lines(),
            "",
            "# The resonances above the fifth formant.",
            f"higher: {_resonances(next(iter(self.vowels.values()))[:, FORMANTS:])}",
        ]
        return "\n".join(lines) + "\n"

    def _resting_lines(self) -> list[str]:
        resting = self.resting
        lines = [
            "set:  # resting values, which a mapping or --set can move",
            f"  pitch: {note_name(float(np.median(self.pitches)))}",
            f"  vowel: {'a' if 'a' in self.vowels else next(iter(self.vowels))}",
            f"  effort: {resting['effort']:.0%}  # decides the tilt",
            f"  tension: {resting['tension']:.0%}  # with effort, decides the open quotient",
            f"  breathiness: {resting['breathiness']:.0%}",
            f"  hoarseness: {resting['hoarseness']:.0%}  # with drift, decides jitter and shimmer",
            f"  drift: {resting['drift']:.0%}",
            f"  vibrato: {resting['vibrato']:.2f}  # semitones to each side",
            f"  vibrato_rate: {resting['vibrato_rate']:.1f} Hz",
        ]
        if self.low_level:
            lines.append("  # The source that those come to. Take a # away to pin a value against the hand.")
            for name, (form, meaning) in _PINNED.items():
                lines.append(f"  # {name}: {form.format(self.low_level[name])}  # {meaning}")
        return lines

    def _life_lines(self) -> list[str]:
        life = self.stock.traits | self.life
        air = ", ".join(f"{life[band]:.0f}" for band in AIR_BANDS)
        return [
            "life:",
            f"  shading: {life['shading']:.0%}  # how far a soft note dulls",
            f"  inflection: {life['inflection']:.0%}  # how it opens into a note, and joins two",
            f"  air: [{air}]  # dB of noise at 2 to 4, 4 to 8 and 8 to 14 kHz",
        ]

    def _vowel_lines(self) -> list[str]:
        lines = ["vowels:  # formants and bandwidths in Hz; levels in dB"]
        for vowel in sorted(self.vowels, key=list(VOWELS).index):
            lines += [f"  # {' '.join(plain(remark).split())}" for remark in self.remarks.get(vowel, [])]
            lines.append(f"  {vowel}: {_resonances(self.vowels[vowel][:, :FORMANTS])}")
        if missing := [vowel for vowel in PLAIN_VOWELS if vowel not in self.vowels]:
            lines.append(f"  # Not sung: those of {self.stock.name}, moved towards this voice.")
        for vowel in missing:
            rows = inferred_vowel(self.stock, vowel, self.vowels)
            lines.append(f"  {vowel}: {_resonances(rows[:, :FORMANTS])}")
        return lines


def _resonances(rows: Rows) -> str:
    hz, bandwidths, levels = np.rint(np.clip(rows, [[50], [5], [-90]], [[12_000], [2_000], [24]])).astype(int)
    return f"{{formants: {hz.tolist()}, bandwidths: {bandwidths.tolist()}, levels: {levels.tolist()}}}"
