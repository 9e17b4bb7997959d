"""MusicXML files, plain or compressed, as songs."""

from instrument.song.musicxml.reader import read_musicxml

__all__ = ["read_musicxml"]
