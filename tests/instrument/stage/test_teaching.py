from pathlib import Path

import pygame


def test_a_key_and_a_name_teach_the_pens_place_into_a_mapping_of_the_players_own(start):
    concert = start("tablet")
    for x, name in [(0.2, "low"), (0.25, ""), (0.8, "high")]:
        concert.pen(x)
        concert.press("f12")
        concert.pen(0.5, pressure=0)
        assert "Name this posture" in concert.scene.notices[-1]
        if name:
            concert.type(name)
        concert.press("return")
    shape = concert.session.snapshot().patch.mapping.devices["shape"]
    assert (
        shape.sources == ("tablet.x", "tablet.y")
        and "Example 2 of shape.low is in my-tablet.yaml" in concert.said
    )
    assert shape.examples == {"low": [[0.2, 0.5], [0.25, 0.5]], "high": [[0.8, 0.5]]}
    concert.press("z", mod=pygame.KMOD_LCTRL)
    concert.settle()
    assert "high" not in Path("my-tablet.yaml").read_text()
