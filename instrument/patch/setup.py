"""The options that live play and rendering share."""

from dataclasses import dataclass, field

from instrument.voice.methods import SOURCES, TRACTS
from userfiles.letter_case import spelt_as

DEFAULT_RATE = 48_000
LOWEST_RATE, HIGHEST_RATE = 8_000, 192_000


@dataclass(frozen=True)
class Setup:
    """The options that shape the sound, over whatever the files say. A take stores them."""

    voice: str | None = None
    resting: dict[str, float | str] = field(default_factory=dict)
    rate: int | None = None
    block: int = 128
    seed: int = 0
    source: str | None = None
    tract: str | None = None
    tuning: str | None = None
    keymap: str | None = None
    reference: float | str | None = None
    """What takes the place of 440 Hz; or one key's frequency, as "A4=415"."""
    lyrics: str | None = None
    """The words themselves, also when they came from a file."""
    language: str | None = None
    """Of the words. None tells it from them."""

    def __post_init__(self) -> None:
        for key, names in (("source", SOURCES), ("tract", TRACTS)):
            if isinstance(written := getattr(self, key), str):
                object.__setattr__(self, key, spelt_as(written, names))

    @property
    def held(self) -> dict[str, float | str]:
        """What the user set over the mapping."""
        named = {"voice": self.voice, "source": self.source, "tract": self.tract}
        return self.resting | {key: name for key, name in named.items() if name}


@dataclass(frozen=True)
class LiveOptions:
    """What live play is plugged into. None of it changes the sound."""

    device: str | None = None
    osc_port: int | None = None
    osc_host: str | None = None
    record: str | None = None
    guide: str | None = None
    exclusive: bool = False
    """Whether to take the sound card from other programs, which is quicker on Windows."""
    midi: bool = False
    """Whether to open MIDI ports even where that takes them from other programs."""
    osc_out: str | None = None
    midi_out: str | None = None
    web: int | None = None
    web_host: str | None = None
