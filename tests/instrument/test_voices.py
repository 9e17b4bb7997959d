import pytest

from instrument import Singer
from instrument.voices import VOICES, load_voice
from tests import ear
from userfiles.errors import InputError
from userfiles.files import Files

MINE = """format: 1
set: {pitch: C3}
vowels:
  a: {formants: [900, 1365, 3050, 4000, 4800], bandwidths: [80, 90, 90, 90, 90], levels: [0, -6, -9, -9, -9]}
"""


@pytest.mark.parametrize("name", VOICES.names())
def test_every_voice_that_ships_sings(name):
    voice = load_voice(name, Files())
    singer = Singer(name)
    singer.set(volume=0.8, pitch=sum(voice.range) / 2)
    assert voice.about and -36 < ear.level(singer.render(24_000)) < -14


def test_vowels_left_out_are_inferred_at_the_voices_own_size(tmp_path):
    """Its /a/ is a quarter above that of Peterson and Barney's men, whose /i/ has F2 at 2294 Hz."""
    (tmp_path / "mine.yaml").write_text(MINE)
    sound = ear.held(tmp_path / "mine.yaml", 3, vowel="i", breathiness=1, level3=-60)
    assert ear.peak_near(sound, 2_800) == pytest.approx(2_294 * 1.25, rel=0.03)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("pitch", "pich", "line 2: .*Did you mean 'pitch'"),
        ("900, ", "", "line 4: 'formants' has 4 values"),
        ("900", "0", "line 4: formant1 cannot be 0"),
        ("  a:", "  q:", "line 4: there is no vowel 'q'"),
        ("levels", "level", "line 4: .*Did you mean 'levels'"),
        ("format: 1", "format: 2", "line 1: format 2 is newer"),
    ],
)
def test_a_mistake_is_named_by_file_and_line(tmp_path, old, new, message):
    (tmp_path / "mine.yaml").write_text(MINE.replace(old, new))
    with pytest.raises(InputError, match=f"mine.yaml, {message}"):
        Singer(tmp_path / "mine.yaml")
