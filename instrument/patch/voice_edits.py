"""Follows the voice editor's unsaved changes, which travel as a gesture so that a take records them.

A reload for each movement of a slider would store all of a patch's files again, and soon pass a take's limit.
"""

import json
from contextlib import nullcontext, suppress
from dataclasses import replace

from pydantic import TypeAdapter

from controllers.gestures import DIRECT, Report
from instrument.patch.patch import MappedPatch
from instrument.patch.voice_file import VoiceFile
from instrument.patch.voice_writing import Written
from instrument.patch.voices import Voice, voice_of

VOICE_EDITS = f"{DIRECT}.voice-edits"
"""Its text is JSON: for each edited voice, the keys of a voice file to lay over it. OSC cannot send it."""
NO_EDITS = "{}"

_EDITS = TypeAdapter(dict[str, VoiceFile])


def edits_text(edits: dict[str, Written]) -> str:
    """The gesture's text. `edits` go by the names or paths that call for their voices."""
    return json.dumps(edits, separators=(",", ":"))


class VoiceEdits:
    """Gives the patch that the engine's driver should adopt. Edits last until the next such gesture."""

    def __init__(self, patch: MappedPatch) -> None:
        self._patch, self.text = patch, NO_EDITS

    def on_patch(self, patch: MappedPatch) -> MappedPatch:
        self._patch = patch
        return self._edited()

    def on_report(self, report: Report) -> MappedPatch | None:
        """None if the report changes no voice."""
        text = report.get(VOICE_EDITS)
        if not isinstance(text, str) or text == self.text:
            return None
        self.text = text
        return self._edited()

    def _edited(self) -> MappedPatch:
        voices = self._patch.voices
        with suppress(ValueError):  # like any gesture in a take, one that makes no sense does nothing
            edits = _EDITS.validate_json(self.text)
            if edited := {
                name: _extended(voices[name], edits[name]) for name in edits.keys() & voices.keys()
            }:
                return replace(self._patch, voices=voices | edited)
        return self._patch


def _extended(voice: Voice, written: VoiceFile) -> Voice:
    keys = voice.keys.extended_by(written, lambda *_place: nullcontext())
    return voice_of((voice.chain[0]._replace(keys=keys), *voice.chain[1:]))
