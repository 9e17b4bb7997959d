import numpy as np

from instrument import Singer
from tests import ear


def two_syllables(block):
    singer, notes = Singer(lyrics="ma see"), []
    for volume in 0.8, 0, 0.8, 0:
        singer.set(pitch="G3", volume=volume)
        notes.append(np.concatenate([singer.render(block) for _ in range(15_000 // block)])[:, 0])
    return notes


def test_each_rise_of_volume_sings_the_next_syllable():
    ma, _, see, _ = two_syllables(15_000)
    assert ear.band_share(see[:2_400], 3500, 12_000) > ear.band_share(ma[:2_400], 3500, 12_000) + 15
    assert ear.band_share(ma[9_600:], 600, 1300) > ear.band_share(see[9_600:], 600, 1300) + 10


def test_how_the_words_are_split_into_blocks_changes_no_sample():
    assert np.array_equal(two_syllables(15_000), two_syllables(50))
