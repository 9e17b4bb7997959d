"""What the window shows on the very first start, while the voice is compiled."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import pygame

from controllers import screen
from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.frame import NoScreenError, open_frame


@contextmanager
def curtain() -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share that is done. The window stays open, for the performance."""
    try:
        frame = open_frame()
    except NoScreenError:
        yield lambda share: None
        return
    canvas = Canvas(frame.get_surface().get_size())

    def show(share: float) -> None:
        nonlocal canvas
        if any(_is_quitting(event) for event in screen.events()):
            screen.close()
            raise SystemExit
        surface = frame.get_surface()
        if surface.get_size() != canvas.rect.size:
            canvas = Canvas(surface.get_size())
        _paint(canvas, share)
        surface.blit(canvas.surface)
        screen.show_all()

    yield show


def _is_quitting(event: pygame.event.Event) -> bool:
    is_escape = event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE
    return is_escape or event.type in (pygame.QUIT, pygame.WINDOWCLOSE)


def _paint(canvas: Canvas, share: float) -> None:
    canvas.surface.fill(palette.night(0.5))
    bar = canvas.share((0.25, 0.5, 0.5, 0.014))
    canvas.pill(palette.FAINT, bar)
    canvas.pill(palette.VOICE, pygame.Rect(bar.topleft, (max(bar.width * share, bar.height), bar.height)))
    above, below = (bar.centerx, bar.top - 3 * bar.height), (bar.centerx, bar.bottom + 3 * bar.height)
    canvas.text("Warming up the voice", 56, palette.BRIGHT, midbottom=above)
    canvas.text("It is compiled for this computer, this once. Esc quits.", 28, palette.MUTED, midtop=below)
