"""Shares out the engine's slots for voices and sources, so that many edits never use them up."""

from collections.abc import Hashable


class Slots:
    """Gives each owner a numbered slot, and reuses the one that has gone unclaimed for longest."""

    def __init__(self, numbers: range) -> None:
        self._owners: dict[int, Hashable] = dict.fromkeys(numbers)
        """The slot that has gone unclaimed for longest comes first."""

    def holds(self, owner: Hashable) -> bool:
        return owner in self._owners.values()

    def claim(self, owner: Hashable) -> int:
        """Its own slot, or else the one least likely to be sounding."""
        own = (slot for slot, each in self._owners.items() if each == owner)
        slot = next(own, next(iter(self._owners)))
        del self._owners[slot]
        self._owners[slot] = owner
        return slot
