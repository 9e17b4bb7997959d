"""The names that users rely on. Adding one means adding it here; none may be taken away or renamed."""

import inspect
from collections import defaultdict
from types import SimpleNamespace
from typing import get_args

import pytest
from typer.main import get_command

import handsong
import instrument
from controllers.inputs.named import DeviceInput
from controllers.osc.receiver import DIRECT_CONTROLS
from controllers.profile import PROFILES, WrittenDevice
from controllers.registry import DEVICE_TYPES
from instrument.cli.main import app
from instrument.outputs.osc import Osc
from instrument.patch.timbres.file import TimbreFile
from instrument.patch.timbres.timbre import TIMBRES
from instrument.patch.voice_file import Life, VoiceFile
from instrument.patch.voices import VOICES
from instrument.song.songfile import SONGS, SongFile
from instrument.stage.loading.choices import Choices
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.methods import SOURCES, TRACTS
from instrument.voice.vowels import VOWELS
from instrument.words.text.languages import tables
from mappings.changes import TEXT, Change
from mappings.reading import schema
from mappings.reading.layers import MAPPINGS
from mappings.routes.targets import OWN_CONTROLS

TUNING = "--tuning --keymap --reference"
SINGING = f"--voice --source --tract --set --lyrics --language --rate --block --seed {TUNING}"
OSC = "--osc-port --osc-host"
OUTPUT = "-o --output"
# A command's arguments in order, where ? is optional and ... repeats; then its options.
COMMANDS = {
    "play": (
        "mapping?",
        f"{SINGING} {OSC} --device --headless --seconds --record --guide --exclusive --midi "
        "--osc-out --midi-out --web --web-host",
    ),
    "demo": ("", f"{OUTPUT} --device --seconds --block --exclusive --midi"),
    "render": (
        "inputs...",
        f"{OUTPUT} {SINGING} --mapping --part --verse --portamento --vibrato-delay --dynamics --stems "
        "--tempo --accompaniment",
    ),
    "study": ("source", f"{OUTPUT} {TUNING}"),
    "learn": ("sounds?...", f"{OUTPUT} --tract"),
    "match": ("sound", f"{OUTPUT} --model --operators --search --seed --vibrato"),
    "sheet": ("mapping?", f"{OUTPUT} {TUNING} --size"),
    "check": ("files...", "--mapping"),
    "new": ("file", "--from"),
    "list": ("", ""),
    "devices": ("", "--seconds"),
    "monitor": ("mapping?", f"{OSC} --calibrate --seconds"),
    "models": ("", ""),
    "bench": ("", "--rate"),
}
DIMENSION_NAMES = """
    pitch bend volume effort tension breathiness hoarseness vowel openness frontness rounding vibrato
    vibrato_rate drift tract_size register overtone growl choir gain pan reverb reverb_time
    skirt octaviation drone drone_pitch
    open_quotient asymmetry tilt glottal_formant glottal_bandwidth jitter shimmer noise
    formant1 formant2 formant3 formant4 formant5 level1 level2 level3 level4 level5
    bandwidth1 bandwidth2 bandwidth3 bandwidth4 bandwidth5
"""
SOUND = "voice source tract set"
SINGER = f"{SOUND} chords language lyrics controls"
MAPPING = f"{SINGER} about extends tuning keymap reference devices presets singers harmony clock"
KEYS = {
    schema.MappingFile: f"{MAPPING} format pieces",
    schema.Piece: f"{MAPPING} title mapping backing",
    schema.Singer: SINGER,
    schema.Preset: SOUND,
    schema.Harmony: "scale voices chord",
    schema.HarmonyVoice: f"{SOUND} steps",
    schema.WrittenRoute: "from range through choose step blend when press speed dead_zone invert curve "
    "threshold toggle takeover smooth attract glide",
    schema.Combined: "combine sources",
    schema.Attract: "scale strength",
    schema.AdaptiveSmoothing: "cutoff beta",
    schema.RiseAndFall: "rise fall",
    WrittenDevice: "type about name channel mpe bend_range notes shape rate phase pictures from examples "
    "port network allow aspect inputs",
    DeviceInput: "source address argument range rest event measure endless calibrate",
    VoiceFile: "extends about range passaggio tract rules life set vowels higher",
    Life: "shading inflection vibrato air",
    SongFile: "about language tempo parts",
    TimbreFile: "about credit model set frame loop frames pitch modes",
    Choices: "mapping settings lyrics_file device level",
}
HAND = "thumb index middle ring little pinch x y z turn presence"
# What there is, and what there must be.
NAMES = {
    "mappings": (
        MAPPINGS.names(),
        "beginner camera choir duet gamepad glove glove-fingers harmony keyboard looper lyrics methods mpe "
        "overtone pedal-words phone raga sprechgesang tablet throat timbres vowels",
    ),
    "voices": (
        VOICES.names(),
        "alto bass belter bulgarian-soprano child choirboy countertenor crooner giant man noh-actor soprano "
        "tenor throat-singer whisper woman",
    ),
    "songs": (
        SONGS.names(),
        "amazing-grace dona-nobis fra-martino haenschen-klein happy-birthday la-cucaracha old-hundredth "
        "sakura twinkle-twinkle",
    ),
    "profiles": (
        PROFILES.names(),
        "breath camera fcb1010 gamepad glove keyboard leap mediapipe midi-keyboard mimu mpe p5-glove tablet "
        "touchosc wekinator zigsim",
    ),
    "timbres": (TIMBRES.names(), "bell clarinet oboe piano soprano trumpet violin"),
    "sources": (SOURCES, "calm pulse noise fof input"),
    "tracts": (TRACTS, "parallel cascade equalizer none"),
    "vowels": (VOWELS, "a e i o u ih eh ae ah aw uh er schwa y oe"),
    "languages": ([code for code, table in tables().items() if "read_as" not in table], "en it es la de ja"),
    "types of device": (
        get_args(WrittenDevice.model_fields["type"].annotation),
        "tablet keyboard midi osc joystick lfo camera postures",
    ),
    "camera's inputs": (
        DEVICE_TYPES["camera"].builtin,
        HAND + "".join(f" left_{name}" for name in HAND.split()),
    ),
    "MIDI's inputs on request": (DEVICE_TYPES["midi"].on_request, "clock chord"),
    "controls": (
        OWN_CONTROLS,
        "voice source tract preset transpose zoom syllable articulation piece record loop harmony",
    ),
    "syllable": (
        OWN_CONTROLS["syllable"].names,
        "next back restart next-line previous-line repeat-line go-on",
    ),
    "piece": (OWN_CONTROLS["piece"].names, "next previous"),
    "record": (OWN_CONTROLS["record"].names, "start stop toggle keep"),
    "loop": (OWN_CONTROLS["loop"].names, "record undo mute clear"),
    "OSC addresses": (DIRECT_CONTROLS, "panic voice source preset harmony syllable piece record loop"),
}
SENT_AS_OSC = """
    pitch volume effort tension breathiness hoarseness openness frontness rounding vibrato vibrato_rate
    drift tract_size overtone growl choir pan reverb reverb_time skirt octaviation vowel syllable
"""


def options_of(command):
    options = [each for each in command.params if each.param_type_name == "option"]
    return {name for option in options for name in option.opts + option.secondary_opts}


def arguments_of(command):
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    return " ".join(each.name + "?" * (not each.required) + "..." * (each.nargs < 0) for each in arguments)


def signature_of(function):
    signature = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    return str(inspect.Signature(bare))


def test_commands():
    program = get_command(app)
    assert set(program.commands) == set(COMMANDS)
    assert options_of(program) == {"--version"}


@pytest.mark.parametrize("name", COMMANDS)
def test_arguments_and_options(name):
    command, (arguments, options) = get_command(app).commands[name], COMMANDS[name]
    assert arguments_of(command) == arguments
    assert options_of(command) == set(options.split())


def test_dimensions():
    assert set(DIMENSIONS) == set(DIMENSION_NAMES.split())


@pytest.mark.parametrize("section", KEYS, ids=lambda section: section.__name__)
def test_keys_of_files(section):
    assert {field.alias or name for name, field in section.model_fields.items()} == set(KEYS[section].split())


@pytest.mark.parametrize("kind", NAMES)
def test_names(kind):
    found, pinned = NAMES[kind]
    assert set(found) == set(pinned.split())


def test_osc_addresses_that_are_sent():
    sung = SimpleNamespace(values=defaultdict(float), pitch=60.0, volume=1.0)
    messages = Osc(str).follow(0.0, {0: sung}, [Change(0.0, TEXT, "la")])
    assert {address for address, _ in messages} == {f"/handsong/{name}" for name in SENT_AS_OSC.split()}


def test_python_names():
    assert instrument.__all__ == handsong.__all__ == ["Singer"]
    assert handsong.Singer is instrument.Singer
    singer = instrument.Singer
    assert {name for name in dir(singer) if not name.startswith("_")} == {"rate", "render", "set"}
    assert signature_of(singer) == (
        "(voice='tenor', *, source='calm', tract=None, tuning=None, keymap=None, reference=None, "
        "lyrics=None, rate=48000, seed=0, language=None)"
    )
    assert signature_of(singer.set) == "(self, **dimensions)"
    assert signature_of(singer.render) == "(self, frames)"
