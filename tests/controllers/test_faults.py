from controllers.faults import FaultGuard, log_path


def test_a_failing_part_costs_one_notice_and_is_tried_again():
    said, results = [], []
    guard = FaultGuard(said.append)
    for text in ("x", "y", "7"):
        with guard("The pedal"):
            results.append(int(text))
    assert results == [7]
    assert len(said) == 1
    assert said[0].startswith("The pedal failed (ValueError")


def test_another_fault_in_the_same_part_is_told_and_logged_too():
    said = []
    guard = FaultGuard(said.append)
    for job in [lambda: int("x"), lambda: 1 / 0, lambda: float("y")] * 2:
        with guard("Loading"):
            job()
    assert len(said) == 3
    assert "ZeroDivisionError" in log_path().read_text("utf-8")
