"""Lists a voice's traits, such as the rules that it follows and where its registers meet."""

from instrument.voice.controls import numbered

RULES = ("register", "jaw", "tuning", "larynx", "crossing", "notch", "attack", "heartbeat", "drift")
"""Each is 1 when on and 0 when off, and in between while one voice becomes another."""

AIR_BANDS = ("low_air", "middle_air", "high_air")
LIFE = ("throat", "shading", "inflection", "own_vibrato", *AIR_BANDS)
"""A voice file's `life`. Where `throat` is 0, throat.py, clarity.py and sources/air.py change no sample."""

REFINEMENTS = ("still_tract", "reverb_restart")
"""These change the samples and not the sound, so they are off for voices that must keep their samples."""

WORD_SCALES, WORD_WIDTHS, WORD_LEVELS = (
    tuple(f"word_{kind}{number}" for number in (1, 2, 3)) for kind in ("scale", "width", "level")
)
WORDS = ("size", "ring", *WORD_SCALES, *WORD_WIDTHS, *WORD_LEVELS)
"""How its words differ from a typical man's. A voice with no `life` is only higher by `size`, and brighter
by `ring` dB. A living one has the frequency, bandwidth and level of each of three formants moved."""

TRAITS = (*RULES, *LIFE, *REFINEMENTS, *WORDS, "passaggio", "usual_register", "jaw_effort")
"""The first formant is as written at `jaw_effort`."""
Trait = numbered("Trait", TRAITS)
TRAIT_COUNT = len(TRAITS)

PASSAGGIO_SEMITONES = 7.0
"""How long the change from chest to head takes."""
