"""Every mapping and profile that ships, and every mapping in the docs, is loaded and played."""

import re
from pathlib import Path

import pytest

from controllers.profile import PROFILES, load_profile
from mappings.reading.layers import MAPPINGS
from tests import ear
from tests.rig.rehearsal import Rehearsal
from userfiles.files import Files

ROOT = Path(__file__).parents[2]
EXAMPLES = {
    f"{page.stem}-{index}": text
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    for index, text in enumerate(re.findall(r"```yaml\n(.*?)```", page.read_text("utf-8"), re.DOTALL))
    if text.startswith("format")
    and re.search("^(controls|extends):", text, re.MULTILINE)
    and "\nvowels:" not in text  # a voice has `extends` too, and tests/test_docs.py checks those
}


def everything_at(share, devices):
    report = {}
    for name, device in devices.items():
        for key, sent in device.offers().items():
            if not sent.is_event:
                usual = {"note": 57 + round(4 * share), "semitones": 0}.get(sent.unit)
                report[f"{name}.{key}"] = (
                    sent.low + share * (sent.high - sent.low) if usual is None else usual
                )
        if device.type == "camera":  # an open hand is the loud one
            report |= {f"{name}.{finger}": 1 - share for finger in ("middle", "ring", "little")}
    return report


def plays(mapping):
    hands = Rehearsal(mapping)
    devices = hands.patch.mapping.devices
    if hands.patch.mapping.lead.resting.get("drone"):
        assert hands.settled({}).any()
        hands.settled({"keys.key": "d"}, 3.0)
    assert not hands.settled({}, 0.1).any()
    hands.settled(everything_at(0.6, devices), 0.1)
    sound = hands.settled(everything_at(0.8, devices))
    assert -50 < ear.level(sound) < -6
    has_hall = "reverb" in hands.patch.mapping.lead.resting
    assert not hands.settled(everything_at(0, devices), 6.0 if has_hall else 3.0).any()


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
    sound = Rehearsal("glove").settled({f"{keyboard}.note": 60, f"{keyboard}.gate": 1})
    assert abs(ear.cents(ear.median_pitch(sound), ear.hz(60))) < 10


@pytest.mark.parametrize(("across", "semitones"), [(0, -1), (0.5, 0), (0.51, 0), (1, 1)])
def test_the_glove_bends_a_semitone_each_way(across, semitones):
    sound = Rehearsal("glove").settled(
        {"piano.note": 60, "piano.gate": 1, "glove.x": across, "handsong.drift": 0}
    )
    assert abs(ear.cents(ear.median_pitch(sound), ear.hz(60 + semitones))) < 0.5


def test_a_pedal_switch_calls_up_a_preset():
    hands = Rehearsal("tablet")
    clear = hands.settled({"tablet.x": 0.3, "tablet.y": 0.6, "tablet.pressure": 0.8})
    assert ear.harmonicity(hands.settled({"pedals.program": 7})) < ear.harmonicity(clear) - 8
