import random

import pytest

from instrument.song import mouth_batches
from instrument.song.underlay import spans_of
from instrument.words.diction import diction_for, mouth_changes, place
from instrument.words.text import syllables_for_notes


@pytest.mark.parametrize("seed", range(4))
def test_working_in_stretches_changes_nothing(monkeypatch, seed):
    monkeypatch.setattr(mouth_batches, "_SYLLABLES_AT_ONCE", 7)
    chance, times, time = random.Random(seed), [], 0.0
    words = chance.choices(["strengths", "a", "the", "who", "moon", "yes", "judge", "_", "_", None], k=120)
    words[40:60] = ["ah", *"_" * 19]
    for _ in words:
        start = time + chance.choice([0, 0, 0, 0.3])
        time = start + chance.choice([0.06, 0.2, 0.9])
        times.append((start, time))
    placed = place(spans_of(times, syllables_for_notes(words, print))[0], diction_for(True))
    assert list(mouth_batches.mouthed(placed, 2)) == mouth_changes(placed, 2) != []
