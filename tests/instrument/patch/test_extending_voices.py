"""A voice file that starts from another."""

from pathlib import Path

import numpy as np
import pytest

from handsong import Singer
from instrument.cli.main import main
from instrument.patch.voices import load_voice
from instrument.studio.checking import check_file, kind_of
from mappings.reading.layers import MOST_EXTENDS
from tests import ear
from userfiles.errors import InputError
from userfiles.files import Files


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, *lines):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("\n".join(("format: 1", *lines, "")))
    return name


def test_with_nothing_else_it_has_the_samples_of_its_base():
    write("mine.yaml", "extends: Alto", "life:", "set:", "vowels:", "higher:")
    assert np.array_equal(ear.held("mine.yaml", drift=0.4), ear.held("alto", drift=0.4))


@pytest.mark.parametrize(
    ("life", "is_alive", "air"), [("on", True, -33), ("{shading: 0}", True, -33), ("off", False, -34)]
)
def test_life_is_merged_by_key_or_switched_off(life, is_alive, air):
    voice = load_voice(write("mine.yaml", "extends: alto", f"life: {life}"), Files())
    assert (voice.is_alive, voice.traits["middle_air"]) == (is_alive, air)


def test_a_vowel_that_the_base_only_infers_may_give_one_row():
    write("mine.yaml", "extends: man", "vowels: {e: {formants: [400, 2100, 2700, 3500, 4200]}}")
    mine, man = (load_voice(name, Files()).vowels for name in ("mine.yaml", "man"))
    assert mine.hz[1, :2].tolist() == [400, 2100]
    assert np.array_equal(mine.level_db[1], man.level_db[1])


def test_a_path_leads_from_the_file_that_gives_it_and_the_chain_is_stored():
    write("voices/alto.yaml", "extends: alto", "set: {growl: 10%}")
    write("voices/mine.yaml", "extends: alto.yaml", "range: [C3, C4]")
    load_voice("voices/mine.yaml", files := Files())
    for path in files.paths:
        path.unlink()
    voice = load_voice("voices/mine.yaml", Files(files.texts))
    assert (voice.range, voice.resting["growl"], voice.resting["effort"]) == ((48, 60), 0.1, 0.63)


@pytest.mark.parametrize(
    ("own", "base", "message"),
    [
        ("extends: altoo", "", "mine.yaml, line 2: there is no voice 'altoo'. Did you mean 'alto'"),
        ("extends: base", "", "mine.yaml, line 2: .*Did you mean 'base.yaml'"),
        ("extends: gone.yaml", "", "mine.yaml, line 2: .*gone.yaml"),
        ("extends: mine.yaml", "", "mine.yaml, line 2: .*circle"),
        ("extends: base.yaml", "extends: ./mine.yaml", "base.yaml, line 2: .*mine.yaml extends base.yaml ex"),
        ("extends: base.yaml", "extends: alto\nset: {pich: 1}", "base.yaml, line 3: .*'pitch'"),
        ("extends: base.yaml", "about: nothing", "base.yaml, line 1: .*no 'vowels'"),
        ("vowels: {a: {levels: [0, 0, 0, 0, 0]}}", "", "mine.yaml, line 2: 'a' lacks the key 'formants'"),
        ("extends: alto\nhigher: {levels: [0]}", "", "mine.yaml, line 3: 'levels' has 1 values"),
    ],
)
def test_a_mistake_is_named_by_the_file_and_line_that_has_it(own, base, message):
    write("base.yaml", base)
    with pytest.raises(ValueError, match=message):
        Singer(write("mine.yaml", own))


def test_a_chain_is_as_long_as_a_mappings_may_be():
    for number in range(MOST_EXTENDS + 1):
        write(f"{number}.yaml", f"extends: {number - 1}.yaml" if number else "extends: alto")
    assert check_file(f"{MOST_EXTENDS - 1}.yaml") == "voice"
    with pytest.raises(InputError, match=r"0\.yaml, line 2: this chain has more than 16"):
        check_file(f"{MOST_EXTENDS}.yaml")


@pytest.mark.parametrize(
    ("base", "kind"),
    [
        ("alto", "voice"),
        ("altoo", "voice"),
        ("v.yaml", "voice"),
        ("tablet", "mapping"),
        ("m.yaml", "mapping"),
    ],
)
def test_a_file_with_keys_of_both_kinds_is_what_it_extends(base, kind):
    write("v.yaml", "extends: bass")
    write("m.yaml", "extends: glove")
    assert kind_of(Path(write("mine.yaml", f"extends: {base}", "set: {breathiness: 20%}"))) == kind


@pytest.mark.parametrize(
    ("base", "arguments", "kind"),
    [
        ("alto", "new copy.yaml --from mine.yaml", "voice"),
        ("tablet", "render sakura --voice mine.yaml -o a.wav", "mapping"),
    ],
)
def test_given_as_the_other_kind_it_is_named_for_what_it_is(base, arguments, kind, capsys):
    write("mine.yaml", f"extends: {base}", "set: {breathiness: 20%}")
    with pytest.raises(SystemExit):
        main(arguments.split())
    assert f"this is a {kind}" in capsys.readouterr().err
