"""What the player has chosen in the window, which comes back at the next plain start."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from pydantic import Field
from ruamel.yaml import YAML

from instrument.patch.setup import Setup
from mappings.reading.layers import DEFAULT_MAPPING, MAPPINGS
from userfiles.editing import save_text
from userfiles.files import Files, locate
from userfiles.folders import config_folder
from userfiles.yamlfile import FORMAT, Section, load_model

Setting = Literal["voice", "source", "tract", "tuning", "keymap", "lyrics"]
Settings = dict[Setting, str | None]


class Choices(Section):
    """The contents of choices.yaml."""

    mapping: str = DEFAULT_MAPPING
    settings: Settings = Field(default={})
    """Over the command line's. None is the mapping's own."""
    lyrics_file: str | None = None
    device: str | None = None
    level: float = Field(default=0.0, ge=-78, le=78)
    """dB, over the mapping's `gain`."""

    def but(self, **changes: Any) -> "Choices":
        return self.model_copy(update=changes)

    def under(self, given: Setup) -> "Choices":
        """Without those that the command line names."""
        named = {name for name in self.settings if getattr(given, name) is not None}
        named |= {"tract"} if given.source else set()
        kept = {name: value for name, value in self.settings.items() if name not in named}
        return self.but(
            settings=kept,
            lyrics_file=self.lyrics_file if given.lyrics is None else None,
            level=0.0 if "gain" in given.resting else self.level,
        )

    def laid_over(self, given: Setup) -> Setup:
        settings: dict[str, Any] = dict(self.settings.items())
        if self.lyrics_file:
            from instrument.words.text import lyrics_text  # late: most instruments need no dictionary

            settings["lyrics"] = lyrics_text(self.lyrics_file)
        return replace(given, **settings)


def choices_path() -> Path:
    return config_folder() / "choices.yaml"


def recall() -> Choices:
    """Raises InputError if the file is damaged."""
    path = choices_path()
    return load_model(Files().open(MAPPINGS, path), Choices) if path.exists() else Choices()


def remember(choices: Choices) -> None:
    """With whole paths, since the next start may be in another folder."""
    mapping = choices.mapping if MAPPINGS.ships(choices.mapping) else str(locate(choices.mapping).absolute())
    lyrics_file = choices.lyrics_file and str(locate(choices.lyrics_file).absolute())
    settings = {name: value for name, value in choices.settings.items() if value is not None}
    kept = choices.but(mapping=mapping, lyrics_file=lyrics_file, settings=settings)
    text = io.StringIO()
    YAML().dump({"format": FORMAT, **kept.model_dump(exclude_defaults=True)}, text)
    save_text(
        choices_path(),
        "# What was last chosen in the window. Delete this file to forget it.\n" + text.getvalue(),
    )
