"""What every controller hands on."""

from collections.abc import Callable, Mapping

Report = Mapping[str, float | str]
"""Gestures that arrived together, by name: {"tablet.x": 0.41, "tablet.pressure": 0.7}."""

Emit = Callable[[Report], None]
"""Takes a report the moment it arrives, on any thread. The receiver stamps the time."""

Notify = Callable[[str], None]
"""Takes one sentence for the player, such as a device that is missing and how to get it."""
