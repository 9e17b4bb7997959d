import json

import pytest
from jsonschema import Draft202012Validator
from ruamel.yaml import YAML

from instrument.patch.voices import VOICES
from instrument.studio.checking import check_file
from instrument.studio.copying import SCHEMA_NAME, copy_mapping
from instrument.studio.json_schema import mapping_schema
from mappings.reading.layers import MAPPINGS
from userfiles.errors import InputError


def complaints(schema, text):
    data = json.loads(json.dumps(YAML(typ="safe").load(text)))  # an editor sees every key as text
    return [error.message for error in Draft202012Validator(schema).iter_errors(data)]


@pytest.mark.parametrize("name", MAPPINGS.names())
def test_a_copy_keeps_its_comments_loads_and_fits_its_schema(tmp_path, name):
    copy, schema = copy_mapping(name, tmp_path / "mine")
    first, _, rest = copy.read_text("utf-8").partition("\n")
    assert first == f"# yaml-language-server: $schema=./{SCHEMA_NAME}"
    assert rest == (MAPPINGS.folder / f"{name}.yaml").read_text("utf-8")
    assert check_file(str(tmp_path / "mine.yaml")) == "mapping"
    assert complaints(json.loads(schema.read_text()), rest) == []


def test_the_schema_knows_the_dimensions():
    schema = mapping_schema()
    Draft202012Validator.check_schema(schema)
    assert "breathiness" in schema["properties"]["controls"]["properties"]
    assert not complaints(schema, "format: 1\ncontrols:\n  effort, tension: pen.y\n  drift: none")
    for wrong in ("controls: {efort: a.x}", "set: {efort: 1}", "controls: {effort: {form: a.x}}"):
        assert complaints(schema, f"format: 1\n{wrong}")


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "mine.yaml").write_text("precious")
    with pytest.raises(InputError, match="taken"):
        copy_mapping("tablet", tmp_path / "mine")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_a_copy_in_another_folder_finds_the_same_files(tmp_path):
    (tmp_path / "me.yaml").write_text((VOICES.folder / "alto.yaml").read_text())
    (tmp_path / "base.yaml").write_text("format: 1\n")
    (tmp_path / "first.yaml").write_text("format: 1\nextends: base.yaml\nvoice: me.yaml  # mine\n")
    second, _ = copy_mapping(str(tmp_path / "first.yaml"), tmp_path / "gig" / "second.yaml")
    third, _ = copy_mapping(str(second), tmp_path / "gig" / "third.yaml")
    assert check_file(str(second)) == "mapping"
    assert third.read_text() == second.read_text()
