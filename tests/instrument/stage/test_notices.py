from instrument.stage.notices import Notices


def test_a_sentence_that_is_showing_is_said_once():
    said = []
    notices = Notices(said.append)
    for sentence in ("No pen.", "No sound.", "No pen."):
        notices.post(sentence)
    assert said == list(notices.showing()) == ["No pen.", "No sound."]


def test_a_failing_part_costs_one_notice_and_is_tried_again():
    said = []
    notices = Notices(said.append)
    results = [notices.attempt("The pedal", int, text) for text in ("x", "y", "7")]
    assert results == [None, None, 7]
    assert len(said) == 1
    assert said[0].startswith("The pedal failed (ValueError")
