"""The voice editor, from the pen and the keys to the sound and the saved file."""

import shutil
from pathlib import Path

import numpy as np
import pygame
import pytest
import soundfile

from instrument.patch.setup import Setup
from instrument.patch.voice_edits import VOICE_EDITS
from instrument.patch.voices import VOICES, load_voice
from instrument.stage import commands
from instrument.stage.voice_editing.draft import SLIDERS
from instrument.stage.window.overlays import voice_editor_layout as layout
from instrument.stage.window.painter import Painter
from instrument.studio.render import render_file
from instrument.takes import read_take
from mappings.reading.layers import MAPPINGS
from tests import ear
from tests.rig.processes import wait_until
from userfiles.files import Files

PLAIN = Path(__file__).parents[2] / "formats" / "1" / "voice.yaml"
STILL = {"drift": 0.0, "reverb": 0.0}
CONTROL = pygame.KMOD_LCTRL


class Player:
    """Works the editor with the pen."""

    def __init__(self, seat):
        self.seat = seat

    @property
    def view(self):
        return self.seat.scene.voice_editor.editor

    def push(self, *buttons):
        for name in buttons:
            self.seat.tap((layout.BUTTONS | layout.QUESTION_BUTTONS)[name])

    def stroke(self, *places):
        for x, y in places:
            self.seat.pen(x, 1 - y)
        self.seat.pen(x, 1 - y, 0)
        wait_until(lambda: self.seat.app.step() or not self.seat.app.window._editor._unsent, "the drag")

    def slide(self, name, value):
        self.stroke(layout.slider_row(name).center, layout.slider_place(name, value))

    def move_vowel(self, name, first_hz, second_hz):
        values = self.view.values
        start = layout.vowel_place(values[f"{name}1"], values[f"{name}2"])
        self.stroke(start, layout.vowel_place(first_hz, second_hz))

    def save(self, name):
        self.push("save")
        self.seat.type(name)
        self.seat.press("return")

    def sound(self, seconds=1.0):
        self.seat.listen(1.0)
        return self.seat.listen(seconds)


@pytest.fixture
def edit(start):
    def edit(mapping="tablet", before=lambda _: None, **setup):
        shutil.copy(PLAIN, "plain.yaml")
        seat = start(mapping, Setup(**setup))
        before(seat)
        seat.press("x", mod=CONTROL)
        return Player(seat)

    return edit


def vibrato_cents(sound):
    return 1200 * np.std(np.log2(ear.pitch_track(sound)[1])) * 2**0.5


def vibrato_hz(sound):
    track = ear.pitch_track(sound)[1]
    return np.abs(np.fft.rfft(track - track.mean())).argmax() * ear.RATE / len(sound)


def centre_hz(sound):
    hz, power = ear.spectrum(sound)
    return np.sum(hz * power) / np.sum(power)


def play_over_the_voice(seat):
    """The pen leaves effort near 0, and keys and a preset hold breathiness, hoarseness and vibrato."""
    seat.pen(0.2, 0.02, 0)
    seat.emit({"handsong.preset": "opera"})
    seat.press("2", "b", "v", "h", "g")


MEASURES = {
    "tract_size": (0.8, 1.3, lambda sound: -1200 * np.log2(centre_hz(sound)), 300),
    "brightness": (-9, 9, lambda sound: ear.band_share(sound, 2_300, 9_000), 12),
    "breathiness": (0.1, 0.6, lambda sound: -ear.harmonicity(sound), 5),
    "hoarseness": (0.0, 0.6, lambda sound: np.log2(ear.jitter_and_shimmer(sound)[0]), 1),
    "vibrato": (0.1, 1.0, vibrato_cents, 60),
    "vibrato_rate": (4.0, 8.0, vibrato_hz, 3),
}


@pytest.mark.parametrize("name", SLIDERS)
@pytest.mark.parametrize("case", ["living", "no life", "played over"])
def test_each_slider_moves_the_sound_its_own_way(edit, name, case):
    options = {"no life": {"voice": "plain.yaml"}, "played over": {"before": play_over_the_voice}}
    player, (low, high, measure, least) = edit(**options.get(case, {})), MEASURES[name]
    player.push("note")
    player.slide("vibrato", 0.5 * (name == "vibrato_rate"))
    player.slide(name, low)
    before = measure(player.sound(2))
    player.slide(name, high)
    assert measure(player.sound(2)) - before > least


@pytest.mark.parametrize("voice", ["tenor", "man", "plain.yaml"])
def test_a_dragged_vowel_is_sung_with_its_new_formants(edit, voice):
    player = edit(voice=voice, resting=STILL)
    player.push("note")
    player.slide("breathiness", 1)
    player.move_vowel("e", 560, 1_400)
    sound = player.sound(3)
    assert [ear.peak_near(sound, hz) for hz in (560, 1_400)] == pytest.approx([560, 1_400], rel=0.06)


def test_a_drag_leaves_no_gap_and_a_hovering_pen_does_not_move_the_note(edit):
    player = edit(resting=STILL)
    player.push("note")
    note, blocks = player.seat.note(), []
    for step in np.linspace(0, 1, 30):
        player.seat.pen(step, step, 0)
        player.seat.session.send(commands.ShapeVoice({"tract_size": 1 + step / 4, "brightness": 9 * step}))
        blocks.append(player.seat.listen(0.03))
    assert np.ptp([ear.level(block) for block in blocks]) < 3
    assert player.seat.note() == pytest.approx(note, abs=0.02)


def test_comparing_undoing_and_resetting(edit):
    player = edit(resting=STILL)

    def treble():
        return ear.band_share(player.sound(0.5), 2_300, 9_000)

    player.push("note")
    original = treble()
    player.slide("brightness", -6)
    darker = treble()
    player.slide("brightness", -12)
    player.push("compare")
    assert treble() == pytest.approx(original, abs=0.5)
    player.seat.press("z", mod=CONTROL)
    assert treble() == pytest.approx(darker, abs=0.5)
    player.push("reset")
    assert treble() == pytest.approx(original, abs=0.5)
    player.push("undo")
    assert treble() == pytest.approx(darker, abs=0.5)
    player.push("undo")
    assert not (player.view.is_changed or player.view.can_undo)


@pytest.mark.parametrize("mapping", MAPPINGS.names())
def test_the_note_sounds_under_every_mapping_and_ends_with_the_editor(edit, mapping):
    player = edit(mapping, resting={"reverb": 0.0, "drone": 0.0})
    silence = player.seat.peak()
    player.push("note")
    assert player.seat.peak(0.8) > 0.01
    player.push("close")
    assert player.seat.peak(1.5) == silence == 0


def test_the_phrase_repeats_until_a_panic_and_the_level_keys_work(edit):
    player = edit(resting=STILL)
    player.push("phrase")
    notes = [
        round(69 + 12 * np.log2(ear.median_pitch(player.seat.listen(s)) / 440))
        for s in [0.5] * 4 + [1.92, 0.5]
    ]
    assert np.subtract(notes, notes[0]).tolist() == [0, 2, 4, 2, 0, 0]
    player.push("save")
    player.seat.press("]")
    assert player.seat.session.snapshot().level == 2
    player.seat.press("f8")
    assert not player.seat.listen(3)[ear.RATE // 10 :].any()
    assert player.view.audition is None


@pytest.mark.parametrize("ending", ["escape", "f8", "f10"])
def test_the_place_in_the_words_is_given_back(edit, ending):
    def sing_a_syllable(seat):
        for pressure in (0.8, 0):
            seat.pen(0.4, 0.5, pressure)
            seat.listen(0.4)

    player = edit(lyrics="one two three four five six seven eight", before=sing_a_syllable)
    player.push("phrase")
    player.seat.listen(1.3)
    assert player.seat.scene.lyrics.place == 3
    player.seat.press(ending)
    assert player.seat.peak(1) < 0.001
    assert player.seat.scene.lyrics.place == 1


def test_the_players_vowel_and_breath_come_back(edit):
    player = edit(before=lambda seat: (seat.press("i", "b", "b"), seat.listen()))
    player.push("note")
    player.seat.listen()
    assert player.seat.scene.scope.values["breathiness"] == pytest.approx(0.11)
    player.push("close")
    player.seat.listen()
    values = player.seat.scene.scope.values
    assert (values["breathiness"], values["frontness"]) == pytest.approx((0.4, 1))


def shape(player):
    for name, value in {"tract_size": 1.15, "brightness": 5, "breathiness": 0.29, "vibrato": 0.57}.items():
        player.slide(name, value)
    player.move_vowel("o", 520, 1_000)


def engine_voice(seat):
    driver = seat.session._performance.driver
    return driver._voices[driver._parts[0].voice]


def assert_same(voice, other):
    assert (voice.resting, voice.traits, voice.range) == (other.resting, other.traits, other.range)
    assert np.array_equal([*vars(voice.vowels).values()], [*vars(other.vowels).values()])


@pytest.mark.parametrize("voice", ["alto", "man", "crooner", "plain.yaml"])
def test_the_saved_voice_is_exactly_the_one_that_was_heard(edit, voice):
    player = edit(voice=voice)
    player.push("note")
    shape(player)
    heard, level = engine_voice(player.seat), ear.level(player.sound())
    player.save("Mine ä")
    assert f"extends: {voice}" in Path("Mine ä.yaml").read_text("utf-8")
    assert_same(load_voice("Mine ä.yaml", Files()), heard)
    assert_same(engine_voice(player.seat), heard)
    assert (player.view.name, player.view.is_changed) == ("Mine ä", False)
    assert ear.level(player.seat.listen(1)) == pytest.approx(level, abs=1)


def test_on_words_the_saved_voice_has_the_samples_of_its_draft(edit):
    def phrase(player):
        values = player.view.values  # words take their highest formants from the vowel that is chosen
        player.stroke(layout.vowel_place(values["o1"], values["o2"]))
        player.push("phrase")
        return player.seat.listen(2)

    player = edit(lyrics="see the moon")
    shape(player)
    draft = phrase(player)
    player.save("mine")
    saved, original = (phrase(edit(lyrics="see the moon", voice=voice)) for voice in ("mine.yaml", "tenor"))
    assert ear.level(saved - draft) < ear.level(draft) - 60
    assert ear.level(original - draft) > ear.level(draft) - 10


def test_brightness_is_heard_on_words_too(edit):
    shares = []
    for decibels in (0, 8):
        player = edit(lyrics="my law may go")
        player.slide("brightness", decibels)
        player.push("phrase")
        shares.append(ear.band_share(player.seat.listen(2), 2_400, 5_000))
    assert shares[1] - shares[0] == pytest.approx(8, abs=2)


def test_only_what_changed_is_written(edit):
    player = edit()
    player.slide("hoarseness", 0.2)
    player.slide("brightness", 0)
    player.stroke(layout.vowel_place(player.view.values["i1"], player.view.values["i2"]))
    player.save("mine.yaml")
    lines = [line.partition("#")[0].strip() for line in Path("mine.yaml").read_text().splitlines()]
    assert (
        "|".join(filter(None, lines))
        == "format: 1|extends: tenor|about: An edited tenor|set:|hoarseness: 20%"
    )


@pytest.mark.parametrize("name", ["plain", "child-of-plain"])
def test_a_file_is_replaced_only_when_the_player_agrees_even_one_that_the_voice_is_made_from(edit, name):
    Path("child-of-plain.yaml").write_text(
        "# Mine.\nformat: 1\nextends: plain.yaml\nlife: on\nrules: {jaw: off}"
    )
    player, path = edit(voice=str(Path("child-of-plain.yaml").absolute())), Path(f"{name}.yaml")
    shape(player)
    before, heard = path.read_text(), engine_voice(player.seat)
    player.save(name)
    assert player.view.taken_name == path.name
    player.seat.press("escape")
    assert (path.read_text(), player.view.taken_name) == (before, None)
    player.save(name)
    player.push("confirm")
    assert_same(load_voice(path, Files()), heard)
    assert_same(engine_voice(player.seat), heard)
    assert path.read_text().startswith("# Mine.") == before.startswith("# Mine.")


@pytest.mark.parametrize("name", [" ", "../up", "a:b", "NUL", "Alto", "x" * 61, "desk"])
def test_a_bad_name_writes_nothing_and_says_why(edit, name):
    Path("desk.yaml").write_text("format: 1\nextends: tablet\n")
    player = edit()
    player.slide("breathiness", 0.5)
    before = {path: path.read_bytes() for path in Path().glob("*.yaml")}
    player.save(name)
    assert player.seat.scene.voice_editor.is_notice
    assert player.view.is_changed
    assert {path: path.read_bytes() for path in Path().glob("*.yaml")} == before


def test_unsaved_changes_outlast_the_editor_another_voice_and_the_program(edit):
    player = edit()
    shape(player)
    seat, heard = player.seat, engine_voice(player.seat)
    seat.press("escape")
    assert "not saved" in seat.said
    seat.press("4")
    assert seat.scene.voice == "alto"
    seat.press("2")
    assert seat.scene.voice == "tenor (edited)"
    Path("tenor-unsaved.yaml").write_text("precious")
    seat.close()
    assert "tenor-unsaved-2.yaml" in seat.said
    assert_same(load_voice("tenor-unsaved-2.yaml", Files()), heard)


def test_saving_a_base_is_heard_under_the_edits(edit):
    Path("mine.yaml").write_text("format: 1\nextends: plain.yaml\nset: {growl: 0}")
    player = edit(before=lambda seat: seat.drop("mine.yaml"))
    player.slide("brightness", 4)
    Path("plain.yaml").write_text(PLAIN.read_text().replace("[0, -6, -12,", "[0, -6, -20,"))
    player.seat.wait_for("Reloaded")
    assert engine_voice(player.seat).vowels.level_db[0, 2] == -16


def record_edits(edit):
    """The sound of a performance with more steps than a take may have reloads, and its take."""
    player = edit(resting=STILL)
    seat, send = player.seat, player.seat.session.send
    send(commands.Record("start", Path("edits.take")))
    player.push("note")
    for step in range(1_100):
        send(commands.ShapeVoice({"tract_size": 1 + step / 4_000, "brightness": step // 100}, not step))
        if step % 50 == 0:
            seat.listen(0.1)
    player.push("compare")
    seat.listen(0.5)
    player.push("compare")
    player.move_vowel("i", 400, 1_500)
    seat.listen(0.5)
    player.save("mine")
    seat.listen(0.5)
    seat.app._renderer.add = seat.app._recorder._on_kept = lambda _: None
    seat.close()
    Path("mine.yaml").unlink()
    return seat.recording()[:, 0].astype(float), read_take(Path("edits.take"))


def assert_sounds_alike(sound, heard):
    for start in np.arange(0.3, 3.5, 0.2):
        one, other = (ear.cut(each, start, start + 0.15) for each in (sound, heard))
        assert ear.harmonics(one, ear.hz(55), 16) == pytest.approx(
            ear.harmonics(other, ear.hz(55), 16), abs=1.5
        )


def test_a_rendered_take_has_the_edits(edit):
    heard, take = record_edits(edit)
    render_file(take.path, Path("out.wav"), Setup())
    assert_sounds_alike(soundfile.read("out.wav")[0][:, 0], heard)


def test_a_take_replays_the_edits_and_not_those_of_whoever_replays_it(edit):
    heard, take = record_edits(edit)
    assert len(take.patches) == 2
    player = edit()
    player.slide("breathiness", 0.9)
    player.seat.session.send(commands.replay_take(take, take.patch))
    assert_sounds_alike(player.seat.listen(4.2), heard)
    assert player.seat.scene.voice_editor is None
    assert engine_voice(player.seat).resting["breathiness"] == 0.9


@pytest.mark.parametrize(
    "text",
    ["", "[1]", "[" * 9_999, '{"tenor":{"set":{"tract_size":99}}}', '{"tenor":{"tract":"x"}}', '{"x":{}}'],
)
def test_a_damaged_edit_in_a_take_does_nothing(start, text):
    seat = start("tablet")
    seat.emit({VOICE_EDITS: text})
    assert_same(engine_voice(seat), load_voice("tenor", Files()))
    assert "failed" not in seat.said


def test_it_opens_from_its_key_the_menu_and_the_voice_panel(start):
    seat = start("tablet", paints=True)
    wait_until(lambda: seat.app.window._window.edit_button, "the first frame")
    for opening in (
        lambda: seat.press("\\"),
        lambda: seat.choose("voice", "edit"),
        lambda: seat.tap(seat.app.window._window.edit_button),
    ):
        opening()
        assert seat.scene.voice_editor
        assert seat.peak() == 0
        seat.press("escape")
        assert not seat.scene.voice_editor


def test_a_mapping_keeps_the_key(start):
    Path("desk.yaml").write_text(
        "format: 1\nextends: tablet\ncontrols: {voice: {from: keys.key, choose: {\\: bass}}}"
    )
    seat = start("desk.yaml")
    seat.press("\\")
    assert (seat.scene.voice, seat.scene.voice_editor) == ("bass", None)


@pytest.mark.parametrize("size", [(640, 400), (1920, 1080)])
def test_it_is_painted_for_every_voice_and_question(edit, size):
    player, painter = edit(), Painter(size)
    pictures = set()
    for step in (
        *(commands.Choose({"voice": name}) for name in VOICES.names()),
        commands.VoiceNameTaken("a"),
    ):
        player.seat.session.send(step)
        player.seat.settle()
        painter.paint(player.seat.scene)
        pictures.add(pygame.image.tobytes(painter.surface, "RGB"))
    assert len(pictures) == len(VOICES.names()) + 1
