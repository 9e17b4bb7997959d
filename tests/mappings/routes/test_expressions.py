import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from controllers.gestures import Input
from mappings.routes.expressions import parse_expression
from userfiles.errors import InputError

OFFERED = {"a.x": Input(), "left-hand.x": Input(), "a.z": Input(rest=0.5), "a.note": Input(high=127)}
READINGS = {"a.x": 0.25, "left-hand.x": 0.5, "a.note": 61}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("a.x * (1 - left-hand.x)", 0.125),
        ("1-a.x-left-hand.x", 0.25),
        ("-a.x ** 2 + 50%", 0.4375),
        ("a.note + 50 cents - 1e1", 51.5),
        ("a.note == C#4 and not a.x > 0.5", 1),
        ("0 < a.x < 0.2 or false", 0),
        ("1 if a.z >= 0.5 else a.x", 1),
        ("clamp(a.x * 9) + min(a.x, 1, 2) + max(a.x, 2) + abs(-1) + sqrt(a.x)", 4.75),
        ("1 / (a.x - 0.25)", None),
        ("a.x * 9 ** 9 ** 9 ** 9", None),
        ("(-a.x) ** 0.5", None),
        ("a.x * 1e999 * 0", None),
    ],
)
def test_values(text, value):
    assert parse_expression(text, OFFERED).value(READINGS) == value


@pytest.mark.parametrize(
    "text",
    ["a.x.real", "len(a.x)", "[a.x]", "a.x + 'text'", "lambda: a.x", "a.x # 1", "a.x; 1", "max + a.x", ""],
)
def test_only_arithmetic_is_read(text):
    with pytest.raises(InputError):
        parse_expression(text, OFFERED)


PIECES = [*OFFERED, *"+-*/()<,.\0é", "**", "0", "1e308", "50%", " not ", " if ", " else ", "log(", "round("]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=7))
def test_any_text_is_refused_or_gives_a_finite_number(pieces):
    with contextlib.suppress(InputError):
        value = parse_expression("a.x" + "".join(pieces), OFFERED).value(READINGS)
        assert value is None or math.isfinite(value)
