"""Defines what the window can see of the voice editor."""

from typing import NamedTuple

from instrument.stage.voice_editing.draft import Values


class VoiceEditorView(NamedTuple):
    """The draft of the voice that is singing, and how it is being heard."""

    name: str
    values: Values
    original: Values
    is_changed: bool
    can_undo: bool
    is_comparing: bool
    audition: str | None
    """Whether a "note" or a "phrase" is being sung."""
    vowel: str
    pitch: float
    taken_name: str | None
    """The file that a request to save would have replaced."""
