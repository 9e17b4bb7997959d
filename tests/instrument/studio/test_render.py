import numpy as np
import pytest
import soundfile

from instrument.patch.setup import Setup
from instrument.song.score import read_score
from instrument.studio.demo import DEMO, write_demo
from instrument.studio.gestures import events_of, mapped_patch_for
from instrument.studio.render import render_file, sing_score
from instrument.takes.playback import played_changes
from mappings.changes import Change
from tests import ear
from userfiles.errors import InputError


@pytest.fixture
def score(tmp_path):
    (tmp_path / "a.csv").write_text("time,pitch\n0,A4\n1,A4\n")
    return tmp_path / "a.csv"


@pytest.mark.parametrize(("suffix", "subtype"), [("wav", "PCM_24"), ("FLAC", "PCM_24"), ("ogg", "VORBIS")])
def test_the_suffix_chooses_the_format(score, suffix, subtype):
    output = score.parent / "new" / f"a.{suffix}"
    render_file(score, output, Setup(rate=44_100))
    sound, rate = soundfile.read(output)
    assert (rate, soundfile.info(output).subtype) == (44_100, subtype)
    assert ear.exact_frequency(sound[:, 0], 440, rate) == pytest.approx(440, abs=3)


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_failed_render_spares_the_old_file_and_leaves_nothing(score, failure):
    def fail(share):
        if share > 0.5:
            raise failure

    output = score.with_suffix(".wav")
    output.write_text("old")
    with pytest.raises((KeyboardInterrupt, InputError)):
        render_file(score, output, Setup(), progress=fail)
    assert output.read_text() == "old" and sorted(score.parent.iterdir()) == [score, output]


def test_the_demo_shows_what_it_should(tmp_path):
    sound_path, picture_path = write_demo(tmp_path)
    sound, rate = soundfile.read(sound_path)
    assert 15 < len(sound) / rate < 30 and picture_path.read_bytes().startswith(b"\x89PNG")

    def part(start, end):
        return sound[round(start * rate) : round(end * rate), 0]

    assert ear.level(part(6.4, 6.8)) > ear.level(part(4.7, 5)) + 10, "a swell"
    assert 25 < np.nanstd(ear.cents(ear.pitch_track(part(6, 7), floor=150)[1], 294)) < 50, "vibrato"
    assert ear.harmonicity(part(15.1, 15.5)) < ear.harmonicity(part(0.5, 0.9)) - 10, "breath"
    assert ear.jitter_and_shimmer(part(18.9, 19.5))[0] > 0.01, "hoarseness"
    hiss, vowel = (ear.band_share(part(*times), 3500, 12_000) for times in ((26.5, 26.55), (26.65, 26.75)))
    assert hiss > vowel + 15, "the s of 'sing'"


def test_the_demo_gives_the_voice_back_as_it_found_it():
    score = read_score(DEMO)
    patch = mapped_patch_for(score, Setup(), "tablet")
    changes = played_changes(events_of(score, Setup(), "tablet"), patch, score.duration)
    last = {each.name: each.value for each in changes if isinstance(each, Change)}
    assert last["breathiness"] == pytest.approx(patch.resting_voice.resting["breathiness"], abs=0.02)
    assert last["hoarseness"] == pytest.approx(0)


def test_a_score_that_ends_on_a_lift_sings_its_last_consonant(tmp_path):
    path = tmp_path / "pen.csv"
    path.write_text("time,tablet.x,tablet.pressure\n0,0.2,0.8\n0.5,0.2,0\n")
    sound = np.concatenate(list(sing_score(read_score(path), Setup(lyrics="miss"))))[:, 0]
    assert ear.band_share(sound[28_000:32_000], 4_000, 12_000) > -3
