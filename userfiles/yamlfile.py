"""A YAML file checked against a pydantic model, with each mistake traced to its line."""

import re
from contextlib import AbstractContextManager
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from userfiles.errors import InputError, blamed_on, unknown
from userfiles.files import TextFile
from userfiles.letter_case import spelt_as
from userfiles.yamlcase import respell
from userfiles.yamltree import Place, parse

FORMAT = 1

ModelT = TypeVar("ModelT", bound=BaseModel)

_EXPECTED = {
    **dict.fromkeys(("dict_type", "model_type"), "'key: value' pairs"),
    **dict.fromkeys(("list_type", "tuple_type"), "a list, such as [1, 2]"),
    **dict.fromkeys(("float_type", "float_parsing", "finite_number"), "a number"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "true or false"),
    "string_type": "text",
}


class Section(BaseModel):
    """A file, or a part of one, in which an unknown key is a mistake and a number may stand for text."""

    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)


class Document:
    """A parsed file, which knows the line of each place in it."""

    def __init__(self, file: TextFile) -> None:
        self.file = file
        self._data, self._lines = parse(file)
        keys = self._data if isinstance(self._data, dict) else {}
        self._format_key = spelt_as("format", keys)
        with self.at(self._format_key):
            check_format({"format": keys[self._format_key]} if self._format_key in keys else None)

    def line(self, *place: str | int) -> int:
        return self._lines.get(self._written(place), 1)

    def at(self, *place: str | int) -> AbstractContextManager[None]:
        return blamed_on(self.file.name, self.line(*place))

    def validate(self, model: type[ModelT], context: Any = None) -> ModelT:
        """From here on, places are spelt as the model spells them."""
        self._data, self._lines = respell(self._data, model, self._lines, self.file.name)
        data = {
            key: value
            for key, value in self._data.items()
            if key != self._format_key or key in _fields(model)
        }
        return self.validate_part(model, data, (), context)

    def validate_part(self, model: type[ModelT], data: Any, place: Place, context: Any = None) -> ModelT:
        """For what the whole file's model has left unchecked."""
        try:
            return model.model_validate(data, context=context)
        except ValidationError as failure:
            # A misspelt key also shows as a missing one, and the misspelling is the cause.
            error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        with self.at(*place, *error["loc"]):
            raise _explain(error, model, self._written((*place, *error["loc"])))

    def _written(self, place: Place) -> Place:
        """Without the steps that are not in the file: a union's branch, or what a short form leaves out."""
        found: Place = ()
        for step in place:
            if (*found, step) in self._lines:
                found = (*found, step)
        return found


def load_model(file: TextFile, model: type[ModelT], context: Any = None) -> ModelT:
    """The file as a `model`, whose validators are given `context`."""
    return Document(file).validate(model, context)


def check_format(data: Any) -> None:
    if not isinstance(data, dict) or "format" not in data:
        raise InputError(f"begin the file with the line 'format: {FORMAT}', then 'key: value' lines.")
    version = "" if data["format"] is None else str(data["format"]).strip()
    if re.fullmatch(r"\d+(\.\d+)?", version) and float(version) > FORMAT:
        raise InputError(
            f"format {version[:20]} is newer than this Handsong reads ({FORMAT}). Upgrade Handsong."
        )
    if version not in (f"{FORMAT}", f"{FORMAT}.0"):
        raise InputError(f"there is no format '{version[:80]}'. Write 'format: {FORMAT}'.")


def _explain(error: ErrorDetails, model: type[BaseModel], written: Place) -> InputError:
    kind, place = error["type"], error["loc"]
    cause = error.get("ctx", {}).get("error")
    key = next((f"'{step}'" for step in reversed(written) if isinstance(step, str)), "the file")
    if isinstance(cause, InputError):
        return cause
    if isinstance(cause, ValueError):
        return InputError(str(cause))
    if kind == "extra_forbidden":
        return unknown("key", place[-1], _keys_at(model, place[:-1]))
    if kind == "missing":
        lacking = f"the key '{place[-1]}'" if isinstance(place[-1], str) else "a value"
        return InputError(f"{key} lacks {lacking}. Add it.")
    if kind == "literal_error" and (valid := re.findall(r"'([^']+)'", error["ctx"]["expected"])):
        return unknown(key.strip("'"), error["input"], valid)
    if kind in _EXPECTED:
        found = "nothing" if error["input"] is None else f"'{str(error['input'])[:80]}'"
        return InputError(f"{key} takes {_EXPECTED[kind]}, but has {found}.")
    return InputError(f"{key}: {error['msg'][0].lower()}{error['msg'][1:].replace(' after validation', '')}.")


def _keys_at(model: type[BaseModel], place: Place) -> list[str]:
    fields = _fields(model)
    for step in place:
        if step in fields:
            fields = _fields(fields[str(step)]) or fields
    return list(fields)


def _fields(annotation: Any) -> dict[str, Any]:
    """The keys, and their types, of the models that a type holds."""
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, BaseModel):
        return {field.alias or name: field.annotation for name, field in annotation.model_fields.items()}
    return {key: inner for part in get_args(annotation) for key, inner in _fields(part).items()}
