"""Singing a file into a sound file, a MIDI file or stems."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from controllers.gestures import Notify
from instrument.patch.file_sources import INPUT
from instrument.patch.patch import MappedPatch, Patch
from instrument.patch.setup import DEFAULT_RATE, Setup
from instrument.playing.driver import EngineDriver
from instrument.song.arrangement import arrange
from instrument.song.phrasing import USUAL_VOLUME, Phrasing
from instrument.song.reading import at_tempo, choose_part, is_song, read_song
from instrument.song.score import Score, read_score
from instrument.song.score_words import with_words
from instrument.song.song import Song
from instrument.studio.export import MIDI_SUFFIXES, Export
from instrument.studio.gestures import events_of, patch_for
from instrument.studio.performing import BLOCK, Block, perform
from instrument.studio.song_mix import Balance, find_balance, mixed
from instrument.studio.soundfiles import check_suffix
from instrument.takes import Take, is_take, read_take
from instrument.takes.playback import played_changes, take_changes
from instrument.voice.engine import Engine
from mappings.changes import Change
from userfiles.errors import InputError

Drive = Callable[[Engine, Patch], EngineDriver]


def _ignore(notice: str) -> None:
    pass


def render_file(
    source: Path,
    output: Path,
    setup: Setup,
    mapping: str | None = None,
    progress: Callable[[float], None] | None = None,
    *,
    part: str | Sequence[str] | None = None,
    verse: int | str | None = None,
    tempo: str | None = None,
    phrasing: Phrasing | None = None,
    notify: Notify = _ignore,
    stems: bool = False,
) -> None:
    """With `stems`, `output` is a folder."""
    is_midi = not stems and output.suffix.lower() in MIDI_SUFFIXES
    if not (stems or is_midi):
        check_suffix(output)
    sing: Callable[..., Iterator[Block]]
    notify = cache(notify)  # stems sing it several times
    if is_song(source):
        if mapping:
            raise InputError(
                "a song has no gestures for a mapping to play. Leave out --mapping.", str(source)
            )
        song = at_tempo(choose_part(read_song(source, verse), part), tempo)
        for notice in song.notices:
            notify(notice)
        sing = prepare_song(song, setup, phrasing, notify, is_mixed=not is_midi)
        duration = max(note.end for each in song.parts for note in each.notes)
    elif given := _song_options(part, verse, tempo, phrasing):
        raise InputError(
            f"this is not a song. Leave out {', '.join(given)}, which only a song takes.", str(source)
        )
    elif is_take(source):
        take = read_take(source).through(setup, mapping)
        sing, duration, setup = partial(sing_take, take, Setup()), take.duration, take.setup
    else:
        score = read_score(source)
        sing, duration = partial(sing_score, score, setup, mapping, notify=notify), score.duration
    export = Export(sing, duration, setup.rate or DEFAULT_RATE, progress or (lambda _: None))
    if stems:
        export.stems(output)
    elif is_midi:
        export.midi(output)
    else:
        export.sound(output)


def _song_options(part: object, verse: object, tempo: object, phrasing: Phrasing | None) -> list[str]:
    """The options that were given, of those that apply only to songs."""
    names = [name for name, value in {"part": part, "verse": verse, "tempo": tempo}.items() if value]
    if phrasing:
        changed = [name for name, value in vars(phrasing).items() if value != vars(Phrasing())[name]]
        names += changed or vars(phrasing)
    return [f"--{name.replace('_', '-')}" for name in names]


def sing_song(
    song: Song,
    setup: Setup,
    phrasing: Phrasing | None = None,
    notify: Notify = _ignore,
    block: int = BLOCK,
    drive: Drive = EngineDriver,
) -> Iterator[Block]:
    return prepare_song(song, setup, phrasing, notify)(block, drive)


def prepare_song(
    song: Song,
    setup: Setup,
    phrasing: Phrasing | None = None,
    notify: Notify = _ignore,
    is_mixed: bool = True,
) -> Callable[..., Iterator[Block]]:
    """A function that sings it. Unless `is_mixed`, it is dry and its parts keep their written volumes."""
    _refuse_input(setup)
    how, notify, balance = phrasing or Phrasing(), cache(notify), None

    def sing(block: int = BLOCK, drive: Drive = EngineDriver) -> Iterator[Block]:
        nonlocal balance
        arranged = arrange(song, setup, how, notify)
        if is_mixed and all(voice.is_alive for voice in arranged.patch.voices.values()):
            if balance is None and arranged.is_accompanied:
                # A volume that the user sets is meant to change the balance.
                usual = {name: value for name, value in setup.resting.items() if name != "volume"}
                balance = find_balance(arrange(song, replace(setup, resting=usual), how, notify))
            arranged = mixed(arranged, balance or Balance())
        engine = Engine(setup.rate or DEFAULT_RATE, setup.seed)
        return perform(arranged.changes, arranged.duration, engine, drive(engine, arranged.patch), block)

    return sing


def sing_score(
    score: Score,
    setup: Setup,
    mapping_name: str | None = None,
    block: int = BLOCK,
    notify: Notify = _ignore,
    drive: Drive = EngineDriver,
) -> Iterator[Block]:
    _refuse_input(setup)
    patch = patch_for(score, setup if score.gestures else replace(setup, lyrics=None), mapping_name)
    engine = Engine(setup.rate or DEFAULT_RATE, setup.seed)
    driver = drive(engine, patch)
    streams: list[Iterable[Change]] = []
    if not score.gestures and (score.lyrics or setup.lyrics is not None):
        rest = float(setup.resting.get("volume", 0.0 if "volume" in score.columns else USUAL_VOLUME))
        score, mouth = with_words(
            score, setup.lyrics, rest, patch.resting_voice.diction, notify, setup.language
        )
        streams.append(mouth)
    if isinstance(patch, MappedPatch):
        played = played_changes(events_of(score, setup, mapping_name), patch, score.duration)
        streams.append(
            change for change in played if isinstance(change, Change)
        )  # only the words are reloaded
    if not score.gestures and "volume" not in score.columns and "volume" not in setup.resting:
        streams.insert(0, [Change(0.0, "volume", USUAL_VOLUME)])
    changes = heapq.merge(*streams, score.changes(patch.tuning), key=lambda change: change.time)
    return perform(changes, score.duration, engine, driver, block)


def sing_take(
    take: Take,
    setup: Setup,
    mapping_name: str | None = None,
    on_block: Callable[[Engine], None] | None = None,
    block: int = BLOCK,
    drive: Drive = EngineDriver,
) -> Iterator[Block]:
    """What `setup` gives wins over the take's own. No block is longer than `block`; some are shorter."""
    take = take.through(setup, mapping_name)
    _refuse_input(take.setup)
    engine = Engine(take.setup.rate or DEFAULT_RATE, take.setup.seed)
    engine.onsets = take.onsets
    driver = drive(engine, take.patch)
    for sound in perform(take_changes(take), take.duration, engine, driver, block):
        if on_block:
            on_block(engine)
        yield sound


def _refuse_input(setup: Setup) -> None:
    if setup.source == INPUT:
        raise InputError(
            "a render has no sound card to listen to. Record the input, and give --source that sound file; "
            "or sing it live with `handsong play --source input`."
        )
