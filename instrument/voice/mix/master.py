"""Applies the master level to the mix."""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.memory import State, record
from instrument.voice.mix.bus import level_of, ramp_bus

MASTER = record(level="f8")


@kernel
def render_master(master: State, gain_db: float, at_once: bool, out: State) -> None:
    before, master.level = master.level, level_of(gain_db)
    before = master.level if at_once else before
    if not before == master.level == 1.0:
        ramp_bus(out, before, master.level)
