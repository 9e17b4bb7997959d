import re
from pathlib import Path

import pytest

from instrument.voice.dimensions import DIMENSIONS
from mappings.reading.loading import load_mapping
from mappings.reading.schema import MappingFile
from userfiles.errors import InputError
from userfiles.files import Files

MANUAL = (Path(__file__).parents[3] / "docs/mappings.md").read_text(encoding="utf-8")


@pytest.mark.field_fault("mistakes in YAML")
@pytest.mark.parametrize(
    ("control", "fix"),
    [
        ("pich: pen.x", "Did you mean 'pitch'"),
        ("volume: pen.presure", "Did you mean 'pen.pressure'"),
        ("volume: {form: pen.x}", "Did you mean 'from'"),
        ("volume: [pen.y, {from: pen.x, rnage: [0, 1]}]", "Did you mean 'range'"),
        ("volume: {from: pen.x, curve: slowstart}", "Did you mean 'slow-start'"),
        ("volume: {from: pen.x, range: [0, 60]}", "0% to 100%"),
        ("volume: {from: pen.x, range: [0, 0.5, 1]}", "at most 2"),
        ("volume: {from: pen.x, smooth: 30}", "add ms"),
        ("volume: {from: pen.x, dead_zone: 100%}", "under 100%"),
        ("volume: {from: pen.x, takeover: catchup}", "'catch-up'"),
        ("volume: {from: pen.x, range: [0, 1], through: [0, 1]}", "does not go with"),
        ("volume: {from: pen.x, curve: [[1, 0], [0, 1]]}", "rising order"),
        ("volume: {from: pen.x, curve: [[0, 0], [1, 2]]}", "0% to 100%"),
        ("volume: {from: pen.x, smooth: {cutof: 2}}", "Did you mean 'cutoff'"),
        ("volume: {from: pen.x, smooth: adaptve}", "'adaptive'"),
        ("volume: {from: pen.x, speed: 0}", "travels a second"),
        ("volume: {from: pen.x, threshold: [60%, 40%]}", "lower first"),
        ("volume: {from: pen.x, toggle: space}", "'toggle: true'"),
        ("volume: {from: keys.key, toggle: spcae}", "Did you mean 'space'"),
        ("volume: {from: pen.x, when: pen.buton1}", "Did you mean 'pen.button1'"),
        ("volume: {from: pen.x, attract: {scale: C major}}", "draws pitch"),
        ("pitch: {from: pen.x, attract: {scale: D dorain}}", "dorian"),
        ("volume: {combine: prodcut, sources: [pen.x]}", "Did you mean 'product'"),
        ("volume: {combine: sum, source: [pen.x]}", "Did you mean 'sources'"),
        ("volume: {combine: sum, sources: [{from: pen.x, range: [0, 60]}]}", "0% to 100%"),
        ("vowel: {combine: sum, sources: [{from: pen.x, through: [a, i]}]}", "'combine: last'"),
        ("volume, volume: pen.x", "already given"),
        ("volum: none", "Did you mean 'volume'"),
        ("volume: 50%", "under 'set'"),
        ("volume: 0.5", "under 'set'"),
        ("volume: pen.x * pen.presure", "Did you mean 'pen.pressure'"),
        ("volume: sqr(pen.x)", "Did you mean 'sqrt'"),
        ("volume: abs(pen.x, 1)", "one number"),
        ("volume: (pen.x", "brackets"),
        ("volume: keys.key + 1", "names, not numbers"),
        ("volume: " + "-" * 100 + "pen.x", "operations deep"),
        ("volume: " + "(" * 240 + "pen.x" + ")" * 240, "brackets"),
        ("volume: " + "1 + " * 200 + "pen.x", "longer than"),
        ("volume: {from:pen.x}", "space after the colon"),
        ("volume: {from: pen.x, range: [0,5, 1]}", "'0.5'"),
        ("effort: pen.x", "already given on line 4"),
        ("\tvolume: pen.x", "tab"),
        ("volume:", "takes 'key: value' pairs, but has nothing"),
        ("volume: keys.key", "'choose' or 'step'"),
        ("volume: {from: pen.touch, choose: {2: 1}}", "never sends 2"),
        ("vowel: pen.x", "'through' or 'choose'"),
        ("vowel: {from: keys.key, choose: {lefft: a}}", "Did you mean 'left'"),
        ("vowel: {from: keys.key, step: {a: 1}}", "Use 'choose'"),
        ("voice: {from: keys.key, choose: {a: }}", "name of a voice"),
        ("tilt: {from: keys.key, step: {a: 1}}", "under 'set'"),
        ("zoom: {from: keys.key, step: {a: 1}}", "needs a range of pitch"),
        ("preset: {from: keys.key, choose: {a: wisper}}\npresets: {whisper: {}}", "Did you mean 'whisper'"),
    ],
)
def test_a_wrong_control_is_named_by_line_with_its_mend(load, control, fix):
    with pytest.raises(InputError, match=re.escape(fix)) as caught:
        load(f"controls:\n  effort: pen.y\n  {control}")
    assert caught.value.file.endswith("mine.yaml")
    assert caught.value.line == 5


def test_a_mistake_in_a_list_of_sources_has_its_own_line(load):
    with pytest.raises(InputError, match="line 7: pitch: cannot use 'H2'"):
        load("controls:\n  pitch:\n    - pen.y\n    - from: pen.x\n      range: [H2, A5]")


def test_a_device_may_be_a_profile_beside_the_mapping_or_described_in_place(tmp_path):
    (tmp_path / "pad.yaml").write_text("format: 1\ntype: tablet")
    (tmp_path / "mine.yaml").write_text("format: 1\ndevices: {a: {profile: pad.yaml}, b: {type: keyboard}}")
    devices = load_mapping(tmp_path / "mine.yaml", DIMENSIONS, Files()).devices
    assert {name: device.type for name, device in devices.items()} == {"a": "tablet", "b": "keyboard"}


def test_every_voice_is_listed_with_its_line(load):
    mapping = load("""voice: bass
controls:
  voice: {from: keys.key, choose: {1: mine.yaml}}
  preset: {from: keys.key, choose: {2: tenor, 3: soft}}
presets: {soft: {voice: alto}}""")
    assert {name: line for name, (_, line) in mapping.voices.items()} == {
        "bass": 3,
        "mine.yaml": 5,
        "tenor": 6,
        "alto": 7,
    }


def test_the_schema_and_the_manual_name_the_same_keys():
    schema = MappingFile.model_json_schema()
    keys = {*schema["properties"], *schema["$defs"]["WrittenRoute"]["properties"]}
    assert keys <= set(re.findall(r"^\| `(\w+)`", MANUAL, re.MULTILINE))
