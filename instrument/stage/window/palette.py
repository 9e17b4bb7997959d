"""The window's colours: cool for what stands still, warm for the voice."""

Colour = tuple[int, int, int]

NIGHT_TOP: Colour = (26, 21, 58)
NIGHT_BOTTOM: Colour = (9, 14, 32)
CARD: Colour = (6, 8, 20)
FAINT: Colour = (36, 39, 70)
LINE: Colour = (72, 80, 126)
OCTAVE: Colour = (124, 138, 200)
MUTED: Colour = (156, 166, 204)
BRIGHT: Colour = (240, 240, 250)
VOICE: Colour = (255, 186, 92)
EMBER: Colour = (236, 72, 110)
DUSK: Colour = (84, 44, 170)
COOL: Colour = (98, 222, 214)


def mix(start: Colour, end: Colour, share: float) -> Colour:
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(start, end, strict=True))
    return red, green, blue


def night(depth: float) -> Colour:
    """The background, from 0 at the top of the window to 1 at the bottom."""
    return mix(NIGHT_TOP, NIGHT_BOTTOM, depth)
