"""Standard MIDI files, karaoke files and RIFF MIDI, with their lyrics."""

from instrument.song.midi.reader import read_midi

__all__ = ["read_midi"]
