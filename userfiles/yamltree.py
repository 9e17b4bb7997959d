"""YAML 1.2 text to plain data, with the line of every key and item."""

import re
import warnings
from functools import lru_cache
from itertools import pairwise
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.composer import Composer
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode
from ruamel.yaml.reader import ReaderError
from ruamel.yaml.scanner import Scanner

from userfiles.errors import InputError
from userfiles.files import TextFile

Place = tuple[str | int, ...]
"""The keys and indexes that lead to a value."""

DEEPEST_NESTING = 20
MOST_VALUES = 20_000
"""Counted with aliases expanded, since a few lines of them can stand for millions of values."""
MOST_CHARACTERS = 1_000_000
"""Likewise: an alias repeats a long text at no cost in the file."""

_STANDARD_TAG = "tag:yaml.org,2002:"
_TOO_DEEP = f"this is nested more than {DEEPEST_NESTING} deep, or contains itself. Flatten it."
_TOO_MANY = f"there are more than {MOST_VALUES:,} values. Use fewer aliases, or shorter lists."


@lru_cache(maxsize=64)  # a reload, and each piece of a set list, reads the same files again
def parse(file: TextFile) -> tuple[Any, dict[Place, int]]:
    """The file's data, in which every key is text, and the line of each place in it. Change neither."""
    builder = _Builder(file)
    root = compose(file)
    return (None if root is None else builder.build(root, ())), builder.lines


def compose(file: TextFile) -> Node | None:
    yaml = YAML(typ="safe", pure=True)
    yaml.Scanner, yaml.Composer = _ShallowScanner, _CountingComposer
    try:
        with warnings.catch_warnings(action="ignore"):
            # Text pasted from a web page has no-break spaces, which look like any other.
            return yaml.compose(file.text.replace("\u00a0", " "))
    except InputError as error:
        raise error.at(file.name, error.line) from None
    except MarkedYAMLError as error:
        raise _explain_syntax(error, file) from None
    except ReaderError as error:
        line = file.text.count("\n", 0, error.position) + 1
        raise InputError("there is an invisible control character. Delete it.", file.name, line) from None
    except RecursionError:
        raise InputError(_TOO_DEEP, file.name) from None
    except (YAMLError, AssertionError, ValueError, OverflowError) as error:  # odd directives and escapes
        raise InputError(f"this is not valid YAML: {error}.", file.name) from None


class _ShallowScanner(Scanner):
    """It reads far ahead of the composer, and goes over every open bracket at each step."""

    def fetch_flow_collection_start(self, *arguments: Any, **named: Any) -> None:
        if self.flow_level > DEEPEST_NESTING:
            raise InputError(_TOO_DEEP, line=self.reader.line + 1)
        super().fetch_flow_collection_start(*arguments, **named)


class _CountingComposer(Composer):
    """Stops at the limit, where parsing the rest of a file that is past it would take seconds."""

    _values = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self._values += index is not None  # a key has no index
        if self._values > MOST_VALUES:
            raise InputError(_TOO_MANY, line=self.parser.peek_event().start_mark.line + 1)
        return super().compose_node(parent, index)


def _explain_syntax(error: MarkedYAMLError, file: TextFile) -> InputError:
    problem, context = error.problem or "", error.context or ""
    mark = error.problem_mark or error.context_mark
    if "'\\t'" in problem:
        fix = "YAML does not allow a tab here. Use spaces."
    elif "flow" in context or "quoted scalar" in context:
        mark = error.context_mark or mark
        fix = f"{problem}. Check the commas, and close each bracket and quotation mark opened here."
    elif "simple key" in context:
        mark = error.context_mark
        fix = "a colon is missing. Write 'key: value', with a space after the colon."
    elif "cannot start any token" in problem or "alias" in problem:
        fix = f"{problem}. Remove it, or put the text in quotes."
    elif "single document" in context:
        fix = "a second document starts here. Remove the '---'."
    else:
        fix = f"{problem}. Check the indentation, and that a space follows each colon, here and just above."
    return InputError(fix, file.name, mark.line + 1 if mark else None)


class _Builder:
    def __init__(self, file: TextFile) -> None:
        self._file, self._characters = file, 0
        self.lines: dict[Place, int] = {}

    def build(self, node: Node, place: Place) -> Any:
        self.lines.setdefault(place, node.start_mark.line + 1)
        if len(place) > DEEPEST_NESTING:
            raise self._mistake(_TOO_DEEP, node)
        if len(self.lines) > MOST_VALUES:
            raise self._mistake(_TOO_MANY, node)
        if not str(node.tag).startswith(_STANDARD_TAG) or "python" in str(node.tag):
            raise self._mistake("tags are not used here. Remove the '!', or put the text in quotes.", node)
        if isinstance(node, MappingNode):
            return self._mapping(node, place)
        if isinstance(node, SequenceNode):
            self._refuse_decimal_commas(node, node.value)
            return [self.build(item, (*place, index)) for index, item in enumerate(node.value)]
        self._count_text(node)
        return self._scalar(node)

    def _count_text(self, node: Node) -> None:
        self._characters += len(node.value)
        if self._characters > MOST_CHARACTERS:
            raise self._mistake(
                f"there are more than {MOST_CHARACTERS:,} characters. Use fewer aliases.", node
            )

    def _mapping(self, node: MappingNode, place: Place) -> dict[str, Any]:
        self._refuse_decimal_commas(node, [part for pair in node.value for part in pair])
        built: dict[str, Any] = {}
        for key_node, value_node in node.value:
            if not isinstance(key_node, ScalarNode):
                raise self._mistake("a key must be one word or number. Put it in quotes.", key_node)
            self._count_text(key_node)
            key = _text(key_node)
            if key in built:
                first = self.lines[*place, key]
                raise self._mistake(f"'{key}' is already given on line {first}. Keep one of them.", key_node)
            if ":" in key and value_node.value == "":
                raise self._mistake(f"put a space after the colon: '{key.replace(':', ': ', 1)}'.", key_node)
            self.lines[*place, key] = key_node.start_mark.line + 1
            built[key] = self.build(value_node, (*place, key))
        return built

    def _scalar(self, node: Node) -> Any:
        kind, text = str(node.tag).removeprefix(_STANDARD_TAG), _text(node)
        if kind == "null":
            return None
        if kind == "bool" and text.lower() in ("true", "false"):
            return text.lower() == "true"
        try:
            return int(text) if kind == "int" else float(text) if kind == "float" else text
        except ValueError:
            return text  # such as .inf or 0x1F, which the value's own check then refuses by name

    def _refuse_decimal_commas(self, node: Node, parts: list[Node]) -> None:
        """In [0,5, 1] the spacing shows that the first comma was meant as a decimal point."""
        gaps = [
            (left, right, self._file.text[left.end_mark.index : right.start_mark.index])
            for left, right in pairwise(parts)
        ]
        spaced = isinstance(node, MappingNode) or any(gap != "," for _, _, gap in gaps)
        for left, right, gap in gaps:
            written = f"{left.value},{right.value}" if spaced and gap == "," else ""
            if re.fullmatch(r"[+-]?\d+,\d+\s*[A-Za-z%]*", written) and not _is_pair_start(node, right):
                mended = f"'{written.replace(',', '.')}' for one number, or '{written.replace(',', ', ')}'"
                raise self._mistake(f"'{written}' is unclear. Write {mended} for two.", left)

    def _mistake(self, message: str, node: Node) -> InputError:
        return InputError(message, self._file.name, node.start_mark.line + 1)


def _text(node: Node) -> str:
    """JSON escapes an emoji as two halves, which the parser leaves apart."""
    return str(node.value).encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def _is_pair_start(parent: Node, node: Node) -> bool:
    return isinstance(parent, MappingNode) and any(
        key is node and value.value != "" for key, value in parent.value
    )
