"""Whether a mapping can play a score's gesture columns. It needs no engine."""

from instrument.patch import Patch, load_patch
from instrument.setup import Setup
from instrument.song.score import Score
from mappings.loading import Mapping
from userfiles.errors import InputError, unknown


def patch_for(score: Score, setup: Setup, mapping_name: str | None) -> Patch:
    patch = load_patch(mapping_name or ("tablet" if score.gestures else None), setup)
    if patch.mapping:
        _check_gestures(score, patch.mapping)
    return patch


def _check_gestures(score: Score, mapping: Mapping) -> None:
    offered = {
        f"{name}.{key}": sent
        for name, device in mapping.devices.items()
        for key, sent in device.offers().items()
    }
    for column, first_word in score.gestures.items():
        if column not in offered:
            raise unknown(f"gesture in {mapping.file.name} called", column, offered).at(
                score.name, score.header_line
            )
        if first_word and not offered[column].is_event:
            raise InputError(
                f"{column} takes numbers, not '{first_word[1][:80]}'.", score.name, first_word[0]
            )
