"""A mapping chooses sources and tracts."""

import pytest

from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.methods import TRACTS
from mappings.mapper import Mapper
from mappings.reading.loading import load_mapping
from userfiles.errors import InputError
from userfiles.files import Files

PRESETS = """source: pulse
controls:
  preset: [{from: keys.key, choose: {1: grains, 2: plain}}, {from: pen.x, through: [plain, grains]}]
  source: {from: keys.key, choose: {3: rain.wav}}
presets:
  grains: {source: fof, tract: none}
  plain: {set: {effort: 1}}
"""


def methods(changes):
    return {each.name: each.value for each in changes if each.name in ("source", "tract")}


def test_every_source_is_listed_with_its_line(load):
    lines = {name: line for name, (_, line) in load(PRESETS).sources.items()}
    assert lines == {"pulse": 3, "rain.wav": 6, "fof": 8}


def test_a_preset_brings_its_method_and_takes_it_away(load):
    mapper = Mapper(load(PRESETS).lead)
    assert methods(mapper.start(0)) == {"source": "pulse"}
    assert methods(mapper.feed(1, {"keys.key": "1"})) == {"source": "fof", "tract": "none"}
    assert methods(mapper.feed(2, {"keys.key": "2"})) == {"source": "pulse", "tract": None}


def test_a_morph_switches_method_half_way(load):
    mapper, now = Mapper(load(PRESETS).lead), {"source": "pulse", "tract": None}
    for place, source, tract in [(0.4, "pulse", None), (0.6, "fof", "none"), (0.3, "pulse", None)]:
        now |= methods(mapper.feed(1, {"pen.x": place}))
        assert now == {"source": source, "tract": tract}


def test_the_command_line_wins_over_the_file(load):
    assert methods(Mapper(load(PRESETS).lead, {"source": "noise"}).start(0)) == {}


@pytest.mark.parametrize(
    "line",
    [
        "tract: casade",
        "presets: {a: {tract: casade}}",
        "controls: {tract: {from: it.key, choose: {1: casade}}}",
    ],
)
def test_a_misspelt_tract_is_named_at_its_line(line, tmp_path):
    (tmp_path / "mine.yaml").write_text(f"format: 1\ndevices: {{it: keyboard}}\n{line}")
    with pytest.raises(InputError, match="cascade") as error:
        load_mapping(tmp_path / "mine.yaml", DIMENSIONS, Files(), TRACTS)
    assert error.value.line == 3
