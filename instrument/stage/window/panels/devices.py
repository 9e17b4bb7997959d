"""Each device of the mapping, and whether it is there."""

from collections.abc import Hashable

from instrument.stage.window import palette
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

SIZE = 15
_COLOURS = {"here": palette.COOL, "mouse": palette.COOL, "absent": palette.LINE, "gone": palette.VOICE}


class DevicesPanel(Panel):
    """Lists the devices in the header, each with a dot that shows whether it is there."""

    def still_key(self, scene: Scene) -> Hashable:
        return scene.devices

    def paint_still(self, scene: Scene) -> None:
        canvas, header, unit = self.canvas, self.layout.header, self.unit
        right, y = header.right, header.top + 22 * unit + 1.5 * canvas.text_height(SIZE)
        for name, state in reversed(scene.devices):
            text = {"mouse": "mouse", "gone": f"{name} has gone"}.get(state, name)
            if right - canvas.text_width(text, SIZE) < header.centerx + 170 * unit:
                right, y = header.right, y + canvas.text_height(SIZE)
            ink = palette.OCTAVE if state == "absent" else palette.MUTED
            left = canvas.text(text, SIZE, ink, midright=(right, y)).left
            radius = max(3, 5 * unit)
            canvas.circle(_COLOURS[state], (left - 2 * radius, y), radius, int(state in ("absent", "gone")))
            right = round(left - 3 * radius - 14 * unit)
