"""`handsong bench` measures what this computer can sing in time."""

from instrument.cli import options
from instrument.cli.terminal import compile_engine, progress_bar, say
from instrument.patch.setup import DEFAULT_RATE


def bench(rate: options.Rate = None) -> None:
    """Measure the speed, the largest choir and the smallest safe block."""
    compile_engine()

    from instrument.studio.bench import MOST_SINGERS, SAFE_LOAD, measure

    rate = rate or DEFAULT_RATE
    with progress_bar("Measuring") as progress:
        found = measure(rate, progress)
    say(f"Speed: one moving, breathy voice sings at {found.speed:.0f} times real time, at {rate} Hz.")
    most = ", the most there can be" if found.choir == MOST_SINGERS else ""
    say(f"Largest choir: {found.choir}{most}, on {found.choir_load:.0%} of one core.")
    if found.block is None:
        say("Smallest safe block: none was safe. Close other programs, or lower --rate, and try again.")
    else:
        say(
            f"Smallest safe block: {found.block} frames ({1000 * found.block / rate:.1f} ms). "
            f"Play with --block {found.block} or more."
        )
    say(f"Safe means that 999 blocks in 1,000 are ready within {SAFE_LOAD:.0%} of their time.")
    say("No sound card was tried. If yours drops out, double the block.")
