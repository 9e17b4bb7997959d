"""Whatever is written in a set list or a table of postures gives an instrument, or one message."""

import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from instrument.patch.patch import load_patch
from instrument.patch.playlist import load_playlist
from instrument.patch.setup import Setup
from mappings.mapper import Mapper
from mappings.reading.schema import Piece
from tests.mappings.played import latest
from userfiles.errors import InputError

in_one_folder = settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
WORDS = ("", "none", "postures.yaml", "mine.yaml", "alto", "sound.wav", "it", "pitch", "from", "voices", "\0")
SCALARS = st.sampled_from([*WORDS, None, True, 0, -1, 1e300]) | st.text(max_size=4)
ANYTHING = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(WORDS), inner, max_size=2),
    max_leaves=3,
)
SHARES = st.floats(0, 1).map(lambda share: round(share, 2))


def written(**keys):
    Path("mine.yaml").write_text(json.dumps({"format": 1, **keys}, indent=1))
    return "mine.yaml"


@in_one_folder
@given(
    st.dictionaries(st.sampled_from(list(Piece.model_fields)), ANYTHING, min_size=1, max_size=2) | ANYTHING
)
def test_one_piece_never_costs_another(samples, piece):
    pieces = [{"mapping": "postures.yaml"} | piece if isinstance(piece, dict) else piece]
    file = written(pieces=[*pieces, {"title": "Last", "mapping": "postures.yaml"}])
    first, last = load_playlist(file, Setup()).pieces
    assert (last.title, last.fault, last.patch.mapping.piece) == ("Last", None, 1)
    assert first.patch or (first.fault.file and first.fault.line)


def postures(examples, sources=("hand.index", "hand.middle")):
    devices = {"hand": "glove", "shape": {"type": "postures", "from": sources, "examples": examples}}
    return load_patch(written(devices=devices, controls={"effort": "shape.a"}), Setup()).mapping


@in_one_folder
@given(
    st.dictionaries(
        st.sampled_from(["a", "A", "b", "none", "é", "a b"]),
        st.lists(st.lists(st.floats() | SHARES | SCALARS, min_size=1, max_size=3), max_size=2) | ANYTHING,
    ),
    st.lists(st.sampled_from(["hand.index", "HAND.X", "shape.a", "hand"]), max_size=3) | ANYTHING,
)
def test_any_postures_play_or_are_refused_at_a_line(samples, examples, sources):
    try:
        mapping = postures(examples, sources)
    except InputError as error:
        assert error.file == "mine.yaml" and error.line
    else:
        assert (
            0
            <= latest(Mapper(mapping.lead).feed(0, {"hand.index": 0.5, "hand.x": 0.5})).get("effort", 0)
            <= 1
        )


@in_one_folder
@given(st.lists(st.tuples(SHARES, SHARES), min_size=2, max_size=4), st.tuples(SHARES, SHARES))
def test_a_posture_is_whole_at_its_example_in_whatever_order_they_are_written(samples, rows, hand):
    def effort(named, index, middle):
        mapper = Mapper(postures({name: [row] for name, row in named}).lead)
        return latest(mapper.feed(0, {"hand.index": index, "hand.middle": middle})).get("effort", 0)

    named = list(zip("abcd", rows, strict=False))
    try:
        assert effort(named, *rows[0]) == pytest.approx(1, abs=0.01)
    except InputError as error:
        assert "cannot be told from" in error.message
    else:
        assert effort(named, *hand) == pytest.approx(effort(named[::-1], *hand))
