"""The settings and waves of an LFO, a device that moves by itself."""

import math
import re
import zlib
from collections.abc import Callable
from typing import Annotated, ClassVar, Literal, NamedTuple

from pydantic import Field, PlainSerializer, PlainValidator

from controllers.device import Device, quantity
from controllers.gestures import Input
from userfiles.errors import InputError
from userfiles.units import parse_quantity

Shape = Literal["sine", "triangle", "square", "saw", "random"]

SLOWEST, FASTEST = 0.001, 20.0
_BEATS = re.compile(r"(\d*\.?\d+)\s*(?:/\s*(\d+))?\s*beats?", re.I)


class Rate(NamedTuple):
    """How fast an LFO runs."""

    cycles: float
    """A second, or a beat."""
    follows_beats: bool = False

    def __str__(self) -> str:
        return f"{1 / self.cycles:.12f} beats" if self.follows_beats else f"{self.cycles} Hz"


def read_rate(written: object) -> Rate:
    if isinstance(written, Rate):
        return written
    text = str(written).strip()
    try:
        if beats := _BEATS.fullmatch(text):
            rate = Rate(float(beats[2] or 1) / float(beats[1]), True)
        elif re.search(r"[\d\s]m?s$", text):
            rate = Rate(1 / parse_quantity(text, "seconds"))
        else:
            rate = Rate(parse_quantity(written, "Hz"))
    except (InputError, ZeroDivisionError):
        rate = Rate(0.0)
    if not SLOWEST <= rate.cycles <= FASTEST:
        fix = f"Write {SLOWEST:g} to {FASTEST:g} Hz, or a cycle's length, such as 4 s, 2 beats or 1/2 beat."
        raise InputError(f"an LFO's rate cannot be {text[:80]}. {fix}")
    return rate


class LfoDevice(Device):
    """A low-frequency oscillator."""

    type: Literal["lfo"] = "lfo"
    shape: Shape = Field(default="sine", description="LFO: its wave. A random one wanders smoothly.")
    rate: Annotated[
        Rate, PlainValidator(read_rate, json_schema_input_type=float | str), PlainSerializer(str)
    ] = Field(
        default=Rate(1.0), description="LFO: in Hz, or the length of one cycle, such as 4 s or 2 beats."
    )
    phase: Annotated[float, Field(ge=0, le=1), quantity("share")] = Field(
        default=0.0, description="LFO: the share of a cycle by which it is ahead."
    )

    builtin: ClassVar = {"value": Input()}
    is_computed = is_timed = True

    def value_at(self, gesture: str, time: float, beat_at: Callable[[float], float]) -> float:
        passed = beat_at(time) if self.rate.follows_beats else time
        return wave(self.shape, passed * self.rate.cycles + self.phase, gesture)


def wave(shape: Shape, cycles: float, name: str) -> float:
    """From 0 to 1. A random one depends on its name, so that two wander apart and a take repeats it."""
    count, phase = divmod(cycles, 1.0)
    match shape:
        case "sine":
            return 0.5 + 0.5 * math.sin(math.tau * phase)
        case "triangle":
            return 1 - abs(2 * ((phase + 0.25) % 1) - 1)
        case "square":
            return float(phase < 0.5)
        case "saw":
            return phase
    start, end = (_chance(name, int(count) + step) for step in (0, 1))
    return start + (end - start) * phase * phase * (3 - 2 * phase)


def _chance(name: str, count: int) -> float:
    """By the finalizer of SplitMix64."""
    bits = (zlib.crc32(name.encode()) + count * 0x9E3779B97F4A7C15) % 2**64
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        bits = (bits ^ bits >> shift) * factor % 2**64
    return (bits ^ bits >> 31) / 2**64
