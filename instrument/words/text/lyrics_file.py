"""Reads the words that `--lyrics` gives."""

import os
import re
from pathlib import Path

from instrument.words.text.written import check_brackets
from userfiles.errors import InputError, blamed_on
from userfiles.text import decode, read_bytes

LONGEST = 50_000
_FILE_NAME = re.compile(r"[^\n]*\w\.(txt|text|lrc|lyr|lyrics|md|rtf|docx?|pdf)|(\.{1,2}|~|/\w+)/\S*", re.I)


def lyrics_text(argument: str) -> str:
    """The text of the file that `argument` names, or else `argument` itself."""
    name = os.path.expanduser(argument) if "\0" not in argument else ""
    if not (os.path.isfile(name) or _FILE_NAME.fullmatch(argument[:1000])):
        return argument
    text = decode(read_bytes(Path(name), 4 * LONGEST), argument)
    if text.startswith(("{\\rtf", "%PDF")):
        raise InputError("this is not plain text. Save it as plain text, in UTF-8.", argument)
    if not text.strip():
        raise InputError("it is empty. Write the words to sing in it.", argument)
    for number, line in enumerate(text.split("\n"), 1):
        with blamed_on(argument, number):
            check_brackets(line)
    return text
