"""Reads the words that an instrument sings, ahead of play."""

from dataclasses import dataclass

from instrument.words.live.lyrics_position import Lines


@dataclass(frozen=True)
class Lyrics:
    """The syllables that a singer will sing, and any notices from reading them."""

    given: str | None = None
    """The text that the user put in place of the mapping's."""
    lines: Lines = ()
    """Empty if there is nothing to sing but vowels."""
    notices: tuple[str, ...] = ()


def check_language(written: str | None) -> None:
    if written is not None:
        from instrument.words.text import language_code

        language_code(written)


def load_lyrics(given: str | None, own: str, language: str | None = None) -> Lyrics:
    text = own if given is None else given
    if not text.strip():
        return Lyrics(given)
    from instrument.words.text import read_lyrics  # late: most instruments need no dictionary

    notices: list[str] = []
    lines = tuple(tuple(line) for line in read_lyrics(text, notices.append, language) if line)
    if not any(map(any, lines)):
        return Lyrics(given, (), (*notices, "The lyrics hold no word, so the voice sings vowels."))
    return Lyrics(given, lines, tuple(notices))
