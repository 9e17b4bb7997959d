"""A MIDI file's lyrics and names as text. The file does not say how they are encoded."""

import codecs

from userfiles.code_pages import likely_code_page


def decoded(texts: list[bytes]) -> list[str]:
    """All in one encoding, since a syllable alone is too short to tell by."""
    try:
        b"".join(texts).decode(encoding := "utf-8")
    except UnicodeDecodeError:
        encoding = likely_code_page(b" ".join(texts))
    return [_text(text, encoding) for text in texts]


def _text(data: bytes, encoding: str) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    return data.decode(encoding, "replace").replace("\0", "").lstrip("\ufeff")
