import pytest

from instrument.words.diction import Span, diction_for, place
from instrument.words.text import read_lyrics

(SYLLABLES,) = read_lyrics("The strong winds of the winter are a terrible thing", print)


def placed(length, is_fluent=True):
    spans = [Span(1 + n * length, 1 + (n + 1) * length, each) for n, each in enumerate(SYLLABLES)]
    return spans, place(spans, diction_for(is_fluent))


def lateness(length, is_fluent=True):
    return [each.beat - span.start for span, each in zip(*placed(length, is_fluent), strict=True)]


@pytest.mark.parametrize(("length", "is_fluent"), [(0.32, True), (1.0, True), (0.2, False)])
def test_unhurried_vowels_and_a_plain_voices_fall_on_their_beats(length, is_fluent):
    assert lateness(length, is_fluent) == pytest.approx([0] * len(SYLLABLES), abs=1e-9)


def test_a_quick_crowded_syllable_borrows_a_little_time():
    late = lateness(0.2)
    winds = [each.text for each in SYLLABLES].index("winds")
    assert late[winds + 1] == pytest.approx(0.01)  # three consonants follow its vowel, and two the next
    assert late[0] == 0 and max(map(abs, late)) < 0.0251


def test_in_haste_a_stressed_onset_is_longer_than_a_weak_one():
    def onset(length, is_stressed):
        own = SYLLABLES[0]._replace(onset=("M",), is_stressed=is_stressed)
        _, second = place([Span(1, 1 + length, SYLLABLES[0]), Span(1 + length, 3, own)], diction_for(True))
        return second.beat - second.start

    assert onset(0.2, True) > 1.5 * onset(0.2, False)
    assert onset(0.5, True) == pytest.approx(onset(0.5, False))
