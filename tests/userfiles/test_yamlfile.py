from typing import Any

import pytest
from pydantic import BaseModel, ConfigDict, PositiveFloat

from userfiles.errors import InputError
from userfiles.files import TextFile
from userfiles.yamlfile import load_model


class Formant(BaseModel):
    model_config = ConfigDict(extra="forbid")
    frequency: PositiveFloat


class Example(BaseModel):
    model_config = ConfigDict(extra="forbid")
    value: Any = None
    formants: list[Formant] = []


def load(text):
    return load_model(TextFile("example.yaml", text), Example)


@pytest.mark.field_fault("YAML that looks like something else")
def test_scalars_are_what_they_look_like():
    written = "format: 1\nvalue: [no, on, y, 1e-3, 3:2, C#4, Bb3, 010, 2006-01-01, true, {1: [0,1]}]"
    assert load(written).value == [
        "no",
        "on",
        "y",
        0.001,
        "3:2",
        "C#4",
        "Bb3",
        10,
        "2006-01-01",
        True,
        {"1": [0, 1]},
    ]


def test_no_break_spaces_are_spaces():
    assert load("format: 1\nvalue:\n\u00a0\u00a0a:\u00a02").value == {"a": 2}


def test_an_escaped_pair_is_one_character_and_an_odd_byte_of_a_path_is_kept():
    assert load(r'{format: 1, value: {"\ud83c\udfb5": "caf\udce9"}}').value == {"🎵": "caf\udce9"}


ALIAS_BOMB = "value: [&a0 [1, 1], " + ", ".join(f"&a{n + 1} [{f'*a{n}, ' * 9}]" for n in range(9)) + "]"


@pytest.mark.field_fault("mistakes in YAML")
@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("value: 1\nvalue: 2", 3, "already given on line 2"),
        ("value:\n\ta: 1", 3, "tab"),
        ("value: {from:tablet.x}", 2, "'from: tablet.x'"),
        ("value: [0,5, 1]", 2, "'0.5' for one number"),
        ("value: {a: 0,5}", 2, "'0.5' for one number"),
        ("value: [1, 2\nformants: []", 2, "close each bracket"),
        ("value:1\nformants: []", 2, "space after the colon"),
        ("formants:\n- frequency: 1\n- frequncy: 2", 4, "Did you mean 'frequency'"),
        ("formants:\n- frequency: -1", 3, "greater than 0"),
        ("formants:\n- {}", 3, "lacks the key 'frequency'"),
        ("value: !!python/name:os.getcwd", 2, "tags"),
        ("value: &a [*a]", 2, "contains itself"),
        pytest.param(ALIAS_BOMB, 2, "fewer aliases", id="alias bomb"),
        pytest.param("value: " + "[" * 5000, 2, "nested", id="deep"),
        pytest.param("value: " + "{a:\n " * 5000, 23, "nested", id="deep, refused where it passes the limit"),
        pytest.param("value:\n" + "- " * 5000, None, "nested", id="deep with no brackets"),
    ],
)
def test_a_mistake_names_its_line_and_cause(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        load(f"format: 1\n{text}")
    assert (caught.value.file, caught.value.line) == ("example.yaml", line)


def test_brackets_may_go_as_deep_as_the_limit():
    assert str(load("{format: 1, value: " + "[" * 20 + "]" * 20 + "}").value) == "[" * 20 + "]" * 20


@pytest.mark.parametrize(
    ("text", "fix"), [("", "format: 1"), ("format: x", "format: 1"), ("format: 2", "newer")]
)
def test_the_format_is_checked(text, fix):
    with pytest.raises(InputError, match=fix):
        load(text)
