"""`handsong list` shows what ships with Handsong."""

from instrument.cli.terminal import say_table


def listing() -> None:
    """Show what ships: mappings, voices, timbres, songs and more."""
    from controllers.profile import PROFILES, load_profile
    from instrument.patch.timbres.file import read_timbre
    from instrument.patch.timbres.timbre import TIMBRES
    from instrument.patch.voices import VOICES, load_voice
    from instrument.song.songfile import SONGS, about_song
    from instrument.voice.dimensions import DIMENSIONS
    from instrument.voice.methods import METHODS, SOURCES, TRACTS
    from instrument.voice.vowels import VOWELS
    from mappings.reading.layers import MAPPINGS
    from mappings.reading.loading import load_mapping
    from mappings.tuning.named_scales import MODES
    from userfiles.files import Files

    files = Files()
    mappings = [(name, load_mapping(name, DIMENSIONS, files).about) for name in MAPPINGS.names()]
    say_table("Mappings (handsong play NAME)", mappings)
    say_table("Voices (--voice NAME)", [(name, load_voice(name, files).about) for name in VOICES.names()])
    say_table("Songs (handsong render NAME)", [(name, about_song(name)) for name in SONGS.names()])
    say_table("Sources (--source NAME, or a sound file)", [(name, METHODS[name]) for name in SOURCES])
    timbres = [(name, read_timbre(files.open(TIMBRES, name)).about) for name in TIMBRES.names()]
    say_table("Timbres (--source NAME, and --tract none to hear one alone)", timbres)
    say_table("Tracts (--tract NAME)", [(name, METHODS[name]) for name in TRACTS])
    profiles = [(name, load_profile(name, files).about) for name in PROFILES.names()]
    say_table("Device profiles (in a mapping's `devices`)", profiles)
    say_table("Vowels (--set vowel=NAME)", [(name, vowel.example) for name, vowel in VOWELS.items()])
    scales = [(name, " ".join(f"{100 * step:.0f}" for step in steps)) for name, steps in MODES.items()]
    say_table("Scales, in cents (--tuning 'D NAME', or a mapping's `attract`)", scales)
    spans = {}
    for name, dimension in DIMENSIONS.items():
        unit = "" if dimension.unit in ("share", "note", "number") else f" {dimension.unit}"
        spans[name] = "a name" if dimension.names else f"{dimension.low:g} to {dimension.high:g}{unit}"
    width = max(map(len, spans.values()))
    dimensions = [(name, f"{span:{width}}  {DIMENSIONS[name].meaning}") for name, span in spans.items()]
    say_table("Dimensions (--set NAME=VALUE)", dimensions)
