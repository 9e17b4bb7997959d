"""The mapping file as it is written. `MappingFile.model_json_schema()` describes it to editors."""

from typing import Annotated, Any, Literal

from pydantic import (
    Discriminator,
    Field,
    SkipValidation,
    StrictBool,
    Tag,
    WithJsonSchema,
)

from controllers.profile import ProfiledDevice, WrittenDevice
from mappings.routes.routes import Press
from mappings.routes.targets import MOST_PIECES
from userfiles.letter_case import Word
from userfiles.yamlfile import Section

USUAL_NOTES, MOST_NOTES = 8, 16

Value = Annotated[Any, WithJsonSchema({"type": ["number", "string"]})]
"""Its unit depends on what it sets, so it is read once that is known."""


class AdaptiveSmoothing(Section):
    """The 1€ filter: steady when the hand is still, and quick when it moves."""

    cutoff: Value = Field(default=10, description="In Hz, for a still hand. Lower removes more trembling.")
    beta: Value = Field(default=1, description="How much speed opens the filter. Higher lags less.")


class RiseAndFall(Section):
    """A time constant for each direction of the value."""

    rise: Value = Field(default=0, description="On the way up, such as 10 ms.")
    fall: Value = Field(default=0, description="On the way down, such as 300 ms.")


Notes = Annotated[
    Annotated[str, Tag("<name>")] | Annotated[list[Value], Field(min_length=1), Tag("<notes>")],
    Discriminator(lambda written: "<notes>" if isinstance(written, list) else "<name>"),
]


class Attract(Section):
    """Draws pitch to the notes of a scale."""

    scale: Notes | None = Field(
        default=None,
        description="A name such as D dorian, a .scl file, or notes such as [C, E, G]. Otherwise the tuning.",
    )
    strength: Value = Field(default=1, description="From 0% (free) to 100% (a held note lands in tune).")


Curve = Annotated[
    Annotated[str, Tag("<name>")]
    | Annotated[
        list[Annotated[list[Value], Field(min_length=2, max_length=2)]], Field(min_length=2), Tag("<points>")
    ],
    Discriminator(lambda written: "<points>" if isinstance(written, list) else "<name>"),
]
Attracts = Annotated[
    Annotated[Value, Tag("<strength>")] | Annotated[Attract, Tag("<scale>")],
    Discriminator(lambda written: "<scale>" if isinstance(written, dict) else "<strength>"),
]


def _smooth_form(written: Any) -> str:
    if not isinstance(written, dict):
        return "<time>"
    return "<times>" if written.keys() & RiseAndFall.model_fields.keys() else "<filter>"


Smooth = Annotated[
    Annotated[Value, Tag("<time>")]
    | Annotated[AdaptiveSmoothing, Tag("<filter>")]
    | Annotated[RiseAndFall, Tag("<times>")],
    Discriminator(_smooth_form),
]


class WrittenRoute(Section):
    """One gesture, and how it becomes a value."""

    gesture: str = Field(
        alias="from",
        description="A device and one of its inputs, such as tablet.x, or an expression, such as "
        "glove.index * (1 - glove.thumb). With no range, an expression gives the value itself.",
    )
    range: list[Value] | None = Field(
        default=None,
        min_length=2,
        max_length=2,
        description="The values at the gesture's two ends, such as [A2, A5] or [0, 60%].",
    )
    through: list[Value] | None = Field(
        default=None,
        min_length=2,
        description="Values spread evenly along the gesture. Vowels and presets morph into each other.",
    )
    choose: dict[str, Value] | None = Field(
        default=None, min_length=1, description="The value that each key, button or program sets."
    )
    step: dict[str, Value] | None = Field(
        default=None, min_length=1, description="The amount that each key, button or program adds."
    )
    blend: dict[str, Value] | None = Field(
        default=None, min_length=2, description="For a device of postures: the value that each stands for."
    )
    when: str | None = Field(
        default=None,
        description="A button, or a condition such as glove.thumb > 0.5. The source acts while it holds.",
    )
    press: Press | None = Field(
        default=None, description="Answer only this kind of press, with choose, step or toggle."
    )
    speed: Value = Field(
        default=None,
        description="Follow how fast the gesture moves. This many whole travels a second reach the top.",
    )
    dead_zone: Value = Field(default=0, description="The share of the gesture, from rest, that does nothing.")
    invert: bool = Field(default=False, description="Turn the gesture upside down.")
    curve: Curve = Field(
        default="linear",
        description="linear, slow-start, fast-start, s-curve, or points: [[0, 0], [50%, 20%], [1, 1]].",
    )
    threshold: Value | list[Value] = Field(
        default=None,
        description="Make a switch: off below the first share and on above the second, such as [40%, 60%]. "
        "One share gets 10% of hysteresis.",
    )
    toggle: StrictBool | str = Field(
        default=False,
        description="Each press flips between the ends of the range: true for a button, or a key's name.",
    )
    takeover: Literal["jump", "catch-up"] = Field(
        default="jump",
        description="When something else has moved the value: jump to the gesture, or catch-up with no jump.",
    )
    smooth: Smooth = Field(
        default=0,
        description="A time such as 30 ms, or {rise: 10 ms, fall: 300 ms}; "
        "or the 1€ filter, as adaptive or {cutoff: 10 Hz, beta: 1}.",
    )
    attract: Attracts = Field(
        default=None,
        description="For pitch: draw it into tune, as 60% or {scale: D dorian, strength: 60%}.",
    )
    glide: Value = Field(default=None, description="The time that each change takes, such as 80 ms.")


class Preset(Section):
    """A voice and values that are called up together."""

    voice: str | None = Field(default=None, description="A voice's name or path.")
    source: str | None = Field(default=None, description="What makes the sound: a name, or a file's path.")
    tract: str | None = Field(default=None, description="The filter that makes the vowels.")
    set: dict[Word, Value] = Field(
        default={}, description="Resting values of dimensions, such as {breathiness: 10%}."
    )


# Choosing the form first means that a mistake is reported against the form that the user meant.
def _source_form(written: Any) -> str:
    return (
        "<gesture>"
        if isinstance(written, str | int | float) and not isinstance(written, bool)
        else "<source>"
    )


def _control_form(written: Any) -> str:
    if isinstance(written, dict) and "from" not in written and written.keys() & {"combine", "sources"}:
        return "<combined>"
    return "<many>" if isinstance(written, list) else "<one>"


def _device_form(written: Any) -> str:
    if isinstance(written, str):
        return "<name>"
    return (
        "<described>"
        if isinstance(written, dict) and "type" in written and "profile" not in written
        else "<profiled>"
    )


RouteEntry = Annotated[
    Annotated[str, Tag("<gesture>")] | Annotated[WrittenRoute, Tag("<source>")], Discriminator(_source_form)
]


class Combined(Section):
    """Several sources for one dimension."""

    combine: Literal["last", "sum", "product", "maximum"] = Field(
        default="last",
        description="How they meet. With last, the one that moved last wins. One not heard yet is left out.",
    )
    sources: list[RouteEntry] = Field(min_length=1, description="The gestures that are combined.")


ControlEntry = Annotated[
    Annotated[RouteEntry, Tag("<one>")]
    | Annotated[list[RouteEntry], Tag("<many>")]
    | Annotated[Combined, Tag("<combined>")],
    Discriminator(_control_form),
]
DeviceEntry = Annotated[
    Annotated[str, Tag("<name>")]
    | Annotated[ProfiledDevice, Tag("<profiled>")]  # type: ignore[valid-type]
    | Annotated[WrittenDevice, Tag("<described>")],  # type: ignore[valid-type]
    Discriminator(_device_form),
]


class Singer(Preset):
    """One line of the instrument. What it leaves out is the mapping's."""

    chords: Annotated[
        Any, WithJsonSchema({"type": ["boolean", "integer"], "minimum": 1, "maximum": MOST_NOTES})
    ] = Field(
        default=None,
        description=f"Each held note gets singers of its own: true for {USUAL_NOTES} notes, or how many.",
    )
    language: str | None = Field(default=None, description="Of the lyrics. Left out, it is told from them.")
    lyrics: str | None = Field(default=None, description="Words to sing, or the path of a .txt file of them.")
    controls: dict[Word, ControlEntry] = Field(
        default={},
        description="What moves each dimension. A key may name several, as in 'effort, tension'. "
        "The value none removes an inherited control.",
    )


class HarmonyVoice(Preset):
    """One voice that follows the lead."""

    steps: int = Field(ge=-64, le=64, description="Degrees of the scale above the lead: 2 is a third.")


class Harmony(Section):
    """Voices that follow the first singer."""

    scale: Notes | None = Field(
        default=None,
        description="As for attract. Otherwise the scale that attracts the pitch, or the tuning.",
    )
    voices: Annotated[
        Annotated[Literal["choir"], Tag("<name>")]
        | Annotated[list[HarmonyVoice], Field(min_length=1), Tag("<many>")],
        Discriminator(lambda written: "<many>" if isinstance(written, list) else "<name>"),
    ] = Field(description="A list, or choir for three voices that choose their own chords.")
    chord: str | None = Field(default=None, description="The keyboard whose held keys give the chord.")


def _or_none(written: Any) -> str:
    return "<none>" if isinstance(written, str) and written.strip().lower() == "none" else "<given>"


_NONE = Annotated[str, WithJsonSchema({"const": "none"}), Tag("<none>")]
SingerEntry = Annotated[Annotated[Singer, Tag("<given>")] | _NONE, Discriminator(_or_none)]
HarmonyEntry = Annotated[Annotated[Harmony, Tag("<given>")] | _NONE, Discriminator(_or_none)]


class MappingKeys(Singer):
    """The keys that a whole mapping and a piece of a set list both take."""

    about: str = Field(default="", description="One line for lists.")
    extends: str | None = Field(
        default=None,
        description="A mapping's name or path, to start from. Its sections merge with these by key.",
    )
    tuning: str | None = Field(default=None, description="A Scala .scl file, or a name such as D maqam rast.")
    keymap: str | None = Field(default=None, description="A Scala .kbm file: which keys play which degrees.")
    reference: Value = Field(default=None, description="The frequency of A4, such as 415 Hz.")
    devices: dict[str, DeviceEntry] = Field(default={}, description="Each device, under a name you choose.")
    presets: dict[str, Preset] = Field(
        default={}, description="Sounds for the control 'preset' to choose or morph between."
    )
    singers: dict[str, SingerEntry] = Field(
        default={}, description="Several lines at once, each under a name you choose."
    )
    harmony: HarmonyEntry | None = Field(default=None, description="Voices that follow the first singer.")
    clock: str | None = Field(default=None, description="The MIDI device whose clock loops and LFOs follow.")


class Piece(MappingKeys):
    """One piece of a set list. Any key of a mapping is laid over its mapping."""

    title: str = Field(default="", description="What the window calls it.")
    mapping: str | None = Field(
        default=None, description="A mapping's name or path; tablet if none is given."
    )
    backing: str | None = Field(default=None, description="A sound file, which starts with the piece.")


class MappingFile(MappingKeys):
    """A Handsong mapping: which gestures move which dimensions of the voice."""

    format: int = Field(description="The version of the file format: 1.")
    # Each is checked when it is read, so that one mistake does not cost the whole concert.
    pieces: list[Annotated[Piece, SkipValidation]] | None = Field(
        default=None,
        min_length=1,
        max_length=MOST_PIECES,
        description="These make the file a set list. Its other keys are then laid under each piece's.",
    )
