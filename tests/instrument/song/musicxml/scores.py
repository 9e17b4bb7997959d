"""Small MusicXML scores. A duration is in quarter notes, and at the tempo of 60 that is seconds."""

from instrument.song.musicxml import read_musicxml

START = '<attributes><divisions>1</divisions></attributes><sound tempo="60"/>'
OPEN = '<barline location="left"><repeat direction="forward"/></barline>'
CLOSE = '<barline><repeat direction="backward"/></barline>'
TIE = '<tie type="start"/>'


def note(name, duration=1, *verses, more="", alter=0):
    pitch = f"<pitch><step>{name[0]}</step><alter>{alter}</alter><octave>{name[1:] or 4}</octave></pitch>"
    lyrics = "".join(
        f'<lyric number="{number}"><syllabic>{"begin" if text.endswith("-") else "single"}</syllabic>'
        f"<text>{text.rstrip('-')}</text></lyric>"
        for number, text in enumerate(verses, 1)
        if text
    )
    return f"<note>{pitch}<duration>{duration}</duration>{more}{lyrics}</note>"


def rest(duration=1):
    return f"<note><rest/><duration>{duration}</duration></note>"


def direction(content):
    return f"<direction><direction-type>{content}</direction-type></direction>"


def ending(numbers, content):
    mark = '<barline><ending number="{}" type="{}"/></barline>'
    return mark.format(numbers, "start") + content + mark.format(numbers, "stop")


def score(*bars, start=START, **others):
    parts = {"Voice": [start + bars[0], *bars[1:]], **others}
    listed = "".join(f'<score-part id="{name}"><part-name>{name}</part-name></score-part>' for name in parts)
    music = "".join(
        f'<part id="{name}">'
        + "".join(f'<measure number="{number}">{bar}</measure>\n' for number, bar in enumerate(part, 1))
        + "</part>"
        for name, part in parts.items()
    )
    return f"<score-partwise><part-list>{listed}</part-list>{music}</score-partwise>"


def read(folder, content, verse=None):
    path = folder / "song.musicxml"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_musicxml(path, verse)


def timings(part):
    return [(round(each.start, 4), round(each.end, 4), each.key) for each in part.notes]


def words(part):
    return " ".join(each.lyric or "?" for each in part.notes)
