"""Keeps the live parts' latest values, so that a layer can start from them at any moment."""

from instrument.patch.patch import MappedPatch
from instrument.voice.ensemble.part import DRONE_PART
from mappings.changes import EVERY, LINE, TEXT, Change
from mappings.routes.targets import OTHER_VOICE, SOURCE, TRACT, VOICE, Value


class LatestValues:
    """Keeps the latest value of each dimension of each live part."""

    def __init__(self) -> None:
        self._values: dict[tuple[int, str], Value | None] = {}
        """The latest last, since a vowel and its axes override each other."""
        self._rests: dict[str, Value | None] = {}

    def rest_as(self, patch: MappedPatch) -> None:
        """Notes the patch's resting values, so that a layer keeps them when the patch changes."""
        self._rests = {
            VOICE.name: patch.first_voice,
            SOURCE.name: patch.first_source,
            TRACT.name: patch.tract,
        }
        self._rests |= {"pitch": None, **patch.resting}

    def update(self, change: Change) -> Change:
        """Returns the change, with its resting value in place of None."""
        if change.name == LINE:
            self._values = {key: value for key, value in self._values.items() if key[0] != change.part}
        elif change.name != TEXT:
            self._values.pop((change.part, change.name), None)
            self._values[change.part, change.name] = change.value
        return change._replace(value=self._at_rest(change.name)) if change.value is None else change

    def of(self, part: int) -> dict[str, Value | None]:
        values = dict(self._rests)
        for (sent_to, name), value in self._values.items():
            if reaches(sent_to, part):
                values.pop(name, None)
                values[name] = self._at_rest(name) if value is None else value
        return values

    def sounding(self) -> list[int]:
        parts = {0, *(max(part, 0) for part, name in self._values if name == "volume")}
        return [part for part in sorted(parts) if self.of(part).get("volume")]

    def _at_rest(self, name: str) -> Value | None:
        return self._rests.get(VOICE.name if name == OTHER_VOICE else name)


def reaches(sent: int, part: int) -> bool:
    return sent == part or (sent == EVERY and part < DRONE_PART)
