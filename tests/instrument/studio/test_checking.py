import pytest

from controllers.profile import PROFILES
from instrument.cli.main import main
from instrument.patch.voices import VOICES
from instrument.studio.checking import check_file
from mappings.reading.layers import MAPPINGS
from userfiles.errors import InputError


@pytest.mark.parametrize("kind", [MAPPINGS, VOICES, PROFILES], ids=lambda kind: kind.noun)
def test_every_shipped_file_is_known_by_its_text(kind):
    assert {check_file(str(kind.folder / f"{name}.yaml")) for name in kind.names()} == {kind.noun}


@pytest.mark.parametrize(
    ("name", "text", "noun"),
    [
        ("tune.CSV", "time,pitch\n0,A3\n1,C4\n", "score"),
        ("tune.txt", "time;pitch\n0;A3\n1;C4\n", "score"),
        ("mine.txt", "format: 1\nset: {effort: 1}\n", "mapping"),
        ("calibration.yaml", "format: 1\nranges: {glove: {index: [0, 1]}}\n", "calibration"),
    ],
)
def test_kinds(tmp_path, name, text, noun):
    (tmp_path / name).write_text(text)
    assert check_file(str(tmp_path / name)) == noun


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.yaml", "format: 1\ncontrls: {}\n", "line 2.*'controls'"),
        ("a.yaml", "format: 1\nvoice: tenner\n", "line 2.*'tenor'"),
        ("a.yaml", "format: 1\nrange: [A2, A4]\nvowls: {}\n", "line 3.*'vowels'"),
        ("a.yaml", "format: 1\ntyp: osc\nport: 9\n", "line 2.*'type'"),
        ("a.yaml", "", "format: 1"),
        ("a.csv", "time,tablet.xx\n0,0\n1,1\n", "line 1.*'tablet.x'"),
        ("a.png", "\0\1\2\3\4", "not a text file"),
    ],
)
def test_a_mistake_is_explained_in_the_terms_of_its_kind(tmp_path, name, text, words):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=words):
        check_file(str(tmp_path / name))


@pytest.mark.parametrize(("files", "status"), [(["tenor"], 0), (["missing.yaml", "tenor"], 2)])
def test_the_command_goes_through_every_file(files, status, capsys):
    with pytest.raises(SystemExit) as ending:
        main(["check", *files])
    assert (ending.value.code, capsys.readouterr().out) == (status, "tenor: a valid voice.\n")


def test_a_blank_about_and_an_emptied_section_count_as_absent(tmp_path):
    (path := tmp_path / "mine.yaml").write_text("format: 1\nabout:\nextends: tablet\nset:\n  # effort: 1\n")
    assert check_file(str(path)) == "mapping"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("words.txt", "Twinkle, twinkle\n\nlittle [S T QQ R]\n"),
        ("score.csv", "time,lyric\n0,la\n1,[S T QQ R]\n2,\n"),
        ("mine.yaml", "format: 1\nextends: lyrics\nlyrics: little [S T QQ R]\n"),
    ],
)
def test_a_wrong_phoneme_is_named_by_file_and_line(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=rf"{name}, line 3: there is no phoneme 'QQ'"):
        check_file(str(tmp_path / name))
