"""Limits the takes that a run writes, since a mapping from a stranger can ask for them."""

import math

from controllers.gestures import Notify

MOST_TAKES_A_MINUTE, MOST_TAKES_A_RUN = 20, 500
_MINUTE = 60.0


class TakeLimit:
    """Counts takes, and gives one notice for each burst of requests that it refuses."""

    def __init__(self, notify: Notify) -> None:
        self._notify = notify
        self._times: list[float] = []
        self._refused_at = -math.inf

    def allows_take(self, now: float) -> bool:
        if len(self._times) >= MOST_TAKES_A_RUN:
            reason = f"one run writes at most {MOST_TAKES_A_RUN} takes. Start Handsong again for more"
        elif sum(time > now - _MINUTE for time in self._times) >= MOST_TAKES_A_MINUTE:
            reason = f"at most {MOST_TAKES_A_MINUTE} takes are written in a minute. Wait, and try again"
        else:
            self._times.append(now)
            return True
        if now > self._refused_at + _MINUTE:
            self._notify(f"Not recorded: {reason}.")
        self._refused_at = now
        return False
