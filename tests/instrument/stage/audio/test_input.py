"""Singing the sound card's input."""

from types import SimpleNamespace

import numpy as np
import pytest

from instrument.stage.audio import portaudio
from instrument.stage.audio.output import AudioOutput
from instrument.stage.audio.pygame_audio import PygameCard
from instrument.stage.audio.streams import NoInputError, NoSoundError, SilentStream
from tests.rig.jack_server import SERVER_NAME
from tests.rig.processes import wait_until
from tests.rig.program import Handsong


def test_pygame_says_that_it_has_no_input():
    with pytest.raises(NoInputError, match="pygame has no input"):
        PygameCard("any", 48_000, True).microphone()


@pytest.mark.parametrize(
    ("default", "words"), [(-1, "no microphone"), (1, "microphone 'Webcam' cannot be used")]
)
def test_a_missing_or_busy_microphone_is_named_and_play_goes_on(monkeypatch, default, words):
    def open_output_only(_card, engine, _block, listens):
        if listens:
            raise NoSoundError("busy")
        return SilentStream(engine)

    devices = [{"name": "Speakers", "max_input_channels": 0, "hostapi": 0}, {"name": "Webcam"}]
    library = SimpleNamespace(
        query_devices=lambda: devices, query_hostapis=lambda: [{"default_input_device": default}]
    )
    card = portaudio.PortAudioCard("Speakers", 48_000, 2, 0.01, 0, True)
    monkeypatch.setattr(portaudio, "sounddevice", lambda: library)
    monkeypatch.setattr(portaudio, "find_card", lambda *_: card)
    monkeypatch.setattr(portaudio, "list_cards", lambda: [card])
    monkeypatch.setattr(portaudio, "PortAudioStream", open_output_only)
    notices = []
    output = AudioOutput(None, None, 128, 0, notices.append)
    output.listens = True
    output.start(lambda _: None)
    output.close()
    assert output.card is card
    assert words in notices[0]


@pytest.mark.live
def test_a_saved_mapping_opens_the_input_and_feedback_stays_bounded(jack, tmp_path):
    import jack as library

    mapping = tmp_path / "mine.yaml"
    text = "format: 1\nextends: tablet\n"
    mapping.write_text(text)
    loud = ("--set", "volume=1", "--set", "effort=1", "--set", "breathiness=0", "--set", "gain=0")
    with Handsong(tmp_path, "play", mapping, "--headless", *loud, servers=[jack]) as program:
        program.wait_until(lambda: "Ready" in program.output, "the start")
        mapping.write_text(text + "source: input\n")
        program.wait_until(lambda: "listens to" in program.output, "the input to open")
        room = library.Client("room", servername=SERVER_NAME, no_start_server=True)
        air, noise = room.outports.register("air"), np.random.default_rng(0)

        @room.set_process_callback
        def hiss(frames):
            air.get_array()[:] = noise.normal(0, 0.01, frames)

        def peak_of_a_second():
            start = recorder.now()
            wait_until(lambda: recorder.now() > start + 1, "the recording")
            return np.abs(recorder.sound()[-jack.rate // 2 :]).max()

        with room, jack.recorder() as recorder:
            recorder.listen()
            (microphone,) = room.get_all_connections("system:capture_1")
            peak_of_a_second()  # the note that was sung before the reload rings out in the room
            assert peak_of_a_second() < 1e-4
            room.connect(air, microphone)
            quiet = peak_of_a_second()
            for speaker in ("system:playback_1", "system:playback_2"):
                room.connect(room.get_all_connections(speaker)[0], microphone)
            assert 1e-3 < quiet < peak_of_a_second() / 2
            assert np.abs(recorder.sound()).max() <= 1
