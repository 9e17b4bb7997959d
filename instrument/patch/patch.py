"""All that an instrument is made of, read from its files ahead of play."""

from contextlib import nullcontext
from dataclasses import dataclass, field, replace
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
    from mappings.routes.mapping import Mapping

LEAD = "lead"
"""What the singer is called in a mapping that names none."""
Arrival = Literal["edited", "reworded", "afresh"]
"""How a patch takes over in mid-play: keeping all it can, from the start of its words, or as a new piece."""


@dataclass(frozen=True)
class Patch:
    files: Files
    mapping: "Mapping | None"
    first_voice: str
    voices: dict[str, Voice]
    """By the name or path that calls for each."""
    resting: dict[str, float | str]
    """What the user set over everything else."""
    first_source: str
    tract: str | None
    """None is the voice's own."""
    sources: dict[str, FileSource]
    """Those that come from files, by the name or path that calls for each."""
    listens: bool
    """Whether it can come to sing the sound card's input."""
    tuning: Tuning | None
    """None is 12 equal steps at A4 = 440 Hz."""
    is_voice_held: bool
    """Whether the user chose `first_voice` over the mapping's."""
    lyrics: Lyrics
    """What its mapping's gestures sing."""
    setup: Setup
    """What it was loaded with."""
    arrival: Arrival = "edited"
    own_lyrics: dict[str, Lyrics] = field(default_factory=dict)
    """Of each singer after the first."""

    @property
    def singers(self) -> dict[str, "Patch"]:
        """Each as an instrument by itself. An option replaces the first's own keys, and no other's."""
        assert self.mapping
        singers: dict[str, Patch] = {}
        for name, mapping in (self.mapping.singers or {LEAD: self.mapping}).items():
            own = mapping.own_keys if singers else frozenset()
            freed: dict[str, Any] = dict.fromkeys(own & {"voice", "source", "tract"})
            singers[name] = replace(
                self,
                mapping=mapping,
                setup=replace(self.setup, **freed),
                is_voice_held=self.is_voice_held and "voice" not in own,
                lyrics=self.own_lyrics.get(name, self.lyrics),
            )
        return singers

    @property
    def written_gain(self) -> float:
        return float(self.mapping.resting.get("gain", 0.0)) if self.mapping else 0.0

    @property
    def notices(self) -> tuple[str, ...]:
        """What is no mistake, but is unlikely to be meant."""
        notices = [notice for each in (self.lyrics, *self.own_lyrics.values()) for notice in each.notices]
        for name, singer in (self.mapping.singers or {"": self.mapping}).items() if self.mapping else ():
            given = (
                self.resting,
                singer.resting,
                *singer.presets.values(),
                [each.target for each in singer.routes],
            )
            if not any("volume" in each for each in given):
                mend = "Add a control such as 'volume: tablet.pressure'" + ", or send /handsong/volume" * (
                    not name
                )
                notices.append(
                    f"Nothing in {singer.file.name} plays volume, so {name or 'it'} is silent. {mend}."
                )
        return tuple(dict.fromkeys(notices))

    def loaded(self, control: str, name: str) -> str | None:
        """The reference of a `voice` or `source` that it holds, from that or from its file's bare name."""
        references = [*self.voices] if control == "voice" else [*SOURCES, *self.sources]
        by_name = {PurePath(each).stem.lower(): each for each in reversed(references)}
        return name if name in references else by_name.get(name.lower())

    @property
    def resting_voice(self) -> Voice:
        """The one that sings until a gesture chooses another."""
        named = None if self.is_voice_held or not self.mapping else self.mapping.resting.get("voice")
        return self.voices[str(named or self.first_voice)]


def load_patch(
    mapping_name: str | Path | None, setup: Setup, files: Files | None = None, piece: int = 0
) -> Patch:
    files = files or Files()
    mapping = None
    given = {key: getattr(setup, key) for key in TUNING_KEYS}
    if mapping_name:
        from mappings.reading.loading import load_mapping  # late: a Singer or a plain score has no use for it

        mapping = load_mapping(mapping_name, DIMENSIONS, files, TRACTS, given, SOURCES, piece)
        tuning = mapping.tuning
    else:
        reader = TuningReader(files)
        for key, written in given.items():
            reader.read(key, written)
        tuning = reader.tuning()
    resting = tuned_settings(setup.resting, tuning)
    if tuning and not mapping:
        resting |= tuning.resting(DIMENSIONS.values(), resting)
    first_voice = setup.voice or DEFAULT_VOICE
    voices = {first_voice: load_voice(first_voice, files)}
    if setup.tract is not None and setup.tract not in TRACTS:
        raise unknown("tract", setup.tract, TRACTS)
    first_source = DEFAULT_SOURCE if setup.source is None else setup.source
    sources = {} if first_source in SOURCES else {first_source: load_source(first_source, files)}
    listens = first_source == INPUT
    if mapping:
        for reference, (file, line) in mapping.voices.items():
            with blamed_on(file.name, line):
                voices[reference] = load_voice(reference, files, file)
        for reference, (file, line) in mapping.sources.items():
            if reference not in SOURCES and reference not in sources:
                with blamed_on(file.name, line):
                    sources[reference] = load_source(reference, files, file)
        listens |= INPUT in mapping.sources
    lyrics, own_lyrics = Lyrics(), {}
    if mapping:
        for each in (mapping, *mapping.singers.values()):
            with blamed_on(*each.language_place):
                check_language(each.language)
        with blamed_on(*mapping.lyrics_place) if setup.lyrics is None else nullcontext():
            lyrics = load_lyrics(setup.lyrics, mapping.lyrics, setup.language or mapping.language)
        for name, singer in list(mapping.singers.items())[1:]:
            with blamed_on(*singer.lyrics_place):
                own_lyrics[name] = load_lyrics(
                    None if "lyrics" in singer.own_keys else setup.lyrics,
                    singer.lyrics,
                    setup.language or singer.language,
                )
    return Patch(
        files,
        mapping,
        first_voice,
        voices,
        resting,
        first_source,
        setup.tract,
        sources,
        listens,
        tuning,
        bool(setup.voice),
        lyrics,
        setup,
        own_lyrics=own_lyrics,
    )
