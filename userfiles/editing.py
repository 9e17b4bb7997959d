"""Changing one entry of a YAML file, and not a character of the rest."""

import codecs
import io
from pathlib import Path

from ruamel.yaml import YAML
from ruamel.yaml.nodes import MappingNode, Node

from userfiles.files import LARGEST_FILE, TextFile
from userfiles.saving import replacing
from userfiles.text import read_bytes
from userfiles.yamltree import compose


def with_entry(file: TextFile, section: str, key: str, value: str) -> str:
    """The text with `key: value` in a top-level section. An entry that it replaces stays as a comment."""
    text, root = file.text.rstrip("\n") + "\n", compose(file)
    heading, entries = _find(root, section)
    if heading is None or entries is None:
        return f"{text}\n{section}:\n  {key}: {value}\n"
    lines = text.splitlines(keepends=True)
    if not isinstance(entries, MappingNode):
        lines.insert(heading.start_mark.line + 1, f"{' ' * heading.start_mark.column}  {key}: {value}\n")
        return "".join(lines)
    old_key, old = _find(entries, key)
    if entries.flow_style:
        if old is not None:
            return text[: old.start_mark.index] + value + text[old.end_mark.index :]
        inside = entries.start_mark.index + 1
        return f"{text[:inside]}{key}: {value}{', ' if entries.value else ''}{text[inside:]}"
    indent = " " * entries.value[0][0].start_mark.column
    end = _last_line(entries if old is None else old) + 1
    if old_key is not None:
        for number in range(old_key.start_mark.line, end):
            lines[number] = f"{indent}# {lines[number].removeprefix(indent)}"
    lines.insert(end, f"{indent}{key}: {value}\n")
    return "".join(lines)


def with_item(file: TextFile, path: tuple[str, ...], item: str) -> str | None:
    """The text with `item` added to the list at a path of keys, of which the last two are made if need be.

    None if the file lacks the others.
    """
    text, node, missing = file.text.rstrip("\n") + "\n", compose(file), list(path)
    while missing and (inner := _find(node, missing[0].lower())[1]) is not None:
        node, missing = inner, missing[1:]
    if node is None or len(missing) > 2 or not isinstance(node.value, list):
        return None
    entry = item
    for depth, key in enumerate(reversed(missing)):
        entry = f"{flow_text(key)}: {{{entry}}}" if depth else f"{flow_text(key)}: [{entry}]"
    last = node.value[-1] if node.value else None
    if getattr(node, "flow_style", False):
        end = (
            (last[1] if isinstance(last, tuple) else last).end_mark.index
            if last
            else node.start_mark.index + 1
        )
        return f"{text[:end]}{', ' * bool(last)}{entry}{text[end:]}"
    lines = text.splitlines(keepends=True)
    lines.insert(_last_line(node) + 1, f"{' ' * node.start_mark.column}{'' if missing else '- '}{entry}\n")
    return "".join(lines)


def flow_text(value: object) -> str:
    """As YAML on one line, fit to stand inside brackets."""
    writer, text = YAML(typ="safe", pure=True), io.StringIO()
    writer.default_flow_style, writer.width, writer.allow_unicode = True, 1 << 20, True
    writer.representer.sort_base_mapping_type_on_output = False
    if isinstance(value, dict):  # in a list, one with a single key would lose its braces
        writer.dump(value, text)
        return text.getvalue().strip()
    writer.dump([value], text)
    return text.getvalue().strip()[1:-1]


def save_text(path: Path, text: str) -> None:
    """In UTF-8, with the line endings and byte-order mark that the file had."""
    old = read_bytes(path, LARGEST_FILE) if path.exists() else b""
    with replacing(path) as draft:
        encoding = "utf-8-sig" if old.startswith(codecs.BOM_UTF8) else "utf-8"
        draft.write_text(text, encoding, newline="\r\n" if b"\r" in old else "\n")


def _find(parent: Node | None, key: str) -> tuple[Node | None, Node | None]:
    pairs = parent.value if isinstance(parent, MappingNode) else []
    return next((pair for pair in pairs if str(pair[0].value).strip().lower() == key), (None, None))


def _last_line(node: Node) -> int:
    """A block's own end lies past the comments that follow it, which belong to whatever comes next."""
    if isinstance(node.value, list) and node.value and not getattr(node, "flow_style", False):
        last = node.value[-1]
        return max(map(_last_line, last)) if isinstance(last, tuple) else _last_line(last)
    return int(node.end_mark.line - (node.end_mark.column == 0))
