import unicodedata

import numpy as np
import parselmouth
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import find_peaks

from benchmarks.words.tunes import SENTENCES, sing
from instrument import Singer
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.song.song import WrittenNote
from instrument.song.songfile import read_song_file
from instrument.words.diction import diction_for, whole
from instrument.words.text import read_lyrics, syllables_for_notes
from instrument.words.text.languages import tables, tell_language
from userfiles.errors import InputError


def said(text, language=None, notify=len):
    lines = read_lyrics(text, notify, language)
    return " ".join("".join((*each.onset, each.vowel, *each.coda)) for line in lines for each in line if each)


@pytest.mark.parametrize(
    ("language", "text", "right"),
    [
        ("it", "figlio cielo notte perché 3", "fi ʎːo tʃɛ lo nɔ tːe peɾ ke tɾe"),
        ("es", "niño perro pero guerra 31", "ni ɲo pe ro pe ɾo ge ra tɾejn ta i u no"),
        ("la", "cælis caelis grátia agnus", "tʃɛ lis tʃɛ lis gɾa tsi a a ɲːus"),
        ("de", "ich Nacht schön schoen Straße Abend", "ʔɪç naxtʰ ʃøn ʃøn ʃtɾa sə ʔa bənt"),
        ("ja", "きょう キョウ kyou きって ほん", "kjo o kjo o kjo o ki i tːe ho ɴ"),
        ("ja", "がは かば", "ga wa ka ba"),
        ("en", "night [lang=de] Nacht [lang=en] [ˈkaːro]", "NAYT naxtʰ ka ro"),
    ],
)
def test_spelling_to_sound_however_the_accents_are_encoded(language, text, right):
    assert said(text, language) == said(unicodedata.normalize("NFD", text), language) == right


def test_the_underlay_decides_where_vowels_part():
    notes = syllables_for_notes(["pi-", "e-", "tà", "pie-", "tà"], len, "it")
    assert ["".join((*each.onset, each.vowel)) for (each,) in notes] == ["pi", "e", "ta", "pjɛ", "ta"]


@pytest.mark.parametrize(
    ("language", "text", "right"),
    [
        (
            "it",
            "dolce‿amore mi~ama core‿ingrato la‿aria con‿amore",
            "dol tʃe̯a mo ɾe mja ma ko ɾejŋ gɾa to la ɾja kon a mo ɾe",
        ),
        ("es", "canta‿y no_‿es", "kan taj no es"),
        ("en", "the‿apple", "DHIY AE PAXL"),
        ("de", "Häns-chen Hänschen Men-schen", "hɛns çən hɛns çən mɛn ʃən"),
        ("ja", "ははは うみへ、はは わたし は", "ha ha wa ɯ mi e ha ha wa ta ʃi wa"),
        ("ja", "は る は", "ha ɾɯ ha"),
    ],
)
def test_ties_hyphens_and_particles(language, text, right):
    assert said(text, language) == right


@pytest.mark.parametrize(
    ("language", "text", "right"),
    [
        ("it", "la musica bellissima amor leggere amica", "0 100 0100 01 100 010"),
        ("la", "et gloria dominus omnibus peccata", "0 100 100 100 010"),
        ("es", "el cantar cantan música", "0 01 10 100"),
    ],
)
def test_stress(language, text, right):
    (line,) = read_lyrics(text, len, language)
    assert "".join(" " * each.begins_word + str(int(each.is_stressed)) for each in line).strip() == right


def test_a_file_with_an_unknown_language_is_blamed_at_that_line(tmp_path):
    (tmp_path / "m.yaml").write_text("format: 1\nlanguage: klingon\nextends: tablet\n")
    (tmp_path / "s.yaml").write_text("format: 1\nlanguage: klingon\nparts: {a: {notes: C4}}\n")
    with pytest.raises(InputError, match=r"m.yaml.*2.*no language 'klingon'"):
        load_patch(tmp_path / "m.yaml", Setup())
    with pytest.raises(InputError, match=r"s.yaml.*2.*no language 'klingon'"):
        read_song_file(tmp_path / "s.yaml")


def test_english_stays_english_however_short():
    short = [
        "la la la",
        "do re mi fa sol",
        "Die in a den",
        "No, no, come in",
        "Hello",
        "Gloria",
        "oh Maria",
        "doo bee doo wah",
    ]
    assert {tell_language(each.split()) for each in [*short, *SENTENCES]} == {"en"}


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Ich habe dich so lieb, mein Herz", "German"),
        ("Gloria in excelsis Deo et in terra pax", "Latin"),
        ("Je suis dans la nuit avec toi", "French, which Handsong lacks"),
        ("桜", "in kana"),
    ],
)
def test_one_notice_names_the_language(text, told):
    notices = []
    said(f"{text}\n{text}", None, notices.append)
    assert len(notices) == 1 and told in notices[0]


def test_each_line_has_its_own_and_an_unknown_code_is_refused():
    assert said("The night is long and I am here\nIch bin nicht allein in der Nacht").split()[::15] == [
        "DHAX",
        "naxtʰ",
    ]
    with pytest.raises(InputError, match="no language 'xx'"):
        said("la", "xx")


@pytest.mark.parametrize("code", [code for code, table in tables().items() if "rules" in table])
def test_all_of_a_languages_words_and_odd_ones_can_be_sung_live(code):
    table = tables()[code]
    text = " ".join(
        [
            *sorted(table["common"]),
            *table.get("words", ()),
            table["numbers"],
            "rrr x ñ 1234 sprr r-r ゃ っ っあ arl",
        ]
    )
    singer = Singer(lyrics=text, language=code)
    for _ in said(text, code).split():
        for volume in (0.7, 0.0):
            singer.set(volume=volume)
            sound = singer.render(2400)
    assert np.isfinite(sound).all() and sound.any()


def test_a_pure_vowel_keeps_its_formants_where_an_english_one_glides():
    def second_formants(text):
        sound = parselmouth.Sound(sing(text, [WrittenNote(0.1, 0.7, 48)], "tenor").astype(float), 48_000)
        track = sound.to_formant_burg(maximum_formant=5_000)
        return [
            np.median([track.get_value_at_time(2, at + n / 200) for n in range(8)]) for at in (0.25, 0.62)
        ]

    for pure, english in (("[lang=it] e", "[EY]"), ("[lang=es] o", "[OW]")):
        moves = [abs(np.diff(np.log(second_formants(each)))[0]) for each in (pure, english)]
        assert moves[0] < 0.03 < 0.06 < moves[1]


def envelope(text):
    """In dB, each millisecond, around the consonant."""
    sound = sing(f"[lang=it] {text}", [WrittenNote(0.2, 0.8, 57), WrittenNote(0.8, 1.4, 57)], "tenor")
    return 10 * np.log10(
        np.convolve(sound.astype(float) ** 2, np.ones(218) / 218, "same")[24_000:43_000:48] + 1e-12
    )


def test_a_trill_has_three_taps_and_a_long_consonant_is_twice_as_long():
    assert [len(find_peaks(-envelope(each), prominence=4)[0]) for each in ("ara", "arra")] == [1, 3]
    short, long = ((each < each.max() - 25).sum() for each in map(envelope, ("ata", "atta")))
    assert 1.7 < long / short < 3.2


LETTERS = {
    "en": "aeiouybcdghlmnrstwéèï'",
    "it": "aeioucghlnqrsztàèéìòù'",
    "es": "aeiouybcghjlnqrxñáéíóúü",
    "la": "aeiouycghjlnqstxæœǽáéë",
    "de": "aeiouchgknprstzäöüß",
    "ja": "あうおかがきぎはばぱへんっゃょぁヴカガッンーkyon",
}


def texts(language):
    return st.text(st.sampled_from(LETTERS[language] + "  -"), max_size=16)


@pytest.mark.parametrize("language", LETTERS)
@settings(max_examples=60)
@given(data=st.data())
def test_any_text_gives_sounds_that_the_mouth_has_or_a_message(language, data):
    fragments = data.draw(
        st.lists(texts(language) | st.text("_~.,10$[]AIİ²٣你") | st.text(max_size=3), max_size=5)
    )
    try:
        notes = syllables_for_notes(fragments, len, language)
        lines = read_lyrics("".join(fragments), len, language)
    except InputError:
        assert "[" in unicodedata.normalize("NFKC", "".join(fragments))
        return
    for group in [*notes, *lines]:
        assert all(whole(syllable, diction_for(True))[0] for syllable in group or () if syllable)


@pytest.mark.parametrize("language", LETTERS)
@settings(max_examples=60)
@given(data=st.data())
def test_any_text_is_the_same_with_its_accents_apart(language, data):
    text = data.draw(texts(language))
    assert read_lyrics(unicodedata.normalize("NFD", text), len, language) == read_lyrics(text, len, language)


@pytest.mark.parametrize(("text", "right"), [("byu", "BIY WAY YUW"), ("8'$3.A", "EYT THRIY DAA LERZ EY")])
def test_initials_and_stray_apostrophes_leave_no_word_without_a_vowel(text, right):
    assert said(text, "en") == right
