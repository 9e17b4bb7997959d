"""The player's level: one value, which the level keys, pedals and /handsong/gain all work on.

The level is how far the gain that is heard lies from the gain that the instrument gives itself. It lasts
through everything that the player does not mean as a change of level: a new piece, a reload, a preset, a
replay or a lost pedal. It is applied as an offset to the mapping's gain, which takes record.
"""

from enum import Enum, auto

from controllers.gestures import DIRECT
from instrument.voice.dimensions import DIMENSIONS
from mappings.routes.mapping import Mapping
from mappings.routes.routes import Route, Steps, Sweep

GAIN = DIMENSIONS["gain"]
STEP_DB = 2.0


class Origin(Enum):
    """What a change of the mapping's gain means."""

    INSTRUMENT = auto()
    """It is part of the sound, as a preset's gain or a tremolo is. The level stays on top of it."""
    SET = auto()
    """The player asks for this very gain."""
    MOVED = auto()
    """The player moves the gain from where it is."""


def origin_of(mover: object, mapping: Mapping) -> Origin:
    """`mover` is what the mapper says last set the gain."""
    if not isinstance(mover, Route):
        return Origin.SET if mover == DIRECT else Origin.INSTRUMENT
    if isinstance(mover, Steps) or (isinstance(mover, Sweep) and mover.catches_up):
        return Origin.MOVED
    # These move with every note. Were they the level, the next note would undo the level keys.
    is_expressive = mover.watched or any(
        (device := mapping.device_of(each)).is_pointer or device.is_computed or mapping.inputs[each].gates
        for each in mover.gestures
    )
    return Origin.INSTRUMENT if is_expressive else Origin.SET


class Level:
    """Follows the mapping's gain, and works out the offset to add to it. All values are in dB."""

    def __init__(self, gain: float, level: float) -> None:
        self.offset = level
        self._gain = self._own = gain
        self._take_offset: float | None = None
        """During a replay, the share of the offset that the take itself recorded."""

    @property
    def heard(self) -> float:
        return min(self._gain + self.offset, GAIN.high)

    @property
    def value(self) -> float:
        span = GAIN.high - GAIN.low
        return min(max(self.heard - self._own - (self._take_offset or 0.0), -span), span)

    def step(self, steps: int) -> None:
        lowest = min(self.heard, GAIN.low)  # a quiet piece may lie under the range already
        self.offset = min(max(self.heard + steps * STEP_DB, lowest), GAIN.high) - self._gain

    def on_gain(self, gain: float, origin: Origin) -> None:
        if origin is Origin.INSTRUMENT or self._take_offset is not None:
            self.offset += self._gain - self._own
            self._own = gain
        elif origin is Origin.SET:
            self.offset = 0.0
        self._gain = gain

    def on_new_patch(self, gain: float, origin: Origin, own: float) -> None:
        """A pedal may hold the new patch's gain where it is. That is no request to be louder."""
        before = self.heard
        if origin is Origin.INSTRUMENT or self._take_offset is not None:
            self.on_gain(gain, origin)
        else:
            self.on_gain(own, Origin.INSTRUMENT)
            self._gain, self.offset = gain, min(self.heard, before) - gain

    def begin_replay(self) -> None:
        """From now on, every change of gain is the take's own."""
        self._take_offset = self._take_offset or 0.0

    def on_take_offset(self, offset: float) -> None:
        self.offset += offset - (self._take_offset or 0.0)
        self._take_offset = offset

    def set_during_replay(self, gain: float, own: float) -> None:
        """Neither the take nor the player's instrument, whose gain is `own`, may be louder than `gain`."""
        self.offset = min(gain - self._gain, gain - own + (self._take_offset or 0.0))

    def end_replay(self, own: float | None) -> None:
        """With `own`, play goes on in the take's patch, and so at the level that was last heard."""
        if own is None:
            self.on_take_offset(0.0)
        else:
            self._own = own
        self._take_offset = None
