import pygame
import pytest

from controllers import screen
from controllers.tablet.events import PEN_EVENT, PenSample
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.stage.performance import Performance
from instrument.stage.window.overlays.sliders import LET_ALL_GO, Sliders, position, readout, track
from instrument.stage.window.overlays.stack import Overlay, OverlayStack
from instrument.voice.engine import Engine

SIZE = 1000


@pytest.fixture(autouse=True)
def window(monkeypatch):
    monkeypatch.setattr(screen, "window_size", lambda: (SIZE, SIZE))


def pen_stroke(*places):
    samples = [PenSample(x * SIZE, y * SIZE, 0.5, touch=True) for x, y in places]
    lift = PenSample(samples[-1].x_pixels, samples[-1].y_pixels)
    return [pygame.event.Event(PEN_EVENT, sample=sample) for sample in (*samples, lift)]


def mouse_stroke(*places):
    kinds = [pygame.MOUSEBUTTONDOWN, *[pygame.MOUSEMOTION] * (len(places) - 1), pygame.MOUSEBUTTONUP]
    steps = zip(kinds, (*places, places[-1]), strict=True)
    return [pygame.event.Event(kind, pos=(x * SIZE, y * SIZE), button=1) for kind, (x, y) in steps]


def place_of(name, value):
    return track(name).left + track(name).width * position(name, value), track(name).centery


@pytest.mark.parametrize("stroke", [pen_stroke, mouse_stroke])
def test_a_stroke_belongs_to_where_it_began(stroke):
    reports = []
    sliders, stack = Sliders(reports.append), OverlayStack(Overlay())
    assert not any(map(stack.on_pointer, stroke(track("level2").center)))
    stack.toggle(sliders)
    assert not any(map(stack.on_pointer, stroke((0.5, 0.1), track("level2").center)))
    assert not reports
    assert all(map(stack.on_pointer, stroke(track("level2").center, (1.0, 0.1))))
    assert reports[-1] == {"handsong.level2": 24}


@pytest.mark.parametrize("button", [readout("formant1"), LET_ALL_GO])
def test_a_dragged_formant_stays_put_until_it_is_let_go(button):
    setup = Setup(resting={"drift": 0.0})
    engine, patch = Engine(48_000), load_patch("tablet", setup)
    performance = Performance(patch, engine, lambda engine: engine.frame / engine.rate)
    stack = OverlayStack(Overlay())
    stack.toggle(Sliders(performance.emit))

    def formant_after(events=(), **gestures):
        for event in events:
            stack.on_pointer(event)
        performance.emit({f"handsong.{name}": value for name, value in gestures.items()})
        engine.render(24_000)
        return engine.scope().values["formant1"]

    own = formant_after(volume=0.8, vowel="i")
    assert formant_after(pen_stroke(place_of("formant1", 900)), vowel="a") == pytest.approx(900, abs=1)
    assert formant_after(vowel="i") == pytest.approx(900, abs=1)
    assert formant_after(mouse_stroke(button.center)) == pytest.approx(own, rel=0.02)
    performance.adopt(patch)
    assert formant_after(volume=0.8) == pytest.approx(own, rel=0.02)
