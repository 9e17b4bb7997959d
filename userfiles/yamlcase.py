"""A YAML file's keys and words in the case that its model expects. Names that users choose keep theirs."""

from collections.abc import Iterator
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from userfiles.errors import InputError
from userfiles.letter_case import ANY_CASE, Word, spelt_as
from userfiles.yamltree import Place


def respell(
    data: Any, model: type[BaseModel], lines: dict[Place, int], file: str
) -> tuple[Any, dict[Place, int]]:
    """A copy of the data, and the line of each of its places."""
    new_lines: dict[Place, int] = {}

    def walk(value: Any, forms: list[Any], written: Place, place: Place) -> Any:
        new_lines[place] = lines[written]
        if isinstance(value, str):
            return _word(value, forms)
        if isinstance(value, list):
            lists = (form for form in forms if get_origin(form) in (list, tuple))
            items = [each for form in lists for item in get_args(form) for each in _forms(item)]
            return [walk(item, items, (*written, at), (*place, at)) for at, item in enumerate(value)]
        if not isinstance(value, dict):
            return value
        models = [_keys(form) for form in forms if _is_model(form)]
        tables = [get_args(form) for form in forms if get_origin(form) is dict]
        known, key_forms = set().union(*models), [form for key, _ in tables for form in _forms(key)]
        built, values = {}, [form for _, each in tables for form in _forms(each)]
        for key, item in value.items():
            name = spelt_as(key, known) if models else _word(key, key_forms)
            if name in built:
                message = f"'{key}' is already given on line {new_lines[*place, name]}. Keep one of them."
                raise InputError(message, file, lines[*written, key])
            if item is None and any(name in keys and keys[name].default in ("", {}) for keys in models):
                continue  # a text left blank, or a section with all its lines commented out
            inner = [form for keys in models if name in keys for form in _forms(_type(keys[name]))] + values
            built[name] = walk(item, inner, (*written, key), (*place, name))
        return built

    return walk(data, [model], (), ()), new_lines


def _word(text: str, forms: list[Any]) -> str:
    if any(form is ANY_CASE for form in forms):
        return text.strip().lower()
    return spelt_as(text, [word for form in forms if get_origin(form) is Literal for word in get_args(form)])


def _forms(annotation: Any) -> Iterator[Any]:
    """Each type that it allows, and ANY_CASE if it is marked so."""
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from (part for part in parts if part is ANY_CASE)
        yield from _forms(parts[0])
    elif origin in (Union, UnionType):
        for part in parts:
            yield from _forms(part)
    else:
        yield annotation


def _is_model(form: Any) -> bool:
    return isinstance(form, type) and not get_args(form) and issubclass(form, BaseModel)


@cache
def _keys(model: type[BaseModel]) -> dict[str, FieldInfo]:
    return {field.alias or name: field for name, field in model.model_fields.items()}


def _type(field: FieldInfo) -> Any:
    return Word if any(mark is ANY_CASE for mark in field.metadata) else field.annotation
