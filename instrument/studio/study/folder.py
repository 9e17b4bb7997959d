"""Writing a study into its folder."""

from contextlib import ExitStack
from pathlib import Path

from instrument.studio.plots import picture
from instrument.studio.study.findings import Findings
from instrument.studio.study.sound_plots import (
    draw_intonation,
    draw_modulation,
    draw_overview,
    draw_spectrum,
    draw_vibrato,
)
from instrument.studio.study.tables import tables, write_table
from instrument.studio.study.take_plots import draw_dimensions, draw_glottis, draw_pen
from userfiles.errors import InputError
from userfiles.saving import replacing
from userfiles.text import plain

_WIDTH = 11  # inches
_LONGEST_TITLE = 70


def write_study(found: Findings, folder: Path) -> list[str]:
    """Gives the files' names. None of them takes its place until all have been written."""
    subject = found.subject
    plots = {
        "pitch.png": (draw_overview, 6.5),
        "intonation.png": (draw_intonation, 6.5),
        "vibrato.png": (draw_vibrato, 6.5),
        "modulation.png": (draw_modulation, 8),
        "spectrogram.png": (draw_spectrum, 5.5),
    }
    if subject.pen:
        plots["pen.png"] = draw_pen, 8
    if subject.dimensions:
        plots |= {"dimensions.png": (draw_dimensions, 8), "glottis.png": (draw_glottis, 8)}
    sheets = tables(found)
    try:
        with ExitStack() as drafts:
            for name, columns in sheets.items():
                write_table(drafts.enter_context(replacing(folder / name)), columns)
            for name, (draw, height) in plots.items():
                draft = drafts.enter_context(replacing(folder / name))
                with picture(draft, _WIDTH, height, on_paper=True) as figure:
                    figure.suptitle(plain(subject.name)[:_LONGEST_TITLE], x=0.01, ha="left", weight="bold")
                    draw(figure, found)
    except InputError as error:
        is_draft = Path(error.file or "").name.startswith(".")
        raise InputError(error.message, str(folder) if is_draft else error.file) from None
    return [*plots, *sheets]
