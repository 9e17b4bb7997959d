import pytest

from controllers.calibration import Calibration, calibration_path
from controllers.midi.settings import MidiDevice
from controllers.osc.settings import OscDevice
from controllers.tablet.settings import TabletDevice

HAND = OscDevice(inputs={"index": "/i", "ring": "/r", "x": {"address": "/x", "rest": 0.5}})
GLOVE = HAND.from_profile("glove")


def calibrate(devices, *reports):
    calibration = Calibration(devices)
    calibration.begin()
    for report in reports:
        calibration.apply(report)
    return calibration, calibration.finish()


def test_a_saved_range_serves_the_profile_under_any_name():
    _, said = calibrate({"glove": GLOVE}, {"glove.index": 0.2}, {"glove.index": 0.6})
    later = Calibration({"left": GLOVE})
    assert "glove.index" in said
    assert [later.apply({"left.index": value})["left.index"] for value in (0, 0.3, 0.9)] == pytest.approx(
        [0, 0.25, 1]
    )


def test_an_input_that_hardly_moved_keeps_its_range():
    calibrate({"g": GLOVE}, {"g.index": 0.2}, {"g.index": 0.6})
    calibrate({"g": GLOVE}, {"g.index": 0.4, "g.ring": 0.0}, {"g.index": 0.45, "g.ring": 0.5})
    assert Calibration({"g": GLOVE}).apply({"g.index": 0.6, "g.ring": 0.5}) == {"g.index": 1, "g.ring": 1}


def test_a_centre_stays_where_it_is():
    calibration, _ = calibrate({"g": GLOVE}, {"g.x": 0.3}, {"g.x": 0.9})
    assert [calibration.apply({"g.x": x})["g.x"] for x in (0.3, 0.5, 0.7)] == pytest.approx([0, 0.5, 0.75])


def test_two_gloves_of_one_profile_are_kept_apart():
    devices = {"left": GLOVE, "right": GLOVE}
    calibrate(devices, {"left.index": 0.0}, {"left.index": 0.5})
    assert list(Calibration(devices).ranges) == ["left.index"]


def test_notes_and_the_pens_position_are_left_alone():
    soft = {"piano.note": 40, "piano.velocity": 0.0, "piano.program": "1", "pen.x": 0.2}
    loud = {"piano.note": 70, "piano.velocity": 0.6, "piano.program": "9", "pen.x": 0.7}
    calibration, said = calibrate({"piano": MidiDevice(), "pen": TabletDevice()}, soft, loud)
    assert said.startswith("Nothing moved")
    assert calibration.apply(loud) == loud
    assert not calibration_path().exists()


@pytest.mark.parametrize("damage", [b"", b"\0\1\2", b"format: 1\nranges: {glove: {index: [1, 1]}}", b"a: ["])
def test_a_damaged_file_stops_nothing_and_is_kept(damage, config_folder):
    calibration_path().write_bytes(damage)
    calibration = Calibration({"g": GLOVE})
    assert "calibration.yaml" in calibration.fault
    assert calibration.apply({"g.index": 0.3}) == {"g.index": 0.3}
    calibrate({"g": GLOVE}, {"g.index": 0.2}, {"g.index": 0.6})
    assert Calibration({"g": GLOVE}).ranges == {"g.index": (0.2, 0.6)}
    assert (config_folder / "calibration.damaged.yaml").read_bytes() == damage


def test_ranges_that_cannot_be_saved_are_still_used(config_folder):
    config_folder.rmdir()
    config_folder.touch()
    calibration, said = calibrate({"g": GLOVE}, {"g.index": 0.2}, {"g.index": 0.6})
    assert "only until you quit" in said
    assert calibration.apply({"g.index": 0.6}) == {"g.index": 1}
