from controllers.faults import FaultGuard


def test_a_failing_part_costs_one_notice_and_is_tried_again():
    said, results = [], []
    guard = FaultGuard(said.append)
    for text in ("x", "y", "7"):
        with guard("The pedal"):
            results.append(int(text))
    assert results == [7]
    assert len(said) == 1
    assert said[0].startswith("The pedal failed (ValueError")
