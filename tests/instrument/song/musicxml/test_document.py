import contextlib
import io
import random
import re
import zipfile

import pytest

from instrument.song.musicxml.document import MOST_BYTES
from tests.instrument.song.musicxml.scores import CLOSE, OPEN, TIE, ending, note, read, rest, score, words
from userfiles.errors import InputError

PLAIN = score(note("C", 1, "la"))


def archive(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as members:
        members.writestr(name, content)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("encoding", "word"),
    [("UTF-8", "café"), ("UTF-16", "café"), ("UTF-32", "café"), ("Shift_JIS", "さ"), ("KOI8-R", "да")],
)
def test_the_declared_encoding_is_used(tmp_path, encoding, word):
    text = f'<?xml version="1.0" encoding="{encoding}"?>' + score(note("C", 1, word))
    assert words(read(tmp_path, text.encode(encoding)).parts[0]) == word


def test_a_doctype_opens_and_its_file_is_not_read(tmp_path):
    definitions = tmp_path / "partwise.dtd"
    definitions.write_text("not a DTD <<<")
    assert read(tmp_path, f'<!DOCTYPE score-partwise SYSTEM "{definitions.as_uri()}">{PLAIN}').parts


REFUSED = {
    "empty": b"",
    "is cut off": PLAIN[:-30],
    "archive is cut off": archive("a.xml", PLAIN)[:-30],
    "holds no MusicXML": archive("a.txt", "words"),
    "a MIDI file": b"MThd\0\0\0\6",
    "not a MusicXML file": b"%PDF-1.4\0\xff",
    "another kind": "<svg/>",
    "line 2: its XML is damaged": PLAIN.replace("</part>", "</prat>"),
    "entities": '<!DOCTYPE score-partwise [<!ENTITY a "la">]>' + score(note("C", 1, "&a;")),
    "attributes or namespaces": '<!DOCTYPE score-partwise [<!ATTLIST note a CDATA "b">]>' + PLAIN,
    "no notes": score(rest()),
    "no notes to sing": score(ending(2, note("C"))),
    "no notes to sing. Rests": "<score-partwise>" + "<a>" * 5000 + "</a>" * 5000 + "</score-partwise>",
    "in bar 2 of part Voice, a duration is 'nan'": score(note("C"), note("C", "nan")),
    "with its repeats": score(note("C") + CLOSE.replace("/>", ' times="999999999"/>')),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_bad_file_is_named_as_such(tmp_path, message):
    with pytest.raises(InputError, match=rf"song\.musicxml.*{message}"):
        read(tmp_path, REFUSED[message])


def test_an_archive_that_unpacks_too_far_is_refused(tmp_path):
    with pytest.raises(InputError, match="unpacks to more than 32,000,000 bytes"):
        read(tmp_path, archive("a.xml", b" " * (MOST_BYTES + 1)))


def test_damage_gives_a_song_or_a_message(tmp_path):
    first = OPEN + note("C", 1, "a-", "b", more=TIE) + note("D", more="<grace/>") + note("C", 2, "c")
    text = score(first, ending(1, note("E") + CLOSE), ending(2, rest()), Alto=[note("A") * 3])
    chance = random.Random(1)
    values = ["0", "-1", "1e9", "1e-300", "inf", "", "x", "0.5", "99"]
    for _ in range(200):
        packed = bytearray(archive("a.xml", text))
        packed[chance.randrange(len(packed))] = chance.randrange(256)
        altered = re.sub(r"\d+", lambda old: chance.choice(values) if chance.random() < 0.1 else old[0], text)
        for content in (bytes(packed), altered):
            with contextlib.suppress(InputError):
                for part in read(tmp_path, content).parts:
                    assert part.notes
                    assert all(0 <= each.start < each.end for each in part.notes)
