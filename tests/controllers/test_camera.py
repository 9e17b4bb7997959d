import numpy as np
import pygame
import pytest

from controllers.camera.listener import CameraListener
from controllers.camera.measuring import measure
from controllers.camera.models import LANDMARKS, PALM
from controllers.camera.pictures import SIZE, mirrored
from controllers.camera.settings import CameraDevice
from controllers.camera.tracker import Tracker
from controllers.gestures import LOST
from tests import ear
from tests.rig.hands import FINGERS, framed, noisy, seen
from tests.rig.processes import wait_until
from tests.rig.rehearsal import Rehearsal


@pytest.fixture
def sign(shared):
    return lambda digit, index=0: sorted((shared / "data/hands/digits" / str(digit)).iterdir())[index]


def test_fingers_place_pinch_and_turn_are_read_as_in_a_mirror(networks, sign):
    five, two, nine = (seen(networks, framed(sign(digit), (200, 180))) for digit in (5, 2, 9))
    assert max(five[each] for each in FINGERS) < 0.3 and five["x"] > 0.6 and five["y"] > 0.5
    assert [two[each] > 0.45 for each in FINGERS] == [True, False, False, True, True]
    assert five["pinch"] < 0.2 and nine["pinch"] > 0.7
    turned = seen(networks, pygame.transform.rotate(framed(sign(5)), 45))
    assert turned["turn"] - five["turn"] == pytest.approx(0.25, abs=0.05)
    assert seen(networks, pygame.Surface(SIZE)) is None


def test_two_hands_keep_their_places_while_one_goes_and_comes_back(networks, sign):
    tracker, right, left = Tracker(networks, 2), (150, 240), (490, 240)
    for centres, there in [
        ((right, left), [True, True]),
        ((left,), [False, True]),
        ((right, left), [True, True]),
    ]:
        for _ in range(16):
            hands = tracker.follow(mirrored(framed(sign(5), *centres, side=220)))
        assert [bool(each) for each in hands] == there
        assert hands[1].crop.x < 320 and (not hands[0] or hands[0].crop.x > 320)


@pytest.mark.parametrize(("index", "height"), [(0, 200), (1, 247), (2, 290)])
def test_a_still_hand_under_noise_holds_its_pitch_within_5_cents(networks, sign, index, height):
    tracker, chance, frame = (
        Tracker(networks, 1),
        np.random.default_rng(0),
        framed(sign(5, index), (320, height)),
    )
    rehearsal, pitches = Rehearsal("camera"), []
    for _ in range(60):
        (hand,) = tracker.follow(mirrored(noisy(frame, chance)))
        rehearsal.play({f"hand.{name}": value for name, value in measure(hand, SIZE).items()}, 1 / 30, 160)
        pitches.append(rehearsal.frame().scope.values["pitch"])
    print(f"It wanders by {100 * np.ptp(pitches[20:]):.1f} cents.")
    assert np.ptp(pitches[20:]) < 0.05 and ear.level(rehearsal.listen(0.2)) > -25


@pytest.mark.parametrize("mapping", ["extends: camera", "extends: sprechgesang\ndevices: {glove: camera}"])
def test_pictures_sing_and_a_hand_that_leaves_ends_its_note(networks, sign, tmp_path, mapping):
    for number in range(40):
        pygame.image.save(
            framed(sign(5), side=400) if number < 20 else pygame.Surface(SIZE), tmp_path / f"{number}.jpg"
        )
    (tmp_path / "mine.yaml").write_text(f"format: 1\n{mapping}")
    rehearsal, reports = Rehearsal(tmp_path / "mine.yaml"), []
    name = next(name for name, each in rehearsal.patch.mapping.devices.items() if each.type == "camera")
    camera = CameraListener(name, CameraDevice(pictures=str(tmp_path)), reports.append, pytest.fail)
    try:
        wait_until(lambda: any(LOST in each for each in reports), "the hand to come and go", 60)
        assert camera.picture is None
        camera.show(True)
        assert wait_until(lambda: camera.picture, "the picture").size == (200, 150)
    finally:
        camera.close()
    last = next(index for index, each in enumerate(reports) if LOST in each)
    assert ear.level(rehearsal.settled(reports[0])) > -35
    for report in reports[1 : last + 1]:
        rehearsal.performance.emit(report)
    assert not rehearsal.settled({}, 5).any()


@pytest.mark.parametrize(
    ("fault", "told"),
    [
        ("no model", "handsong models"),
        ("wrong model", "is not the model"),
        ("no picture", "holds no JPEG"),
        ("no camera", "no camera"),
    ],
)
def test_each_fault_gets_one_notice_with_its_mend(networks, tmp_path, monkeypatch, fault, told):
    if "model" in fault:
        monkeypatch.setenv("HANDSONG_MODELS", str(tmp_path))
    for name in (PALM, LANDMARKS) if fault == "wrong model" else ():
        (tmp_path / name).write_text("not a model")
    device, notices = (
        CameraDevice(name="absent", pictures=None if fault == "no camera" else str(tmp_path)),
        [],
    )
    camera = CameraListener("hand", device, pytest.fail, notices.append)
    wait_until(notices.copy, "the notice", 60)
    camera.close()
    assert len(notices) == 1 and told in notices[0] and notices[0].endswith("The rest plays on.")
