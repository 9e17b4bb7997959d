"""Applies the master level to the mix."""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import mix
from instrument.voice.machine.memory import State, record
from instrument.voice.mix.bus import ROWS, level_of, progress

MASTER = record(level="f8")


@kernel
def render_master(master: State, gain_db: float, at_once: bool, out: State) -> None:
    before, master.level = master.level, level_of(gain_db)
    before = master.level if at_once else before
    if before == master.level == 1.0:
        return
    for row in range(ROWS):
        level = mix(before, master.level, progress(row))
        out.left[row] *= level
        out.right[row] *= level
