import pytest

from tests.instrument.song.musicxml.scores import CLOSE, OPEN, direction, ending, note, read, score

A, B, C, D, E = map(note, "ABCDE")
SEGNO, CODA = direction("<segno/>"), direction("<coda/>")


def sound(attribute, value="yes"):
    return f'<sound {attribute}="{value}"/>'


def printed(text):
    return direction(f"<words>{text}</words>")


@pytest.mark.parametrize(
    ("bars", "played"),
    [
        ([A, B + CLOSE, C], "ABABC"),
        ([A + CLOSE, B + CLOSE], "AABB"),
        ([A, OPEN + B + CLOSE.replace("/>", ' times="3"/>'), C], "ABBBC"),
        ([A, ending(1, B + CLOSE), ending(2, C), OPEN + D + CLOSE], "ABACDD"),
        ([A, ending("1, 2", B + CLOSE), ending(3, C)], "ABABAC"),
        ([A, ending(1, B + CLOSE), ending(2, C + CLOSE), ending(3, D)], "ABACAD"),
        ([A, ending(1, B), C + CLOSE, ending(2, D), E], "ABCADE"),
        ([A, ending(1, B + CLOSE), C], "ABAC"),
        ([A, ending("", B + CLOSE), ending("", C)], "ABAC"),
        ([A + CLOSE, B + sound("fine"), C + sound("dacapo")], "AABCAB"),
        ([A, ending(1, B + CLOSE), ending(2, C + printed("Fine")), D + printed("D.C. al Fine")], "ABACDAC"),
        (
            [A, sound("segno") + B + sound("tocoda"), C + sound("dalsegno"), sound("coda") + D + CLOSE],
            "ABCBDD",
        ),
        ([A, SEGNO + B + CODA, C + printed("D.S. al Coda"), CODA + D], "ABCBD"),
        ([A + printed("To Coda") + CODA, B + printed("D.C. al Coda"), CODA + D], "ABAD"),
        ([A + sound("dacapo"), B + sound("dacapo")], "AABAB"),
        ([A + sound("dalsegno"), B], "AB"),
    ],
)
def test_the_order_of_bars(tmp_path, bars, played):
    names = {69: "A", 71: "B", 60: "C", 62: "D", 64: "E"}
    notes = read(tmp_path, score(*bars)).parts[0].notes
    assert "".join(names[each.key] for each in notes) == played
    assert [each.start for each in notes] == list(range(len(played)))


def test_a_repeat_goes_back_to_its_tempo(tmp_path):
    notes = read(tmp_path, score(A, sound("tempo", 120) + B + CLOSE)).parts[0].notes
    assert [each.end for each in notes] == [1, 1.5, 2.5, 3]
