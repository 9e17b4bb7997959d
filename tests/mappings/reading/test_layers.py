import pytest

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.patch.voices import VOICES
from mappings.mapper import Mapper
from tests.mappings.played import latest
from userfiles.errors import InputError
from userfiles.files import Files


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"format: 1\n{text}", encoding="utf-8")
        return path

    return write


def test_sections_merge_by_key_and_files_are_found_beside_the_parent(write):
    write("base/pad.yaml", "type: tablet")
    write("base/own.yaml", "").write_text(Files().open(VOICES, "alto").text, encoding="utf-8")
    write(
        "base/parent.yaml",
        "voice: own.yaml\ndevices: {pad: pad.yaml}\nset: {drift: 0, vibrato: 1}\n"
        "controls:\n  effort, tension, volume: pad.y",
    )
    child = write(
        "child.yaml", "extends: base/parent.yaml\nset: {drift: 1}\ncontrols: {effort: none, volume: pad.x}"
    )
    first = load_patch(child, Setup())
    for patch in first, load_patch(child, Setup(), Files(first.files.texts)):
        mapper = Mapper(patch.mapping.lead)
        heard = latest(mapper.start(0) + mapper.feed(0, {"pad.x": 0.2, "pad.y": 0.7}))
        assert heard == {"voice": "own.yaml", "drift": 1, "vibrato": 1, "tension": 0.7, "volume": 0.2}
    assert len(set(first.files.paths)) == 4


@pytest.mark.parametrize(
    ("parent", "message"),
    [
        ("\nextends: ./child.yaml", "parent.yaml, line 3: these files go round in a loop"),
        ("extends: tablt", "parent.yaml, line 2: .*Did you mean 'tablet'"),
        ("voice: tenr", "parent.yaml, line 2: .*Did you mean 'tenor'"),
        ("devices: {handsong: tablet}", "line 2: .*another name"),
        ("devices:\n  a:\n    profile: midi-keyboard\n    nmae: X", "line 5: .*Did you mean 'name'"),
        ("devices:\n  a:\n    profile: midi-keyboard\n    channel: 17", "parent.yaml, line 5: .*channel"),
        ("devices:\n  a:\n    profile: tablet\n    port: 9000", "parent.yaml, line 5: .*port"),
    ],
)
def test_a_mistake_is_named_in_the_file_that_has_it(write, parent, message):
    write("parent.yaml", parent)
    with pytest.raises(InputError, match=message):
        load_patch(write("child.yaml", "extends: parent.yaml"), Setup())


def test_a_chain_may_have_sixteen_links(write):
    paths = [write(f"{n}.yaml", f"extends: {n - 1}.yaml" if n else "") for n in range(18)]
    assert load_patch(paths[16], Setup()).mapping
    with pytest.raises(InputError, match="more than 16"):
        load_patch(paths[17], Setup())


def test_keys_beside_a_profile_override_it(write):
    path = write("a.yaml", "devices: {a: {profile: fcb1010, name: UM-ONE, inputs: {wah: cc4}}}")
    device = load_patch(path, Setup()).mapping.devices["a"]
    assert device.name == "UM-ONE" and {"wah", "volume"} <= device.offers().keys()
