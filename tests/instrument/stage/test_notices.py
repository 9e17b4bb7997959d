from instrument.stage.notices import Notices


def test_a_sentence_that_is_showing_is_said_once():
    said = []
    notices = Notices(said.append)
    for sentence in ("No pen.", "No sound.", "No pen."):
        notices.post(sentence)
    assert said == list(notices.showing()) == ["No pen.", "No sound."]
