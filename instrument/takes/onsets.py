"""The engine seeds each note's noise and drift by how many notes came before it, so a take counts."""

from instrument.voice.engine import Engine


def read_onsets(engine: Engine) -> list[int]:
    return list(engine._state["parts"]["onsets"].tolist())


def restore_onsets(engine: Engine, onsets: list[int]) -> None:
    counts = engine._state["parts"]["onsets"]
    counts[: len(onsets)] = onsets[: len(counts)]
