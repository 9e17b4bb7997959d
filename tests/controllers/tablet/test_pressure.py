import pytest

from controllers.calibration import Calibration
from controllers.tablet.events import PenState
from controllers.tablet.pressure import PressureCheck, WeakPenHint
from controllers.tablet.settings import TabletDevice
from tests.rig.program import Handsong, run_handsong


@pytest.mark.parametrize(
    ("peaks", "hints"), [([0.44] * 40, 1), ([0.44] * 5, 0), ([0.9] + [0.4] * 40, 0), ([1.0] * 40, 0)]
)
def test_only_many_weak_strokes_bring_the_hint_and_only_once(peaks, hints):
    said = []
    hint = WeakPenHint(said.append)
    for peak in peaks:
        for pressure in (0.0, peak, 0.0):
            hint.on_report({"t.pressure": pressure}, ["t.pressure"])
    assert len(said) == hints and all("44%" in line and "F3" in line for line in said)


def test_calibration_keeps_a_light_touch_and_is_not_spoilt_by_a_click():
    calibration = Calibration({"t": TabletDevice()})
    assert calibration.uncalibrated_pens == ["t.pressure"]
    calibration.begin()
    for pressure in (0.2, 0.4, 1.0):
        calibration.apply({"t.pressure": pressure})
    calibration.finish()
    assert calibration.ranges == {"t.pressure": (0, 0.4)} and not calibration.uncalibrated_pens


@pytest.mark.parametrize(
    ("states", "words"),
    [
        ([], "nothing drew"),
        ([PenState(0, 0, near=True)], "never touched"),
        ([PenState(0, 0, 1, touch=True, is_mouse=True)], "only clicks"),
        ([PenState(x, 0, 1, touch=True) for x in (0, 0.5, 1)], "did not vary"),
    ],
)
def test_the_check_tells_why_there_is_no_pressure(states, words):
    check = PressureCheck()
    for state in states:
        check.add(state)
    assert not check.is_arriving and words in check.verdict(is_calibrated=False)


def test_devices_does_not_wait_with_no_screen():
    assert "there is no screen" in run_handsong("devices", "--seconds", 600).stdout


@pytest.mark.live
def test_devices_sees_a_stroke_but_waits_for_none_with_no_terminal(tmp_path, x_server, pen):
    assert "devices --seconds 10" in run_handsong("devices", servers=[x_server]).stdout
    with Handsong(tmp_path, "devices", "--seconds", 60, servers=[x_server]) as handsong:
        handsong.wait_until(lambda: "Draw one firm stroke" in handsong.output, "the window")
        for step, pressure in enumerate((0, 0, 0.1, 0.2, 0.3, 0.44, 0)):
            pen.move(0.5 + step / 100, 0.5, pressure)
        assert handsong.process.wait(20) == 0
        assert "Pressure is arriving: 4 levels, up to 44%" in handsong.output and "F3" in handsong.output
