"""A score's gesture columns, and the mapping that plays them. It needs no engine."""

import heapq
from collections.abc import Iterator
from dataclasses import replace

from controllers.gestures import DIRECT, Input, Report
from instrument.patch.patch import MappedPatch, Patch, load_patch, load_plain_patch
from instrument.patch.setup import Setup
from instrument.song.score import Score
from mappings.routes.mapping import Mapping
from userfiles.errors import InputError, unknown
from userfiles.letter_case import spelt_as


def patch_for(score: Score, setup: Setup, mapping_name: str | None) -> Patch:
    """A score with no gestures needs no mapping."""
    is_mapped = mapping_name or score.gestures
    return mapped_patch_for(score, setup, mapping_name) if is_mapped else load_plain_patch(setup)


def mapped_patch_for(score: Score, setup: Setup, mapping_name: str | None) -> MappedPatch:
    patch = load_patch(mapping_name or "tablet", setup)
    _check_gestures(score, patch.mapping)
    return patch


def events_of(
    score: Score, setup: Setup, mapping_name: str | None
) -> Iterator[tuple[float, Report | MappedPatch]]:
    """The reports, with a patch that brings in the `lyric` column's words when their first row comes."""
    worded: list[tuple[float, Report | MappedPatch]] = []
    if score.gestures and score.lyrics and setup.lyrics is None:
        words = " ".join(text for _, text in score.lyrics)
        worded.append(
            (score.lyrics[0][0], mapped_patch_for(score, replace(setup, lyrics=words), mapping_name))
        )
    return iter(heapq.merge(worded, score.reports, key=lambda event: event[0]))


def _check_gestures(score: Score, mapping: Mapping) -> None:
    direct = {f"{DIRECT}.{name}": Input(is_event=True) for name in mapping.dimensions}
    offered = mapping.inputs | direct
    for written in list(score.gestures):
        if (meant := spelt_as(written, offered)) not in score.gestures:
            score.gestures[meant] = score.gestures.pop(written)
            score.reports.rename(written, meant)
    for column, first_word in score.gestures.items():
        if column not in offered:
            raise unknown(f"gesture in {mapping.file.name} called", column, offered).at(
                score.name, score.header_line
            )
        if first_word and not offered[column].is_event:
            raise InputError(
                f"{column} takes numbers, not '{first_word[1][:80]}'.", score.name, first_word[0]
            )
