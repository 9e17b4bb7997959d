"""Fuzzes one parser, which must give a result or an InputError. It needs `pip install atheris`.

    python -m tests.fuzz musicxml -max_total_time=120 -timeout=5

The input that fails is written to the current folder. Name it after the parser to run it again.
"""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["controllers", "instrument", "mappings", "userfiles"]):
    import mido

    from controllers.gestures import Input
    from controllers.midi.chords import ChordDecoder
    from controllers.midi.decoder import Decoder
    from controllers.midi.settings import MidiDevice
    from controllers.osc.packets import read_packet
    from controllers.osc.patterns import either_matches
    from instrument.song.midi import read_midi
    from instrument.song.musicxml import read_musicxml
    from instrument.words.text import read_lyrics, syllables_for_notes
    from mappings.routes.expressions import parse_expression
    from mappings.tuning.scala import read_keymap, read_scale
    from tests.instrument.song.midi import made_up
    from userfiles.errors import InputError
    from userfiles.files import TextFile
    from userfiles.text import decode

SAMPLES = Path(__file__).parent / "formats/1"
LANGUAGES = (None, "en", "it", "es", "la", "de", "ja")
BAR = """<attributes><divisions>2</divisions><time><beats>3+2</beats><beat-type>8</beat-type></time>
<transpose><chromatic>-2</chromatic></transpose></attributes><barline><repeat direction="forward"/></barline>
<direction><direction-type><wedge type="crescendo"/><dynamics><p/></dynamics><words>rit.</words><metronome>
<beat-unit>half</beat-unit><per-minute>60</per-minute></metronome></direction-type><offset>1</offset>
<sound tempo="90" dynamics="80" segno="a"/></direction><note><grace/><pitch><step>B</step><octave>3</octave>
</pitch></note><note><pitch><step>C</step><alter>1</alter><octave>4</octave></pitch><duration>2</duration>
<tie type="start"/><voice>1</voice><notations><fermata/><slur type="start"/></notations><lyric number="1">
<syllabic>begin</syllabic><text>la</text><extend/></lyric><lyric number="2"><text>o</text></lyric></note>
<note><chord/><pitch><step>E</step><octave>4</octave></pitch><duration>2</duration></note>
<backup><duration>1</duration></backup><note><rest/><duration>1</duration><voice>2</voice></note>
<barline><ending number="1, 2" type="start"/><repeat direction="backward" times="3"/></barline>
<sound dalsegno="a" fine="yes"/></measure>"""


def midi_file(data):
    (file := scratch / "song.mid").write_bytes(data)
    read_midi(file, "all")


def midi_messages(data):
    device = MidiDevice(mpe=len(data) % 2 == 1)
    for decoder in (Decoder(device), ChordDecoder(device)):
        for message in mido.parse_all(data):
            decoder.decode(message)
            decoder.is_panic(message)
        decoder.forget("")
        assert not decoder.holds_notes


def osc(data):
    for message in read_packet(data)[0]:
        either_matches(message.address, "/hand/{a,b}[0-9]*")


def musicxml(data):
    (file := scratch / "song.xml").write_bytes(data)
    read_musicxml(file, "all" if len(data) % 2 else None)


def lyrics(data):
    text, language = data.decode(errors="ignore"), LANGUAGES[len(data) % len(LANGUAGES)]
    read_lyrics(text, lambda _: None, language)
    syllables_for_notes(text.split(" "), lambda _: None, language)


def scala(data):
    file = TextFile("scale", decode(data, "scale"))
    with suppress(InputError):
        read_scale(file).interval(-100)
    read_keymap(file)


def expression(data):
    parse_expression(data.decode(errors="ignore"), {"a.x": Input(), "b-c.y": Input()}).value({"a.x": 0.5})


SEEDS = {
    midi_file: ["song.mid", made_up.midi(made_up.tune(3) + made_up.words(["@Ta", "/gl", "o-", "ria\r"]))],
    midi_messages: [bytes.fromhex("903c40 b0407f b06500 b06406 b00605 e10040 d120 803c00 b07900 ff")],
    osc: [
        b"#bundle\0" + bytes(11) + b"\x18/hand/a*\0\0\0\0,fs\0\0\0\0\0ab\0\0",
        b"/a\0\0,b[h]\0\0\0" + bytes(12),
    ],
    musicxml: [
        "song.musicxml",
        (SAMPLES / "song.musicxml").read_bytes().replace(b"</measure>", BAR.encode()),
    ],
    lyrics: ["1. Glo__ri-a [L AA] 21st $3.50\n[lang=it] città‿è [ˈtʃaː]/größe ñu きゃっは ー 歌 да".encode()],
    scala: ["scale.scl", "keymap.kbm"],
    expression: [b"clamp(a.x ** 2, 50%, C#4) if not b-c.y < 1e3 <= pi else -min(a.x, 2 cents) / 0"],
}


def run(data):
    with suppress(InputError):
        parser(data)


if __name__ == "__main__":
    parsers = {each.__name__: each for each in SEEDS}
    if len(sys.argv) < 2 or sys.argv[1] not in parsers:
        sys.exit(f"Name one of: {', '.join(parsers)}.")
    parser = parsers[sys.argv.pop(1)]
    scratch = Path(tempfile.mkdtemp())
    (corpus := scratch / "corpus").mkdir()
    for number, seed in enumerate(SEEDS[parser]):
        (corpus / str(number)).write_bytes(seed if isinstance(seed, bytes) else (SAMPLES / seed).read_bytes())
    has_input = any(not each.startswith("-") for each in sys.argv[1:])
    atheris.Setup(sys.argv + [str(corpus)] * (not has_input), run)
    atheris.Fuzz()
