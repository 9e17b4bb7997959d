"""What a window needs to know of a mapping."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MappingView:
    pitch_range: tuple[float, float] | None
    """The notes now at the surface's left and right edges, if the pen's x plays pitch in a straight line."""
    x_label: str
    """The dimensions that the pen's x moves."""
    y_label: str
    keys: tuple[tuple[str, str], ...]
    """Keys, and what they do."""
    played: tuple[str, ...]
    """The dimensions that gestures move."""
    preset: str | None
