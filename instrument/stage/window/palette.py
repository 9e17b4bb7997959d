"""The window's colours: cool for what stands still, warm for the voice."""

Colour = tuple[int, int, int]

NIGHT_TOP: Colour = (20, 17, 44)
NIGHT_BOTTOM: Colour = (5, 9, 20)
CARD: Colour = (9, 12, 26)
FAINT: Colour = (32, 35, 62)
LINE: Colour = (58, 65, 104)
OCTAVE: Colour = (104, 118, 176)
MUTED: Colour = (140, 150, 188)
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
