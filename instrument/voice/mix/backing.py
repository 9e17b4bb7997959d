"""Plays backing tracks from rings of samples that another thread fills."""

from instrument.voice.inbox import COUNTERS
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import WIDTH, spread, with_lane
from instrument.voice.machine.memory import State, acquire, pointer_reader, record, release
from instrument.voice.machine.rows import short_at
from instrument.voice.mix.bus import ROWS

FADE_OUT_S, CUT_S = 0.3, 0.01

TRACK = record(
    counters=COUNTERS,  # of frames, from the start of the track
    samples="i8",  # the address of a ring of stereo frames, in 16 bits
    capacity="i8",
    end="i8",
    step="f8",  # 1, unless the sound card has come back at another rate
    level="f8",
)

_PLAYER = record(track="i8", position="f8", level="f8", fall="f8")

BACKING_PLAYERS = record(players=(_PLAYER, 2), newest="i8")
"""There are two, so that one track can fade out under the next."""

_track_at = pointer_reader(TRACK)


@kernel
def stop_backing(backing: State, frames: float) -> None:
    for index in range(2):
        player = backing.players[index]
        player.fall = max(player.fall, player.level / frames)


@kernel
def start_backing(backing: State, address: int, rate: float) -> None:
    """Fades out the last track, and starts the TRACK at `address` unless that is 0."""
    stop_backing(backing, FADE_OUT_S * rate)
    if address:
        backing.newest = 1 - backing.newest
        player, track = backing.players[backing.newest], _track_at(address)
        player.track, player.position = address, track.counters.read[0]
        player.level, player.fall = track.level, 0.0


@kernel
def has_backing(backing: State) -> bool:
    return backing.players[0].level + backing.players[1].level > 0


@kernel
def _sample(track: State, position: float, side: int) -> float:
    frame = int(position)
    here = short_at(track.samples, 2 * (frame % track.capacity) + side)
    after = short_at(track.samples, 2 * ((frame + 1) % track.capacity) + side)
    return here + (after - here) * (position - frame)


@kernel
def _play(player: State, out: State) -> None:
    """Frames that have not been written yet are silent, and the track keeps its time."""
    track = _track_at(player.track)
    written = acquire(track.counters.written)
    for row in range(ROWS):
        left = right = spread(0.0)
        for index in range(WIDTH):
            if player.position < written - 1:
                left = with_lane(left, index, _sample(track, player.position, 0) * player.level)
                right = with_lane(right, index, _sample(track, player.position, 1) * player.level)
            player.position += track.step
            player.level = max(player.level - player.fall, 0.0)
        out.left[row] += left
        out.right[row] += right
    if player.position >= track.end - 1:
        player.level = 0.0
    release(track.counters.read, int(player.position))


@kernel
def render_backing(backing: State, out: State) -> None:
    for index in range(2):
        if backing.players[index].level > 0:
            _play(backing.players[index], out)
