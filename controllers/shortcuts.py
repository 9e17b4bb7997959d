"""The keys that work the program, and never reach a mapping."""

import sys
from enum import Enum


class Shortcut(Enum):
    """Each has a key of its own, and a letter to go with Ctrl or Command.

    On a Mac the top row is media keys, and Command with H, M or W is the system's.
    """

    HELP = "F1", "E"
    LEARN = "F2", "L"
    CALIBRATE = "F3", "K"
    FORMANTS = "F4", "T"
    RECORD = "F5", "R"
    KEEP = "F6", "S"
    GUIDE = "F7", "G"
    PANIC = "F8", "P"
    MIDI = "F9", "I"
    CHOOSE = "F10", "O"
    PANELS = "Tab", "D"
    FULL_SCREEN = "F11", "F"
    QUIT = "Esc", "Q"
    NEXT_PIECE = "PgDn", "N"
    PREVIOUS_PIECE = "PgUp", "B"
    LOUDER = "]", "U"
    QUIETER = "[", "J"
    TEACH = "F12", "Y"
    EDIT_VOICE = "\\", "X"
    PICTURE = "", "C"
    UNDO = "", "Z"

    def __init__(self, key: str, letter: str) -> None:
        self.key, self.letter = key, letter

    @property
    def with_letter(self) -> str:
        return f"{'Cmd' if sys.platform == 'darwin' else 'Ctrl'}-{self.letter}"

    def __str__(self) -> str:
        """As this system's player should be told it."""
        is_awkward = sys.platform == "darwin" and self.key.startswith(("F", "Pg"))
        return self.key if self.key and not is_awkward else self.with_letter


YIELDING = {
    Shortcut.MIDI: "f9",
    Shortcut.CHOOSE: "f10",
    Shortcut.TEACH: "f12",
    Shortcut.NEXT_PIECE: "page down",
    Shortcut.PREVIOUS_PIECE: "page up",
    Shortcut.LOUDER: "]",
    Shortcut.QUIETER: "[",
    Shortcut.EDIT_VOICE: "\\",
}
"""A mapping may take these keys for itself, by these names. The letter still works."""
