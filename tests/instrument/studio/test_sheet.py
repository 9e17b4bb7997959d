import math
import re
import zlib
from xml.etree import ElementTree

import pytest

from instrument.cli.sheet import sheet
from instrument.studio.sheet import parse_size
from userfiles.errors import InputError

MM_PER_POINT = 25.4 / 72


def svg_lines(path):
    """The x of each named path's points, in millimetres on the page."""
    root = ElementTree.parse(path).getroot()
    scale = float(root.get("width").removesuffix("pt")) / float(root.get("viewBox").split()[2]) * MM_PER_POINT
    named = (each for each in root.iter() if re.match("note-|area|ruler", each.get("id", "")))
    return {
        each.get("id"): [scale * float(x) for x in re.findall(r"[ML] (\S+)", each[0].get("d"))]
        for each in named
    }


def note_places(lines):
    return [places[0] - lines["area"][0] for name, places in lines.items() if name.startswith("note-")]


def test_an_svg_has_each_line_where_the_pen_plays_it(tmp_path):
    sheet(str(tmp_path / "a.svg"), "216x135")
    lines = svg_lines(tmp_path / "a.svg")
    assert note_places(lines) == pytest.approx(range(0, 217, 6), abs=0.01)
    assert lines["ruler"][1] - lines["ruler"][0] == pytest.approx(100, abs=0.01)


def test_a_pdf_has_too(tmp_path):
    sheet(str(tmp_path / "a.pdf"), "9x5in")
    data = (tmp_path / "a.pdf").read_bytes()
    page = zlib.decompress(re.search(rb"stream\n(.*?)endstream", data, re.S)[1]).decode("latin-1")
    strokes = re.findall(r"(\S+) (\S+) m\s+\1 (\S+) l", page)
    places = [float(x) * MM_PER_POINT for x, low, high in strokes if float(high) - float(low) > 200]
    assert [x - places[0] for x in places] == pytest.approx([6.35 * n for n in range(37)], abs=0.01)


def test_the_lines_follow_a_tuning(tmp_path):
    (tmp_path / "five.scl").write_text("Five equal steps\n5\n240.\n480.\n720.\n960.\n2/1\n")
    sheet(str(tmp_path / "a.svg"), "216x135", tuning=str(tmp_path / "five.scl"), reference=442)
    sharp = 12 * math.log2(442 / 440)
    expected = [6 * (60 + sharp + 2.4 * step - 45) for step in range(-6, 9)]
    assert note_places(svg_lines(tmp_path / "a.svg")) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("text", ["254x127", "25,4 X 12,7 cm", "10x5in", '10" × 5"', "254mmx5in"])
def test_sizes(text):
    assert parse_size(text) == pytest.approx((254, 127))


@pytest.mark.parametrize(
    ("name", "size", "mapping", "message"),
    [
        ("a.png", "216x135", "tablet", "PDF or an SVG"),
        ("a.pdf", "8.5x5.3", "tablet", "8.5x5.3in"),
        ("a.pdf", "big", "tablet", "216x135"),
        ("a.pdf", "216x135", "keyboard", "no note lines"),
    ],
)
def test_a_mistake_writes_nothing(tmp_path, name, size, mapping, message):
    with pytest.raises(InputError, match=message):
        sheet(str(tmp_path / name), size, mapping)
    assert not list(tmp_path.iterdir())
