import pytest

from userfiles.editing import save_text, with_entry
from userfiles.files import TextFile
from userfiles.yamltree import parse

BLOCK = """format: 1  # mine
controls:   # the hands
    pitch:   pad.x    # keep
    effort:
      - pad.y   # first
      - {from: pad.x,
         range: [0, 1]}

# About presets
presets: {}
"""


def edited(text, key):
    return with_entry(TextFile("a.yaml", text), "controls", key, "foot.pedal")


def test_a_new_entry_adds_one_line_and_changes_no_other():
    assert edited(BLOCK, "tension") == BLOCK.replace("]}\n", "]}\n    tension: foot.pedal\n")


def test_a_replaced_entry_stays_as_a_comment():
    text = edited(BLOCK, "effort")
    assert parse(TextFile("a", text))[0]["controls"] == {"pitch": "pad.x", "effort": "foot.pedal"}
    assert all(line.strip() in text for line in BLOCK.splitlines())


@pytest.mark.parametrize(
    "controls",
    [
        "",
        "controls:",
        "controls:  # none\nvoice: bass",
        "controls: {}",
        "controls: {effort: a.b}",
        "controls: {b: c}",
    ],
)
def test_any_form_of_the_section_takes_the_entry(controls):
    data, _ = parse(TextFile("a", edited(f"format: 1\n{controls}", "effort")))
    assert data["controls"]["effort"] == "foot.pedal"


def test_line_endings_and_the_byte_order_mark_are_kept(tmp_path):
    (tmp_path / "a.yaml").write_bytes(b"\xef\xbb\xbfa: 1\r\n")
    save_text(tmp_path / "a.yaml", "a: 2\n")
    assert (tmp_path / "a.yaml").read_bytes() == b"\xef\xbb\xbfa: 2\r\n"
