"""The span of notes under the hand, which `transpose` shifts and `zoom` narrows."""

from userfiles.units import DimensionLike

NARROWEST = 1.0
"""Semitones."""


class Surface:
    """Its state is always what is heard, so a key held against a limit stores up nothing to undo."""

    def __init__(self, notes: tuple[float, ...], pitch: DimensionLike) -> None:
        self._lowest, self._highest = pitch.low, pitch.high
        self._centre = (min(notes) + max(notes)) / 2
        self._width = max(notes) - min(notes)
        self.transpose = self.zoom = 0.0

    def place(self, note: float) -> float:
        """What a note of the written range sounds as now."""
        offset = note - self._centre
        if self._width:
            offset -= offset * self.zoom / self._width
        placed = self._centre + self.transpose + offset
        return min(max(placed, self._lowest), self._highest)

    def shift(self, note: float) -> float:
        """What a note from elsewhere, such as a keyboard, sounds as now."""
        return min(max(note + self.transpose, self._lowest), self._highest)

    def written(self, note: float) -> float:
        """The inverse of `place`."""
        offset = note - self._centre - self.transpose
        return self._centre + (offset * self._width / (self._width - self.zoom) if self._width else offset)

    def fits(self, control: str, semitones: float) -> bool:
        low, high = self._transpose_limits() if control == "transpose" else self._zoom_limits()
        return low <= semitones <= high

    def move(self, control: str, semitones: float) -> None:
        """As far as fits. Widening against the end of the pitch range slides the surface away from it."""
        if control == "zoom":
            low, high = self._zoom_limits()
            self.zoom = min(max(semitones, low), high)
        low, high = self._transpose_limits()
        self.transpose = min(max(semitones if control == "transpose" else self.transpose, low), high)

    def _zoom_limits(self) -> tuple[float, float]:
        return self._width - (self._highest - self._lowest), max(self._width - NARROWEST, 0)

    def _transpose_limits(self) -> tuple[float, float]:
        half = (self._width - self.zoom) / 2
        return self._lowest + half - self._centre, self._highest - half - self._centre
