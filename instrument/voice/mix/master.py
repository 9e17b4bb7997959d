"""What joins the mix after the singers: a backing track, and the master level."""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import mix
from instrument.voice.machine.lanes import WIDTH, spread, with_lane
from instrument.voice.machine.memory import State, record, short_at
from instrument.voice.mix.bus import ROWS, level_of, progress

TRACK_SLOTS = 16
LEAVING_S, CUTTING_S = 0.3, 0.01

# Stereo frames of 16 bits. `step` is 1, unless the sound card has come back at another rate.
_TRACK = record(address="i8", frames="i8", position="f8", step="f8", level="f8", fall="f8")

MASTER = record(tracks=(_TRACK, TRACK_SLOTS), decks=(_TRACK, 2), deck="i8", level="f8")


@kernel
def stop_backing(master: State, frames: float) -> None:
    for index in range(2):
        deck = master.decks[index]
        deck.fall = max(deck.fall, deck.level / frames)


@kernel
def start_backing(master: State, slot: int, rate: float) -> None:
    """The last one fades out under it, on the other deck."""
    stop_backing(master, LEAVING_S * rate)
    if slot:
        master.deck = 1 - master.deck
        deck, track = master.decks[master.deck], master.tracks[slot]
        deck.address, deck.frames, deck.position = track.address, track.frames, track.position
        deck.step, deck.level, deck.fall = track.step, track.level, 0.0


@kernel
def has_backing(master: State) -> bool:
    return master.decks[0].level + master.decks[1].level > 0


@kernel
def _sample(deck: State, side: int) -> float:
    frame = int(deck.position)
    here, after = short_at(deck.address, 2 * frame + side), short_at(deck.address, 2 * frame + side + 2)
    return (here + (after - here) * (deck.position - frame)) * deck.level


@kernel
def _play(deck: State, out: State) -> None:
    for row in range(ROWS):
        left = right = spread(0.0)
        for index in range(WIDTH):
            if deck.position >= deck.frames - 1:
                deck.level = 0.0
                break
            left, right = with_lane(left, index, _sample(deck, 0)), with_lane(right, index, _sample(deck, 1))
            deck.position += deck.step
            deck.level = max(deck.level - deck.fall, 0.0)
        out.left[row] += left
        out.right[row] += right


@kernel
def render_master(master: State, gain_db: float, at_once: bool, out: State) -> None:
    for index in range(2):
        if master.decks[index].level > 0:
            _play(master.decks[index], out)
    before, master.level = master.level, level_of(gain_db)
    before = master.level if at_once else before
    if before == master.level == 1.0:
        return
    for row in range(ROWS):
        level = mix(before, master.level, progress(row))
        out.left[row] *= level
        out.right[row] *= level
