"""The camera's picture, and the code that invites a browser."""

from collections.abc import Hashable

import pygame

from instrument.stage.window import palette
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

SHARE = 0.42
"""Of the field's height."""


class Insets(Panel):
    """Draws the camera's picture or the phone's QR code in a corner of the field."""

    def still_key(self, scene: Scene) -> Hashable:
        return scene.invitation

    def paint_still(self, scene: Scene) -> None:
        if rows := scene.invitation:
            cell = max(2, round(SHARE * self.layout.field.height / len(rows)))
            left, top = self._corner
            for down, row in enumerate(rows):
                for across, is_dark in enumerate(row):
                    self.canvas.box(
                        (0, 0, 0) if is_dark else (255, 255, 255),
                        left + across * cell,
                        top + down * cell,
                        cell,
                        cell,
                    )
            self.canvas.text(
                "Scan to play", 15, palette.MUTED, topleft=(left, top + len(rows) * cell + 4 * self.unit)
            )

    def paint_slow(self, scene: Scene) -> None:
        if scene.picture and not scene.invitation:
            picture = pygame.image.frombuffer(scene.picture.pixels, scene.picture.size, "RGB")
            shown = pygame.transform.scale_by(picture, SHARE * self.layout.field.height / picture.height)
            self.canvas.touch(self.canvas.surface.blit(shown, self._corner))

    @property
    def _corner(self) -> tuple[int, int]:
        return self.layout.header.left + round(50 * self.unit), self.layout.field.top + round(30 * self.unit)
