"""The options that live play and rendering share."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from userfiles.errors import InputError
from userfiles.files import Files

if TYPE_CHECKING:
    from instrument.performer import Performer
    from instrument.voice.engine import Engine
    from mappings.loading import Mapping

DEFAULT_RATE = 48_000
LOWEST_RATE, HIGHEST_RATE = 8_000, 192_000


@dataclass(frozen=True)
class Setup:
    voice: str | None = None
    resting: dict[str, float | str] = field(default_factory=dict)
    rate: int | None = None
    block: int = 128
    seed: int = 0

    @property
    def held(self) -> dict[str, float | str]:
        """What the user set over the mapping."""
        return self.resting | ({"voice": self.voice} if self.voice else {})

    def performer(self, engine: "Engine", files: Files, mapping: "Mapping | None" = None) -> "Performer":
        """A performer who has read every voice that the mapping can call for."""
        from instrument.performer import Performer
        from instrument.voices import DEFAULT_VOICE

        performer = Performer(engine, files, self.voice or DEFAULT_VOICE, self.resting)
        if mapping:
            for reference, line in mapping.voices():
                try:
                    performer.prepare_voice(reference, mapping.file)
                except InputError as error:
                    if error.line:
                        raise
                    raise InputError(str(error), mapping.file.name, line) from None
        return performer
