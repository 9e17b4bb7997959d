"""Several keyboards as one instrument: the last note wins, whichever of them it is played on."""

from collections.abc import Mapping

from controllers.gestures import Input, Report
from controllers.inputs.held_notes import GATE_INPUTS
from mappings.routes.routes import Sweep


def is_key(sweep: Sweep) -> bool:
    """It follows nothing but whether, or how hard, a key is down."""
    return sweep.sent.gates and all(each.partition(".")[2] in GATE_INPUTS for each in sweep.gestures)


class Keyboards:
    """Lets several keyboards share one line of melody."""

    def __init__(self, inputs: Mapping[str, Input]) -> None:
        self._key_inputs = {
            note: [f"{note.partition('.')[0]}.{name}" for name in GATE_INPUTS]
            for note, sent in inputs.items()
            if sent.unit == "note"
        }

    def struck(self, report: Report) -> list[str]:
        """The notes that the report plays. They count as movements even if they repeat the last."""
        return [
            note
            for note, keys in self._key_inputs.items()
            if note in report and all(report.get(key) != 0 for key in keys)
        ]

    def uncovered(self, report: Report, before: Mapping[str, float]) -> dict[str, float]:
        """If the report lets go of one keyboard while another is held, what that one is playing."""
        if not any(
            report.get(key) == 0 and before.get(key) for keys in self._key_inputs.values() for key in keys
        ):
            return {}
        for note, keys in self._key_inputs.items():
            if any(before.get(key) for key in keys) and not any(key in report for key in keys):
                return {gesture: before[gesture] for gesture in (note, *keys) if gesture in before}
        return {}
