"""liblo's oscsend and a JACK MIDI port play `handsong play`, and Praat hears what JACK recorded."""

import time
from contextlib import contextmanager

import pytest

from tests import ear
from tests.conftest import require_programs
from tests.rig.jack_server import JackServer
from tests.rig.program import Handsong
from tests.rig.senders import JackKeyboard, free_port, oscsend

pytestmark = pytest.mark.live

NOTE = 57
BLOCK = 1024
FINGERS = ("thumb", "index", "middle", "ring", "little")
SETTLE_SECONDS, LISTEN_SECONDS = 0.15, 0.4


class Session:
    def __init__(self, handsong, recorder, keyboard, port):
        self.handsong, self.recorder, self.keyboard, self.port = handsong, recorder, keyboard, port

    def since(self, start):
        return self.recorder.sound()[round(start * ear.RATE) :].astype(float)

    def listen(self):
        """A stretch of sound in which JACK missed no cycle, since a miss would measure as noise."""
        time.sleep(SETTLE_SECONDS)
        for _ in range(40):
            start, dropouts = self.recorder.now(), self.recorder.dropouts
            time.sleep(LISTEN_SECONDS)
            sound = self.since(start)
            if self.recorder.dropouts == dropouts:
                return sound
        pytest.fail("JACK keeps dropping out: the machine is too busy to measure sound.")

    def close_finger(self, closed):
        oscsend(self.port, "/glove/fingers", *(0.7 * (finger == closed) for finger in FINGERS))
        return self.listen()

    def wait_for_words(self, words):
        self.handsong.wait_until(lambda: words in self.handsong.output, words)


@pytest.fixture
def play(tmp_path, jack_midi, jack):
    require_programs(oscsend="liblo-tools")

    @contextmanager
    def playing(mapping):
        port, steady = free_port(), ["--set", "vibrato=0", "--set", "drift=0", "--set", "reverb=0"]
        arguments = [
            "play",
            mapping,
            "--headless",
            "--block",
            BLOCK,
            "--osc-port",
            port,
            "--osc-host",
            "127.0.0.1",
            *steady,
        ]
        with (
            JackKeyboard() as keyboard,
            Handsong(tmp_path, *arguments, servers=[jack]) as handsong,
            jack.recorder() as recorder,
        ):
            session = Session(handsong, recorder, keyboard, port)
            session.wait_for_words("Ready")
            handsong.wait_until(keyboard.is_heard, "the MIDI connection")
            recorder.listen()
            yield session
            assert handsong.interrupt() == 0
        assert "Traceback" not in handsong.output

    return playing


@pytest.fixture
def jack(tmp_path):
    """With long cycles, which a busy machine seldom misses. Delay is the benchmark's to measure."""
    require_programs(jackd="jackd2")
    with JackServer(tmp_path, block=BLOCK) as server:
        yield server


def cents_from(note, sound):
    return ear.cents(ear.median_pitch(sound), ear.hz(note))


def brightness(sound):
    return ear.band_share(sound, 2000, 5000)


def first_harmonic_lead(sound):
    first, second = ear.harmonics(sound, ear.hz(NOTE), 2)
    return first - second


def jitter(sound):
    return ear.jitter_and_shimmer(sound)[0]


def test_the_glove_sings_in_tune_and_each_finger_moves_its_own_measure(play):
    with play("glove") as session:
        session.keyboard.press(NOTE)
        keyboard_alone = session.listen()
        oscsend(session.port, "/glove/position", 1, 0.5, 0.4)
        right_and_back = session.listen()
        oscsend(session.port, "/glove/position", 0.5, 0.5, 0.8)
        open_hand, index, middle, ring, little = map(session.close_finger, (None, *FINGERS[1:]))
        session.keyboard.release(NOTE)
        time.sleep(0.6)
        released = session.listen()

    assert abs(cents_from(NOTE, keyboard_alone)) < 2
    assert abs(cents_from(NOTE + 1, right_and_back)) < 2
    assert all(abs(cents_from(NOTE, sound)) < 2 for sound in (open_hand, index, ring))
    assert ear.level(right_and_back) < ear.level(keyboard_alone) - 4
    assert not released.any()

    assert ear.level(index) > max(map(ear.level, (open_hand, middle, ring, little))) + 3
    assert brightness(index) > brightness(open_hand) + 3
    assert ear.harmonicity(middle) < min(map(ear.harmonicity, (open_hand, index, ring))) - 10
    assert first_harmonic_lead(ring) < min(map(first_harmonic_lead, (open_hand, middle, little))) - 3
    assert jitter(little) > 3 * max(map(jitter, (open_hand, index, ring)))


def test_a_save_is_heard_with_no_gap_and_a_broken_one_plays_on(play, tmp_path):
    mapping = tmp_path / "mine.yaml"
    mapping.write_text("format: 1\nextends: glove\n")
    with play(mapping) as session:
        session.keyboard.press(NOTE)
        before = session.listen()
        start, dropouts = session.recorder.now(), session.recorder.dropouts
        mapping.write_text("format: 1\nextends: glove\nset: {bend: 1}\n")
        session.wait_for_words("Reloaded")
        saved = session.listen()
        mapping.write_text("format: 1\nextends: glove\nset: {bnd: 2}\n")
        session.wait_for_words("line 3")
        broken = session.listen()
        throughout, dropouts = session.since(start), session.recorder.dropouts - dropouts

    assert abs(cents_from(NOTE, before)) < 2
    assert abs(cents_from(NOTE + 1, saved)) < 2
    assert abs(cents_from(NOTE + 1, broken)) < 2
    assert "Did you mean 'bend'?" in session.handsong.output

    # A cycle that JACK itself missed is exact silence. A note that ended and began again would be a dip.
    sung, window = throughout[throughout != 0], ear.RATE // 100
    assert len(throughout) - len(sung) <= 10 + 4 * BLOCK * dropouts
    levels = [ear.level(sung[first : first + window]) for first in range(0, len(sung) - window, window)]
    assert min(levels) > ear.level(before) - 4
