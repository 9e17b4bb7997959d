"""A user's own copy of a mapping, with the schema that editors complete it from."""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path

from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.studio.json_schema import mapping_schema
from mappings.reading.layers import MAPPINGS
from userfiles.editing import save_text
from userfiles.errors import InputError
from userfiles.files import Files, TextFile
from userfiles.yamltree import compose

SCHEMA_NAME = "handsong-mapping.schema.json"
_SCHEMA_LINE = "# yaml-language-server: $schema="


def copy_mapping(original: str, path: Path) -> tuple[Path, Path]:
    """Returns the paths of the copy and of the schema."""
    if os.path.isdir(path):
        raise InputError("this is a folder. Name a file in it, such as mine.yaml.", str(path))
    if not path.suffix:  # a bare name could be that of a mapping that ships
        path = path.with_suffix(MAPPINGS.suffix)
    if os.path.lexists(path) or path.name == SCHEMA_NAME:
        raise InputError("this name is taken, and nothing was written. Choose another.", str(path))
    files = Files()
    load_patch(original, Setup(), files)
    text = _moved(Files().open(MAPPINGS, original), files.paths, path.parent)
    text = re.sub(rf"^{re.escape(_SCHEMA_LINE)}.*\n", "", text, flags=re.M)
    save_text(path, f"{_SCHEMA_LINE}./{SCHEMA_NAME}\n{text}")
    save_text(path.with_name(SCHEMA_NAME), json.dumps(mapping_schema(), indent=1) + "\n")
    return path, path.with_name(SCHEMA_NAME)


def _moved(file: TextFile, used: list[Path], folder: Path) -> str:
    """The text, with the paths of the files that it uses leading to them from `folder`."""
    text = file.text
    if file.path is None or file.path.parent.resolve() == folder.resolve():
        return text
    for node in sorted(set(_values(compose(file))), key=lambda node: -node.start_mark.index):
        target = file.path.parent / node.value
        if target in used and not Path(node.value).is_absolute():
            try:
                reference = Path(os.path.relpath(target.resolve(), folder.resolve()))
            except ValueError:  # on another drive
                reference = target
            anchor = f"&{node.anchor} " if node.anchor else ""
            written = anchor + json.dumps(reference.as_posix(), ensure_ascii=False)
            text = text[: node.start_mark.index] + written + text[node.end_mark.index :]
    return text


def _values(node: Node | None) -> Iterator[ScalarNode]:
    if isinstance(node, ScalarNode):
        yield node
    elif isinstance(node, MappingNode | SequenceNode):
        for item in node.value:
            yield from _values(item[1] if isinstance(item, tuple) else item)
