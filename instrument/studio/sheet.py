"""Draws the note lines for paper, at the true size of a tablet."""

import re
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from instrument.paths import FONT
from instrument.stage.window.note_names import label, with_room, within
from mappings.tuning.note_lines import NoteLine
from mappings.view import MappingView
from userfiles.errors import InputError
from userfiles.saving import replacing

MM_PER_INCH = 25.4
PAPERS = {"A4 or Letter": (279.4, 210.0), "A3 or Tabloid": (420.0, 279.4)}
"""Each page is what both papers have in common, so that neither makes a printer shrink it."""
MARGIN, FOOT = 10.0, 24.0
SMALLEST, LARGEST = 30.0, 1000.0

_UNITS = {"": 1.0, "mm": 1.0, "cm": 10.0} | dict.fromkeys(("in", "inch", "inches", '"'), MM_PER_INCH)
_LENGTH = r'(\d+(?:[.,]\d*)?)(mm|cm|inches|inch|in|"|)'
_STROKES = (("0.7", 0.3), ("0.25", 0.6), ("0", 1.4))
"""Grey and width in points, by a line's weight."""


def parse_size(text: str) -> tuple[float, float]:
    """Width and height in millimetres."""
    fix = "Give the width and height of the tablet's active area, such as 216x135 (mm) or 8.5x5.3in."
    if not (match := re.fullmatch(f"{_LENGTH}[x×]{_LENGTH}", "".join(text.lower().split()))):
        raise InputError(f"--size cannot be '{text[:80]}'. {fix}")
    across, first_unit, down, last_unit = match.groups()
    width = float(across.replace(",", ".")) * _UNITS[first_unit or last_unit]
    height = float(down.replace(",", ".")) * _UNITS[last_unit or first_unit]
    if not (min(width, height) >= SMALLEST and max(width, height) <= LARGEST):
        raise InputError(
            f"--size is {width:g} by {height:g} mm, but a side runs from {SMALLEST:g} to {LARGEST:g}. {fix}"
        )
    return width, height


def write_sheet(path: Path, view: MappingView, size: tuple[float, float], title: str) -> str:
    """Returns the paper to print it on."""
    if (kind := path.suffix.lower()) not in (".pdf", ".svg"):
        raise InputError("a sheet is a PDF or an SVG. End the name with .pdf or .svg.", str(path))
    if view.pitch_range is None:
        raise InputError(
            "this mapping has no note lines, as the pen's x does not play pitch evenly. "
            "Choose one that does, such as tablet.",
            title,
        )
    width, height = size
    needed = max(width, 180) + 2 * MARGIN, height + FOOT + 2 * MARGIN
    fitting = (each for each in PAPERS.items() if needed[0] <= each[1][0] and needed[1] <= each[1][1])
    paper, page = next(fitting, (f"paper of {needed[0]:.0f} by {needed[1]:.0f} mm", needed))
    figure = Figure(figsize=(page[0] / MM_PER_INCH, page[1] / MM_PER_INCH))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    # Millimetres, from the bottom left corner of the tablet's area.
    left, bottom = (page[0] - width) / 2, (page[1] - height + FOOT) / 2
    axes.set(xlim=(-left, page[0] - left), ylim=(-bottom, page[1] - bottom))
    _draw_surface(axes, view, view.pitch_range, width, height)
    _draw_ruler(axes, width / 2 - 50)
    caption = f"Handsong · {title[:50]} · {width:g} × {height:g} mm · print at 100%, and check the ruler"
    _write(axes, width / 2, -FOOT + 2, caption, 8)
    with replacing(path) as draft:
        figure.savefig(draft, format=kind[1:])
    return paper


def _draw_surface(
    axes: Axes, view: MappingView, edges: tuple[float, float], width: float, height: float
) -> None:
    def across(line: NoteLine) -> float:
        return (line.pitch - edges[0]) / (edges[1] - edges[0]) * width

    def name_width(line: NoteLine) -> float:
        return 1.5 * len(line.label) + 0.8

    def name_x(line: NoteLine) -> float:
        return min(max(across(line), name_width(line) / 2), width - name_width(line) / 2)

    lines = within(view.notes, *edges)
    for index, line in enumerate(lines):
        grey, points = _STROKES[line.weight]
        axes.plot([across(line)] * 2, [6, height - 6], color=grey, lw=points, gid=f"note-{index}")
    for line in with_room(lines, name_x, name_width):
        axes.vlines([across(line)] * 2, [4.8, height - 8], [8, height - 4.8], color="0", lw=1)
        for y in (3, height - 3):  # the hand hides one row or the other
            _write(axes, name_x(line), y, label(line), 7, "0" if line.weight else "0.45")
    axes.plot([0, width, width, 0, 0], [0, 0, height, height, 0], color="0", lw=0.5, gid="area")


def _draw_ruler(axes: Axes, left: float) -> None:
    y = -12.0
    axes.plot([left, left + 100], [y, y], color="0", lw=0.5, gid="ruler")
    for mm in range(0, 101, 5):
        axes.plot([left + mm] * 2, [y, y + (1.5 if mm % 10 else 2.5)], color="0", lw=0.5)
    for inch in range(4):
        axes.plot([left + inch * MM_PER_INCH] * 2, [y, y - 2.5], color="0", lw=0.5)
        _write(axes, left + inch * MM_PER_INCH, y - 4.5, f"{inch} in" if inch else "0", 7)
    for mm in (0, 50, 100):
        _write(axes, left + mm, y + 4.5, f"{mm} mm" if mm else "0", 7)


def _write(axes: Axes, x: float, y: float, text: str, points: float, grey: str = "0") -> None:
    font = FontProperties(fname=FONT, size=points)
    axes.text(x, y, text, fontproperties=font, color=grey, ha="center", va="center", parse_math=False)
