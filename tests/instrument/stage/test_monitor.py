import pytest

from controllers.calibration import calibration_path, read_ranges
from controllers.midi.settings import MidiDevice
from instrument.stage.diagnostics.monitor import Transcript
from tests.conftest import require_programs
from tests.rig.program import Handsong
from tests.rig.senders import free_port, oscsend


def test_a_movement_is_summed_up_but_no_note_is_lost():
    transcript = Transcript({"piano": MidiDevice()})
    for value in (0.1, 0.2):
        transcript.on_report({"piano.breath": value})
    transcript.on_report({"piano.note": 60, "piano.gate": 1})
    transcript.on_report({"piano.gate": 0})
    assert list(transcript.lines()) == [
        "piano.breath 0.200   piano.note 60 (C4)   piano.gate 1.000",
        "piano.gate 0.000",
    ]
    transcript.on_report({"piano.breath": 0.2})
    assert not list(transcript.lines())


@pytest.mark.live
def test_monitor_shows_osc_as_it_comes_and_calibrates(tmp_path):
    require_programs(oscsend="liblo-tools")
    mapping, port = tmp_path / "hand.yaml", free_port()
    mapping.write_text("format: 1\ndevices: {hand: {type: osc, inputs: {index: /index}}}\n")
    with Handsong(tmp_path, "monitor", mapping, "--osc-port", port, "--calibrate") as handsong:
        handsong.wait_until(lambda: "Ready" in handsong.output, "the monitor")
        for address, value, line in [
            ("/index", 0.25, "hand.index 0.250"),
            ("/index", 0.75, "hand.index 0.750"),
            ("/battery", 87, "/battery 87  (no input takes this)"),
        ]:
            oscsend(port, address, value)
            handsong.wait_until(lambda line=line: line in handsong.output, line)
        assert handsong.interrupt() == 0
    assert read_ranges(calibration_path()) == {"hand": {"index": (0.25, 0.75)}}
