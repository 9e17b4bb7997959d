"""What the window shows on the very first start, while the voice is compiled."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import pygame

from controllers import screen
from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.frame import WHOLE_FRAME_EVENTS, NoScreenError, open_frame

_BAR = (0.25, 0.5, 0.5, 0.014)


@contextmanager
def splash() -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share that is done. The window stays open, for the performance."""
    try:
        frame = open_frame()
    except NoScreenError:
        yield lambda share: None
        return
    canvas: Canvas | None = None

    def show(share: float) -> None:
        nonlocal canvas
        events = screen.events()
        if any(map(_is_quitting, events)):
            screen.close()
            raise SystemExit
        surface = frame.get_surface()
        # Painting holds the interpreter, which the compiler needs, so as a rule only the bar is painted.
        if not canvas or any(event.type in WHOLE_FRAME_EVENTS for event in events):
            canvas = _with_words(Canvas(surface.get_size()))
            screen.show([surface.blit(canvas.surface)])
        bar = canvas.share(_BAR)
        canvas.pill(palette.VOICE, pygame.Rect(bar.topleft, (max(bar.width * share, bar.height), bar.height)))
        area = bar.inflate(4, 4)
        screen.show([surface.blit(canvas.surface, area, area)])

    yield show


def _is_quitting(event: pygame.event.Event) -> bool:
    is_escape = event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE
    return is_escape or event.type in (pygame.QUIT, pygame.WINDOWCLOSE)


def _with_words(canvas: Canvas) -> Canvas:
    canvas.surface.fill(palette.night(0.5))
    bar = canvas.share(_BAR)
    canvas.pill(palette.FAINT, bar)
    above, below = (bar.centerx, bar.top - 3 * bar.height), (bar.centerx, bar.bottom + 3 * bar.height)
    canvas.text("Warming up the voice", 56, palette.BRIGHT, midbottom=above)
    canvas.text("It is compiled for this computer, this once. Esc quits.", 28, palette.MUTED, midtop=below)
    return canvas
