"""From a UDP packet to its messages. python-osc reads the values; sizes are checked here first."""

from collections.abc import Callable
from typing import Any, NamedTuple

from pythonosc.parsing import osc_types

from controllers.osc.patterns import LONGEST_ADDRESS

_BUNDLE = b"#bundle\0"
_BUNDLE_HEAD = 16  # the mark, and a time tag that is never read: a sender's clock cannot be trusted
_WITHOUT_DATA = {"T": True, "F": False, "N": None, "I": True}


class Message(NamedTuple):
    """One OSC message, with its arguments decoded."""

    address: str
    arguments: tuple[Any, ...]
    """Arrays are flattened, so that every value has a number."""


def read_packet(packet: bytes) -> tuple[list[Message], bool]:
    """The messages that can be read, in order, and whether that was all of them."""
    messages, is_whole, waiting = [], True, [packet]
    while waiting:
        element = waiting.pop()
        try:
            if element.startswith(_BUNDLE):
                waiting += reversed(_split_bundle(element))
            else:
                messages.append(_read_message(element))
        except (osc_types.ParseError, ValueError):
            is_whole = False
    return messages, is_whole


def _split_bundle(bundle: bytes) -> list[bytes]:
    elements, at = [], _BUNDLE_HEAD
    while at < len(bundle):
        size = int.from_bytes(bundle[at : at + 4], "big")
        # Read as unsigned, the negative size that hangs python-osc's own bundles is merely too large.
        if at + 4 + size > len(bundle):
            raise ValueError("an element overruns its bundle")
        if size:
            elements.append(bundle[at + 4 : at + 4 + size])
        at += 4 + size
    return elements


def _read_message(data: bytes) -> Message:
    address, at = _read_text(data, 0)
    if not address.startswith("/") or len(address) > LONGEST_ADDRESS or not address.isprintable():
        raise ValueError("not an address")
    tags, at = _read_text(data, at) if at < len(data) else (",", at)
    if not tags.startswith(","):
        raise ValueError("no type tags")
    arguments = []
    for tag in tags[1:]:
        if tag in _WITHOUT_DATA:
            arguments.append(_WITHOUT_DATA[tag])
        elif tag not in "[]":
            # python-osc would read a missing float as 0, and skip an unknown tag but not its data.
            if tag not in _READERS or at + 4 > len(data):
                raise ValueError("an argument is missing, or of an unknown type")
            value, at = _READERS[tag](data, at)
            arguments.append(value)
    return Message(address, tuple(arguments))


def _read_text(data: bytes, at: int) -> tuple[str, int]:
    try:
        return osc_types.get_string(data, at)
    except UnicodeDecodeError:
        end = data.index(0, at)
        return data[at:end].decode("latin-1"), end + 4 - (end - at) % 4


def _read_character(data: bytes, at: int) -> tuple[str, int]:
    code, after = osc_types.get_int(data, at)
    return chr(code & 0xFF), after


def _read_blob(data: bytes, at: int) -> tuple[bytes, int]:
    if osc_types.get_int(data, at)[0] < 0:
        raise ValueError("a blob of negative size")
    return osc_types.get_blob(data, at)


_READERS: dict[str, Callable[[bytes, int], tuple[Any, int]]] = {
    "i": osc_types.get_int,
    "h": osc_types.get_int64,
    "f": osc_types.get_float,
    "d": osc_types.get_double,
    "s": _read_text,
    "S": _read_text,
    "c": _read_character,
    "b": _read_blob,
    "r": osc_types.get_rgba,
    "m": osc_types.get_midi,
    "t": osc_types.get_uint64,
}
