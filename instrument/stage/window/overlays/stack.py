"""The interface of an overlay, and the stack that decides which one gets a key or a stroke."""

from typing import Any

import pygame

from controllers import screen
from controllers.shortcuts import Shortcut
from instrument.stage.snapshot import Snapshot
from instrument.stage.window.overlays.strokes import Place, Strokes, is_pointer_event


class Overlay:
    """Something that opens over the playing surface. Only `scene_fields` is called off the main thread."""

    takes_keys = False
    """While it does, keys are typed into it and do not play."""
    takes_text = False
    """Whether held keys should repeat, and the system's input method be on."""
    passes: tuple[Shortcut, ...] = ()
    """The shortcuts that work even while it takes keys, besides those that always do."""
    takes_pointer = False
    """While it does, a pen that hovers plays nothing."""
    stays_open = False
    """Whether it stays under an overlay that opens later."""
    is_done = False
    """It sets this to be closed."""

    def on_open(self) -> None:
        """May raise InputError, to stay closed."""

    def on_close(self) -> None:
        """Called however it comes to be closed."""

    def on_escape(self) -> bool:
        """Returns whether it has cancelled something of its own, and so stays open."""
        return False

    def on_key(self, event: pygame.event.Event) -> None:
        """Takes a key, typed text or the mouse wheel."""

    def on_press(self, place: Place) -> bool:
        """Returns whether the stroke that begins here is its own, and so must not play."""
        return False

    def on_drag(self, place: Place) -> None:
        """Takes each later place of a stroke of its own."""

    def on_hover(self, place: Place) -> None: ...

    def update(self) -> None:
        """Called on every turn of the main loop."""

    def scene_fields(self, snapshot: Snapshot) -> dict[str, Any]:
        """What it adds to the scene that is painted."""
        return {}


class OverlayStack:
    """The open overlays, the newest on top. `base` lies under them all, and never closes."""

    def __init__(self, base: Overlay) -> None:
        self._base, self._strokes = base, Strokes()
        self._open: tuple[Overlay, ...] = ()
        self._stroke_owner: Overlay | None = None

    @property
    def takes_keys(self) -> bool:
        return bool(self._open) and self._open[-1].takes_keys

    def is_open(self, overlay: Overlay) -> bool:
        return overlay in self._open

    def passes(self, key: Shortcut) -> bool:
        return not self.takes_keys or key in self._open[-1].passes

    def toggle(self, overlay: Overlay) -> None:
        if overlay in self._open:
            self._keep(*(each for each in self._open if each is not overlay))
        else:
            self.close_all()
            overlay.is_done = False
            overlay.on_open()
            self._keep(*self._open, overlay)

    def close_all(self) -> None:
        """But for those that stay open."""
        self._keep(*(each for each in self._open if each.stays_open))

    def close_top(self) -> bool:
        """Returns whether one was open."""
        was_open = bool(self._open)
        if was_open and not self._open[-1].on_escape():
            self._keep(*self._open[:-1])
        return was_open

    def on_key(self, event: pygame.event.Event) -> bool:
        """Returns whether an overlay took it."""
        if is_taken := self.takes_keys:
            self._open[-1].on_key(event)
            self._close_done()
        return is_taken

    def on_pointer(self, event: pygame.event.Event) -> bool:
        """Takes any event, and returns whether it belongs to a stroke that an overlay took."""
        was_down, (begins, place) = self._strokes.is_down, self._strokes.follow(event)
        if begins and place:
            self._stroke_owner = next(
                (each for each in (*self._open[::-1], self._base) if each.on_press(place)), None
            )
            self._close_done()
        elif place and self._strokes.is_down and self._stroke_owner in self._open:
            self._stroke_owner.on_drag(place)
        elif place and self._open:
            self._open[-1].on_hover(place)
        if was_down or self._strokes.is_down:
            return bool(self._stroke_owner) and is_pointer_event(event)
        return any(each.takes_pointer for each in self._open) and is_pointer_event(event)

    def update(self) -> None:
        for overlay in self._open:
            overlay.update()
        self._close_done()

    def scene_fields(self, snapshot: Snapshot) -> dict[str, Any]:
        """From any thread."""
        return {key: value for each in self._open for key, value in each.scene_fields(snapshot).items()}

    def _close_done(self) -> None:
        self._keep(*(each for each in self._open if not each.is_done))

    def _keep(self, *overlays: Overlay) -> None:
        closed, self._open = [each for each in self._open if each not in overlays], overlays
        for overlay in closed:
            overlay.on_close()
        screen.allow_typing(bool(overlays) and overlays[-1].takes_text)
