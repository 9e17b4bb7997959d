"""Reads a MusicXML file into a tree, whatever its compression and encoding."""

import io
import math
import re
import zipfile
import zlib
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError
from xml.parsers import expat

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from userfiles.errors import InputError
from userfiles.text import decode, read_bytes

MOST_BYTES = 32_000_000
MOST_TAGS = 600_000
_EXPORT = "Export the score again as MusicXML."
_FOREIGN = f"this is not a MusicXML file. {_EXPORT}"
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,80}encoding\s*=\s*[\"']([\w.:-]{1,40})")
# Like entities, default attributes and namespaces are written once and copied into every element.
_MULTIPLIES = re.compile(r"""<!ATTLIST|xmlns[^\s=<>]{0,200}+(\s*+=\s*+("[^"]{300}|'[^']{300})|[^\s=<>])""")
_ENDS_EARLY = {
    expat.errors.XML_ERROR_NO_ELEMENTS,
    expat.errors.XML_ERROR_UNCLOSED_TOKEN,
    expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
}
_ARCHIVE_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError)


def open_score(path: Path) -> Element:
    data = read_bytes(path, MOST_BYTES)
    if data.startswith(b"PK"):
        data = _unpack(data)
    if not data.strip():
        raise InputError(f"it is empty. {_EXPORT}")
    if data.startswith(b"MThd"):
        raise InputError("this is a MIDI file, not MusicXML. End its name with .mid.")
    root = _parse(data)
    if root.tag not in ("score-partwise", "score-timewise"):
        raise InputError(f"this is XML of another kind (<{root.tag[:40]}>), not a MusicXML score. {_EXPORT}")
    return root


def number(text: str | None, what: str, default: float, low: float = 0, high: float = 1e9) -> float:
    """The number in an element or attribute, or `default` if it is blank or missing."""
    if not text or not text.strip():
        return default
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not low <= value <= high:
        raise InputError(f"{what} is {text.strip()[:20]!r}. Make it a number from {low:g} to {high:,.0f}.")
    return value


def _unpack(data: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _member(archive, _score_name(archive))
    except InputError:
        raise
    except RuntimeError:
        raise InputError(f"this archive is locked, or packed in an unknown way. {_EXPORT}") from None
    except _ARCHIVE_FAULTS:
        raise InputError("this archive is cut off or damaged. Copy or export it again.") from None


def _score_name(archive: zipfile.ZipFile) -> str:
    names = archive.namelist()
    if "META-INF/container.xml" in names:
        listed = _parse(_member(archive, "META-INF/container.xml")).find(".//rootfile")
        if listed is not None and listed.get("full-path") in names:
            return listed.attrib["full-path"]
    for name in names:
        if name.lower().endswith((".xml", ".musicxml")) and not name.startswith(("META-INF/", "__MACOSX/")):
            return name
    raise InputError(f"this archive holds no MusicXML score. {_EXPORT}")


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    entry = archive.getinfo(name)
    # MusicXML uses deflate. With other methods, zipfile cannot stop unpacking at a given size.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NotImplementedError
    if entry.file_size > MOST_BYTES:
        raise InputError(f"it unpacks to more than {MOST_BYTES:,} bytes. Export fewer parts or bars.")
    with archive.open(entry) as stream:
        return stream.read(MOST_BYTES)


def _text(data: bytes) -> str:
    # Expat itself knows no encodings of several bytes but Unicode's. These two codecs take quadratic time.
    declared = _DECLARED_ENCODING.match(data)
    if declared and not (encoding := declared[1].decode().lower()).startswith(("utf", "puny", "idna")):
        try:
            return data.decode(encoding)
        except (LookupError, ValueError):
            pass  # Wrongly declared, so it is guessed like any other text.
    try:
        return decode(data, "")
    except InputError:
        # A cut through a character, or stray control codes in a lyric.
        encoding = "utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
        return re.sub("[\x00-\x08\x0e-\x1f]", "", data.decode(encoding, "replace"))


def _parse(data: bytes) -> Element:
    text = _text(data).lstrip()
    if not text.startswith("<"):
        raise InputError(_FOREIGN)
    if max(text.count("<"), text.count("=")) > MOST_TAGS:
        raise InputError(f"it has more than {MOST_TAGS:,} tags or attributes. Export fewer parts or bars.")
    if _MULTIPLIES.search(text):
        raise InputError(f"it declares XML attributes or namespaces that no score needs. {_EXPORT}")
    try:
        root = fromstring(text)
    except DefusedXmlException:
        raise InputError(f"it declares XML entities, which are not expanded. {_EXPORT}") from None
    except ParseError as error:
        reason = str(error).partition(":")[0]
        if reason in _ENDS_EARLY and not text.lower().startswith(("<!doctype html", "<html")):
            raise InputError("it is cut off. Copy or export it again.") from None
        if "score-" not in text:
            raise InputError(_FOREIGN) from None
        raise InputError(f"its XML is damaged ({reason[:60]}). {_EXPORT}", line=error.position[0]) from None
    except ValueError:
        raise InputError(_FOREIGN) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root
