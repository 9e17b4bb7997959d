"""Every mapping and profile that ships, and every mapping in the docs, is loaded and played."""

import re
from pathlib import Path

import numpy as np
import pytest

from controllers.profile import PROFILES, load_profile
from instrument.patch import load_patch
from instrument.setup import Setup
from instrument.stage.performance import Performance
from instrument.voice.engine import Engine
from mappings.layers import MAPPINGS
from tests import ear
from userfiles.files import Files

ROOT = Path(__file__).parents[2]
EXAMPLES = {
    f"{page.stem}-{index}": text
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    for index, text in enumerate(re.findall(r"```yaml\n(.*?)```", page.read_text("utf-8"), re.DOTALL))
    if text.startswith("format") and re.search("^(controls|extends):", text, re.MULTILINE)
}


class Hands:
    def __init__(self, mapping):
        self.patch, self.engine = load_patch(mapping, Setup()), Engine(ear.RATE)
        self.performance = Performance(self.patch, Setup(), self.engine, lambda each: each.frame / each.rate)

    def play(self, report, seconds=0.4):
        """The second half of what sounds after a report."""
        self.performance.emit(report)
        blocks = []
        for _ in range(round(seconds * ear.RATE / 480)):
            self.performance.advance()
            blocks.append(self.engine.render(480)[:, 0])
        return np.concatenate(blocks[len(blocks) // 2 :]).astype(float)

    def everything_at(self, share):
        report = {}
        for name, device in self.patch.mapping.devices.items():
            for key, sent in device.offers().items():
                if not sent.is_event:
                    usual = {"note": 57 + round(4 * share), "semitones": 0}.get(sent.unit)
                    report[f"{name}.{key}"] = (
                        sent.low + share * (sent.high - sent.low) if usual is None else usual
                    )
        return report


def plays(mapping):
    hands = Hands(mapping)
    if hands.patch.mapping.resting.get("drone"):
        assert hands.play({}).any()
        hands.play({"keys.key": "d"}, 3.0)
    assert not hands.play({}, 0.1).any()
    hands.play(hands.everything_at(0.6), 0.1)
    sound = hands.play(hands.everything_at(0.8))
    assert -50 < ear.level(sound) < -6
    has_hall = "reverb" in hands.patch.mapping.resting
    assert not hands.play(hands.everything_at(0), 6.0 if has_hall else 3.0).any()


def pitch_of(sound):
    return np.nanmedian(ear.pitch_track(sound)[1])


@pytest.mark.parametrize("path", sorted(MAPPINGS.folder.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_shipped_mapping_sings_and_falls_silent(path):
    plays(path.stem)


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_mapping_in_the_docs_sings_and_falls_silent(name, tmp_path):
    (tmp_path / "mine.yaml").write_text(EXAMPLES[name], "utf-8")
    plays(tmp_path / "mine.yaml")


@pytest.mark.parametrize("path", sorted(PROFILES.folder.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_shipped_profile_plays(path, tmp_path):
    offers = load_profile(path.stem, Files()).offers()
    first = next(name for name, sent in offers.items() if not sent.is_event and not sent.unit)
    text = f"format: 1\ndevices: {{it: {path.stem}}}\ncontrols: {{volume: it.{first}}}\n"
    (tmp_path / "mine.yaml").write_text(text)
    plays(tmp_path / "mine.yaml")


@pytest.mark.parametrize("keyboard", ["piano", "keys"])
def test_the_keyboard_alone_sings_before_the_glove_speaks(keyboard):
    sound = Hands("glove").play({f"{keyboard}.note": 60, f"{keyboard}.gate": 1})
    assert abs(ear.cents(pitch_of(sound), ear.hz(60))) < 10


@pytest.mark.parametrize(("across", "semitones"), [(0, -1), (0.5, 0), (0.51, 0), (1, 1)])
def test_the_glove_bends_a_semitone_each_way(across, semitones):
    sound = Hands("glove").play({"piano.note": 60, "piano.gate": 1, "glove.x": across, "handsong.drift": 0})
    assert abs(ear.cents(pitch_of(sound), ear.hz(60 + semitones))) < 0.5


def test_a_pedal_switch_calls_up_a_preset():
    hands = Hands("tablet")
    clear = hands.play({"tablet.x": 0.3, "tablet.y": 0.6, "tablet.pressure": 0.8})
    assert ear.harmonicity(hands.play({"pedals.program": 7})) < ear.harmonicity(clear) - 8
