"""Lists the dimensions. The table drives validation, the schema, OSC addresses, the meters and the docs."""

from dataclasses import dataclass

from instrument.voice.vowels import AXES, VOWELS

RESTING_EFFORT = 0.6


@dataclass(frozen=True)
class Dimension:
    """Something about the voice that can be played, with its range and unit."""

    name: str
    low: float
    high: float
    rest: float | str | None
    """The value before anything sets it. None for a low-level value, which a rule computes."""
    unit: str
    """One of: share (of 1), note, semitones, Hz, dB, seconds, number, name."""
    meaning: str
    glide: float = 0.02
    """Seconds that a sudden change takes, so that it does not click."""
    names: tuple[str, ...] = ()

    @property
    def points(self) -> dict[str, dict[str, float]]:
        """Where each of its names lies on the axes of the vowel space."""
        return {name: dict(zip(AXES, VOWELS[name][:3], strict=True)) for name in self.names}


def _formant_dimensions(number: int) -> list[Dimension]:
    return [
        Dimension(f"formant{number}", 50, 12_000, None, "Hz", f"frequency of formant {number}"),
        Dimension(f"bandwidth{number}", 5, 2_000, None, "Hz", f"bandwidth of formant {number}"),
        Dimension(f"level{number}", -90, 24, None, "dB", f"level of formant {number}"),
    ]


_TABLE = [
    Dimension("pitch", 12, 108, 57, "note", "MIDI note number, fractional; C4 = 60, A4 = 440 Hz", 0.005),
    Dimension("bend", -48, 48, 0, "semitones", "added to pitch", 0.005),
    Dimension("volume", 0, 1, 0, "share", "gain and articulation; 0 is silence", 0.006),
    Dimension("effort", 0, 1, RESTING_EFFORT, "share", "soft and dull to loud and bright"),
    Dimension("tension", 0, 1, 0.5, "share", "lax to pressed"),
    Dimension("breathiness", 0, 1, 0, "share", "clear to whisper; no voicing at 1"),
    Dimension("hoarseness", 0, 1, 0, "share", "jitter and shimmer"),
    Dimension("vowel", 0, 0, "a", "name", "a named point of the vowel space", 0.06, tuple(VOWELS)),
    Dimension("openness", 0, 1, VOWELS["a"].openness, "share", "jaw closed to open"),
    Dimension("frontness", 0, 1, VOWELS["a"].frontness, "share", "tongue back to front"),
    Dimension("rounding", 0, 1, VOWELS["a"].rounding, "share", "lips spread to rounded"),
    Dimension("vibrato", 0, 4, 0, "semitones", "peak depth of vibrato, which moves amplitude too"),
    Dimension("vibrato_rate", 0, 20, 5.6, "Hz", "speed of vibrato"),
    Dimension("drift", 0, 1, 0.4, "share", "a living voice's wander; 0 is dead steady"),
    Dimension("tract_size", 0.4, 2.5, 1, "number", "length against the voice's own; larger is darker", 0.04),
    Dimension("register", 0, 1, None, "share", "chest to head; it follows the pitch until it is set", 0.04),
    Dimension("overtone", 0, 20, 0, "number", "the harmonic to sing out, from 2; 0 is off", 0.04),
    Dimension("growl", 0, 1, 0, "share", "period doubling, as in throat singing"),
    Dimension("choir", 1, 256, 1, "number", "singers", 0.04),
    Dimension("gain", -60, 18, 0, "dB", "the master level, before the limiter"),
    Dimension("pan", -1, 1, 0, "number", "left to right"),
    Dimension("reverb", 0, 1, 0, "share", "a room or a hall; 0 is wholly dry"),
    Dimension("reverb_time", 0.3, 8, 2.2, "seconds", "how long the reverb takes to die away", 0.1),
    Dimension(
        "skirt", 0.0002, 0.05, 0.002, "seconds", "the attack of a FOF grain; longer narrows each skirt"
    ),
    Dimension("octaviation", 0, 8, 0, "number", "octaves down, by fading out every second period"),
    Dimension("drone", 0, 1, 0, "share", "volume of a steady note to tune to", 0.2),
    Dimension("drone_pitch", 12, 108, 48, "note", "the drone's note", 0.1),
    Dimension("open_quotient", 0.1, 1, None, "share", "share of each period in which the glottis is open"),
    Dimension("asymmetry", 0.51, 0.95, None, "share", "share of the open phase spent opening"),
    Dimension("tilt", 0, 60, None, "dB", "spectral tilt: the source's loss at 3 kHz"),
    Dimension("glottal_formant", 10, 4_000, None, "Hz", "frequency of the source's own peak"),
    Dimension("glottal_bandwidth", 1, 8_000, None, "Hz", "bandwidth of the source's own peak"),
    Dimension("jitter", 0, 0.3, None, "share", "standard deviation of each period's length"),
    Dimension("shimmer", 0, 1, None, "share", "standard deviation of each period's amplitude"),
    Dimension("noise", 0, 1, None, "share", "aspiration; 1 is as loud as the voice"),
    *(dimension for number in range(1, 6) for dimension in _formant_dimensions(number)),
]

DIMENSIONS = {dimension.name: dimension for dimension in _TABLE}
