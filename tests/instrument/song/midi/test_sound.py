"""The first part of each real file, measured in the sound against what mido reads."""

import numpy as np
import soundfile
from scipy.signal import find_peaks

from instrument.patch.setup import Setup
from instrument.song.phrasing import Phrasing
from instrument.studio.render import render_file
from tests import ear
from tests.instrument.song.midi.peer import peer_file, peer_messages, peer_notes, songs_in

BEATS = 12
WINDOW = 0.08


def opening(path, folder):
    """The file itself if it is short, or else its first beats."""
    if peer_notes(path)[-1][1] < 11:
        return path
    file = peer_file(path)
    for track in file.tracks:
        ticks = np.cumsum([message.time for message in track])
        del track[np.searchsorted(ticks, BEATS * file.ticks_per_beat, "right") :]
    file.save(folder / path.name)
    return folder / path.name


def cents_off(sound, rate, time, key):
    """Of the strongest line within a semitone and a half. Infinite if it is too weak to be a note."""
    piece = sound[round((time - WINDOW / 2) * rate) :][: round(WINDOW * rate)]
    power = abs(np.fft.rfft(piece * np.hanning(len(piece)), rate)) ** 2  # a bin a hertz
    low, high = round(ear.hz(key - 1.5)), round(ear.hz(key + 1.5))
    peak = max(low + find_peaks(power[low:high])[0], key=lambda line: power[line], default=0)
    is_heard = peak and ear.level(piece) > -60 and power[peak] > power.max() / 1000
    return ear.cents(peak, ear.hz(key)) if is_heard else np.inf


def test_every_file_sings_its_notes_on_time(shared, tmp_path):
    wrong = []
    for original in songs_in(shared):
        path, output = opening(original, tmp_path), tmp_path / "out.wav"
        render_file(path, output, Setup(), part="1", phrasing=Phrasing(vibrato_delay=10), notify=print)
        stereo, rate = soundfile.read(output)
        sound = stereo.mean(axis=1)
        notes = peer_notes(path)
        first_channel = min(note[3] for note in notes)
        wheel = [(time, each.pitch) for time, each in peer_messages(path) if each.type == "pitchwheel"]
        checked = 0
        for start, end, key, channel in notes:
            if channel != first_channel or end - start < 0.3:
                continue
            # A first note may start late, and the last quarter second of any may go to consonants.
            early = start + (0.08 if start else 0.2)
            for time in (early, max(early, end - 0.3)):
                bend = 2 * [0, *(pitch for when, pitch in wheel if when <= time)][-1] / 8192
                checked += 1
                if abs(off := cents_off(sound, rate, time, key + bend)) > 50:
                    wrong.append((path.name, round(time, 2), key, float(off)))
        assert checked >= 2, path.name
    assert not wrong
