"""A take as timed changes, counted from its start."""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from instrument.patch.patch import MappedPatch
from instrument.patch.voice_edits import VoiceEdits
from instrument.playing.chain import Chain
from instrument.takes.entries import Event
from instrument.takes.take import Take
from mappings.changes import TEXT, Change
from mappings.playing.oscillators import WAKE


class Reload(NamedTuple):
    """The moment at which another patch takes over."""

    time: float
    patch: MappedPatch


def take_changes(take: Take) -> Iterator[Change | Reload]:
    """Of the changes before its start only the last of each kind is made, with no glide."""
    settled: dict[tuple[str, int], Change] = {}
    events = itertools.chain([(0.0, {WAKE: take.start})] if take.start else [], take.events())
    for change in played_changes(events, take.patch, take.start + take.duration):
        if isinstance(change, Change) and change.time < take.start:
            if change.name == TEXT:
                continue
            settled.pop((change.name, change.part), None)
            settled[change.name, change.part] = change._replace(time=0.0, glide=0.0)
            continue
        yield from settled.values()
        settled.clear()
        yield change._replace(time=max(change.time - take.start, 0.0))
    yield from settled.values()


def played_changes(
    events: Iterable[tuple[float, Event]], patch: MappedPatch, end: float
) -> Iterator[Change | Reload]:
    """What live play would have made of the events, from time 0 to `end`."""
    chain, edits = Chain(patch), VoiceEdits(patch)
    yield from chain.start(0.0)
    for time, event in events:
        if isinstance(event, MappedPatch):
            yield from chain.advance(time)
            yield Reload(time, edits.on_patch(event))
            old, chain = chain, Chain(event)
            yield from chain.take_over_from(old, time)
        elif event is None:
            yield from chain.release(time)
        else:
            if edited := edits.on_report(event):
                yield from chain.advance(time)
                yield Reload(time, edited)
            yield from chain.feed(time, event) if event else chain.advance(time)
    yield from chain.advance(end)
    yield from chain.end(end)
