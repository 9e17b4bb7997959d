"""Loads a patch, which is everything that an instrument is made of."""

from contextlib import nullcontext
from dataclasses import dataclass, fields, replace
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any, Literal

from instrument.patch.file_sources import DEFAULT_SOURCE, INPUT, FileSource, load_source
from instrument.patch.resting import tuned_settings
from instrument.patch.setup import Setup
from instrument.patch.voices import DEFAULT_VOICE, Voice, load_voice
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.methods import SOURCES, TRACTS
from instrument.words.loading import Lyrics, check_language, load_lyrics
from mappings.tuning.tuning import Tuning
from mappings.tuning.tuning_reader import TUNING_KEYS, TuningReader
from userfiles.errors import blamed_on, unknown
from userfiles.files import Files

if TYPE_CHECKING:
    from mappings.routes.mapping import Mapping, SingerMapping

LEAD = "lead"
"""What the singer is called in a mapping that names none."""
Arrival = Literal["edited", "reworded", "afresh"]
"""How a patch takes over in mid-play: keeping all it can, from the start of its words, or as a new piece."""


@dataclass(frozen=True)
class Patch:
    """The voices, sources and tuning that the engine needs. Songs, scores and `Singer` need no more."""

    files: Files
    setup: Setup
    """What it was loaded with."""
    voices: dict[str, Voice]
    """By the name or path that calls for each."""
    sources: dict[str, FileSource]
    """Those that come from files, by the name or path that calls for each."""
    resting: dict[str, float | str]
    """What the user set over everything else."""
    first_voice: str
    first_source: str
    tract: str | None
    """None is the voice's own."""
    listens: bool
    """Whether it can come to sing the sound card's input."""
    tuning: Tuning | None
    """None is 12 equal steps at A4 = 440 Hz."""

    @property
    def written(self) -> dict[str, float | str]:
        """The resting values that its mapping gives."""
        return {}

    @property
    def written_gain(self) -> float:
        return float(self.written.get("gain", 0.0))

    @property
    def resting_gain(self) -> float:
        """Its `gain` until the player changes it. The command line wins over the mapping."""
        return float(self.resting.get("gain", self.written_gain))

    @property
    def resting_voice(self) -> Voice:
        """The one that sings until a gesture chooses another."""
        return self.voices[str(self.setup.voice or self.written.get("voice") or self.first_voice)]

    def line_name(self, part: int) -> str:
        """The name of an engine part that no change has named."""
        return f"part{part + 1}"

    def loaded(self, control: str, name: str) -> str | None:
        """The reference of a `voice` or `source` that it holds, from that or from its file's bare name."""
        references = [*self.voices] if control == "voice" else [*SOURCES, *self.sources]
        by_name = {PurePath(each).stem.lower(): each for each in reversed(references)}
        return name if name in references else by_name.get(name.lower())


@dataclass(frozen=True)
class SingerPatch(Patch):
    """One singer of a mapping, as an instrument by itself."""

    singer: "SingerMapping"
    lyrics: Lyrics
    arrival: Arrival

    @property
    def written(self) -> dict[str, float | str]:
        return self.singer.resting


@dataclass(frozen=True)
class MappedPatch(Patch):
    """A patch that gestures can play, because it has a mapping."""

    mapping: "Mapping"
    singers_lyrics: dict[str, Lyrics]
    """By the names in the mapping's `singers`."""
    arrival: Arrival = "edited"

    @property
    def written(self) -> dict[str, float | str]:
        return self.mapping.lead.resting

    @property
    def lyrics(self) -> Lyrics:
        """The lead singer's."""
        return next(iter(self.singers_lyrics.values()))

    @property
    def singers(self) -> dict[str, SingerPatch]:
        """An option replaces the lead singer's own keys, and no other singer's."""
        shared = {each.name: getattr(self, each.name) for each in fields(Patch)}
        singers: dict[str, SingerPatch] = {}
        for name, singer in self.mapping.singers.items():
            freed: dict[str, Any] = dict.fromkeys(singer.own_keys & {"voice", "source", "tract"})
            shared["setup"] = replace(self.setup, **freed) if singers else self.setup
            singers[name or LEAD] = SingerPatch(
                **shared, singer=singer, lyrics=self.singers_lyrics[name], arrival=self.arrival
            )
        return singers

    @property
    def notices(self) -> tuple[str, ...]:
        """What is no mistake, but is unlikely to be meant."""
        notices = [notice for each in self.singers_lyrics.values() for notice in each.notices]
        for name, singer in self.mapping.singers.items():
            targets = [each.target for each in singer.routes]
            if not any(
                "volume" in each for each in (self.resting, singer.resting, *singer.presets.values(), targets)
            ):
                fix = "Add a control such as 'volume: tablet.pressure'"
                fix += "" if name else ", or send /handsong/volume"
                notices.append(
                    f"Nothing in {singer.file.name} plays volume, so {name or 'it'} is silent. {fix}."
                )
        return tuple(dict.fromkeys(notices))

    def line_name(self, part: int) -> str:
        return next(iter(self.mapping.singers)) or LEAD


def load_plain_patch(setup: Setup) -> Patch:
    """A patch with no mapping."""
    files = Files()
    reader = TuningReader(files)
    for key in TUNING_KEYS:
        reader.read(key, getattr(setup, key))
    patch = _load_options(setup, files, reader.tuning())
    if patch.tuning:
        patch.resting.update(patch.tuning.resting(DIMENSIONS.values(), patch.resting))
    return patch


def load_patch(
    mapping_name: str | Path, setup: Setup, files: Files | None = None, piece: int = 0
) -> MappedPatch:
    from mappings.reading.loading import load_mapping  # late: a Singer or a plain score has no use for it

    files, given = files or Files(), {key: getattr(setup, key) for key in TUNING_KEYS}
    mapping = load_mapping(mapping_name, DIMENSIONS, files, TRACTS, given, SOURCES, piece)
    patch = _load_options(setup, files, mapping.tuning)
    for reference, (file, line) in mapping.voices.items():
        with blamed_on(file.name, line):
            patch.voices[reference] = load_voice(reference, files, file)
    for reference, (file, line) in mapping.sources.items():
        if reference not in SOURCES and reference not in patch.sources:
            with blamed_on(file.name, line):
                patch.sources[reference] = load_source(reference, files, file)
    lyrics: dict[str, Lyrics] = {}
    for name, singer in mapping.singers.items():
        with blamed_on(*singer.language_place):
            check_language(singer.language)
        words = None if lyrics and "lyrics" in singer.own_keys else setup.lyrics
        with blamed_on(*singer.lyrics_place) if words is None else nullcontext():
            lyrics[name] = load_lyrics(words, singer.lyrics, setup.language or singer.language)
    patch = replace(patch, listens=patch.listens or INPUT in mapping.sources)
    return MappedPatch(**vars(patch), mapping=mapping, singers_lyrics=lyrics)


def _load_options(setup: Setup, files: Files, tuning: Tuning | None) -> Patch:
    """What the command line's options name."""
    resting, voice = tuned_settings(setup.resting, tuning), setup.voice or DEFAULT_VOICE
    voices = {voice: load_voice(voice, files)}
    if setup.tract is not None and setup.tract not in TRACTS:
        raise unknown("tract", setup.tract, TRACTS)
    source = DEFAULT_SOURCE if setup.source is None else setup.source
    sources = {} if source in SOURCES else {source: load_source(source, files)}
    return Patch(files, setup, voices, sources, resting, voice, source, setup.tract, source == INPUT, tuning)
