"""The engine seeds each note's noise and drift by how many notes came before it, so a take counts."""

from instrument.voice.engine import Engine


def restore_onsets(engine: Engine, onsets: list[int]) -> None:
    engine.onsets = onsets
