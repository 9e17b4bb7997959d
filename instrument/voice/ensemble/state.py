"""Lays out the engine's state and renders a tick: it takes the changes that are due, sings and mixes."""

import math

from instrument.voice.controls import Control
from instrument.voice.ensemble.choir import LATEST_S
from instrument.voice.ensemble.part import (
    DRONE_PART,
    GUEST_PARTS,
    PART,
    PARTS,
    VOICE,
    follow_controls,
    mix_part,
    plan_part,
    take_change,
)
from instrument.voice.ensemble.ramps import move_control, read_control
from instrument.voice.ensemble.section import SECTION, render_section
from instrument.voice.ensemble.section_pool import SECTIONS, assign_sections, free_section
from instrument.voice.inbox import CAPACITY, INBOX
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import WIDTH, greatest, spread, with_lane
from instrument.voice.machine.memory import LANES, PLAN_TICKS, TICK, State, acquire, record, release
from instrument.voice.machine.random_numbers import derive
from instrument.voice.mix.backing import (
    BACKING_PLAYERS,
    CUT_S,
    has_backing,
    render_backing,
    start_backing,
    stop_backing,
)
from instrument.voice.mix.bus import BUS, ROWS, bus_weight, clear_bus, ramp_bus, sum_lanes
from instrument.voice.mix.limiter import LIMITER, render_limiter
from instrument.voice.mix.master import MASTER, render_master
from instrument.voice.mix.reverb import REVERB, cut_reverb, render_reverb, tune_reverb
from instrument.voice.rules.mouth import render_friction, reset_mouth
from instrument.voice.rules.throat import reset_throat
from instrument.voice.sources.external import SOURCE
from instrument.voice.traits import Trait

INPUT_FRAMES = 2 * TICK
SOURCE_SLOTS = VOICE_SLOTS = 272
"""Room for all that the largest mapping names, beside all that it named before it was saved."""
SCOPE_FRAMES = 4_096

_FIRST_FOLLOWER_PART = GUEST_PARTS.stop
_SILENCE = 1e-5
_QUIET_S = 0.01
_FADE_S, _PANIC_S = 0.05, 0.02

ENSEMBLE = record(
    rate="f8",
    seed="u8",
    frame="i8",  # where the next tick starts
    delivered="i8",
    channels="i8",
    dropouts="i8",
    largest_block="i8",
    clock_origin="f8",
    fading="i8",
    faded="f8",
    panic_left="f8",  # the share of the parts that a panic has still to fade
    parts_used="i8",
    lead="i8",  # the part that the scope shows: the last to start a note
    limiter=LIMITER,
    backing=BACKING_PLAYERS,
    master=MASTER,
    out=BUS,
    send=BUS,
    has_input="i8",
    input=("f4", INPUT_FRAMES),
    singing_count="i8",
    singing=("i8", SECTIONS),
    is_in_use=("i8", SECTIONS),
    sources=(SOURCE, SOURCE_SLOTS),
    watched="i8",
    scope_pulse=(LANES, SCOPE_FRAMES // WIDTH),
    scope_sound=(LANES, SCOPE_FRAMES // WIDTH),
    inbox=INBOX,
    voices=(VOICE, VOICE_SLOTS),
    parts=(PART, PARTS),
    sections=(SECTION, SECTIONS),
    reverb=REVERB,
)


@kernel
def _is_heard(state: State) -> bool:
    return state.singing_count + state.reverb.awake_ticks > 0 or has_backing(state.backing)


@kernel
def _take_changes(state: State) -> None:
    inbox = state.inbox
    read, written = inbox.counters.read[0], acquire(inbox.counters.written)
    while read < written and inbox.changes[read % CAPACITY].frame <= state.frame:
        change = inbox.changes[read % CAPACITY]
        part, frames = state.parts[change.part], change.glide_frames
        if frames < 0:
            is_heard = part.gain > 0 or change.control == Control.VOLUME
            if change.control == Control.GAIN:
                is_heard = _is_heard(state)
            frames = -frames if is_heard else 0.0
        # A ramp starts at its stamp, so that a score's lines meet. One that came late starts now.
        start = change.frame if change.frame > state.frame - TICK else state.frame
        if change.control == Control.CUT_REVERB:
            stop_backing(state.backing, CUT_S * state.rate)
            if state.frame and not state.panic_left:  # a take may begin with a panic that is long over
                state.panic_left = 1.0
        elif change.control == Control.BACKING:
            start_backing(state.backing, int(change.value), state.rate)
        take_change(part, change.control, change.value, start, frames, state.rate)
        state.parts_used = max(state.parts_used, change.part + 1)
        read += 1
    release(inbox.counters.read, read)


@kernel
def _prepare_part(state: State, index: int) -> None:
    part, rate, end = state.parts[index], state.rate, state.frame + TICK
    if not part.awake:
        if not read_control(part, Control.VOLUME, end) > 0:
            return
        part.awake, part.age, part.quiet_ticks = 1, 0, 0
        reset_mouth(part.mouth, derive(derive(state.seed, -1 - index), part.onsets))
        reset_throat(part.throat, derive(derive(state.seed, -2 - DRONE_PART - index), part.onsets))
        plan_part(part, state.voices, end, rate)  # the attack depends on the voice
    is_played = index != DRONE_PART and index < _FIRST_FOLLOWER_PART
    may_lead = is_played and (part.gain == 0 or state.parts[state.lead].gain == 0)
    follow_controls(part, end, rate)
    if may_lead and part.gain > 0:
        state.lead = index
    if part.age % PLAN_TICKS == 0:
        plan_part(part, state.voices, end, rate)
        assign_sections(state, index)
    clear_bus(part.bus)
    if part.now[Control.MOUTH_ON] > 0:
        render_friction(part, end, rate)
    part.peak = 0.0


@kernel
def _render_sections(state: State) -> None:
    for place in range(state.singing_count - 1, -1, -1):
        section = state.sections[state.singing[place]]
        part = state.parts[section.part]
        peak = render_section(section, part, state.frame, state.rate)
        part.peak = max(part.peak, peak)
        is_done = section.retired and peak < _SILENCE and greatest(section.singers.presence) == 0
        section.quiet_ticks = section.quiet_ticks + 1 if is_done else 0
        if section.quiet_ticks * TICK > _QUIET_S * state.rate:
            free_section(state, place)


@kernel
def _sleep(state: State, index: int) -> None:
    state.parts[index].awake = state.parts[index].section_count = 0
    for place in range(state.singing_count - 1, -1, -1):
        if state.sections[state.singing[place]].part == index:
            free_section(state, place)


@kernel
def _mix(state: State) -> None:
    clear_bus(state.out)
    is_sent = False
    for index in range(state.parts_used):
        part = state.parts[index]
        if not part.awake:
            continue
        if not math.isfinite(bus_weight(part.bus)):
            # No known setting leads here. If one does, the singers start afresh and no one hears it.
            _sleep(state, index)
            continue
        if mix_part(part, state.frame + TICK, state.out, state.send):
            if not is_sent:  # all parts share one room, and the first has the say
                tune_reverb(state.reverb, part.now[Control.REVERB_TIME], state.rate)
                if part.traits[Trait.REVERB_RESTART] and not state.reverb.awake_ticks:
                    state.reverb.sway = spread(0.0)  # so that a take can begin at any silence
            state.reverb.scale = max(state.reverb.scale, part.trim) if is_sent else part.trim
            is_sent = True
        part.age += 1
        part.quiet_ticks = part.quiet_ticks + 1 if part.gain == 0 and part.peak < _SILENCE else 0
        if part.quiet_ticks * TICK > (_QUIET_S + (LATEST_S if part.choir > 1 else 0.0)) * state.rate:
            _sleep(state, index)
    if is_sent or state.reverb.awake_ticks:
        render_reverb(state.reverb, state.send, is_sent, state.rate, state.out)
        clear_bus(state.send)


@kernel
def _cut_parts(state: State) -> None:
    """After a panic, neither a release nor a ringing formant may go on."""
    before, state.panic_left = state.panic_left, max(state.panic_left - TICK / (_PANIC_S * state.rate), 0.0)
    cut_reverb(state.reverb, state.rate)
    for index in range(state.parts_used):
        part = state.parts[index]
        ramp_bus(part.bus, before, state.panic_left)
        if part.awake and not state.panic_left:
            part.gain, volume = 0.0, part.controls[Control.VOLUME]
            move_control(volume, volume.value.target, state.frame, 0.0)  # or a slow fall would wake it
            _sleep(state, index)


@kernel
def _fill_scope(state: State) -> None:
    section = state.sections[state.parts[state.lead].sections[0]]
    first = with_lane(spread(0.0), 0, state.parts[state.lead].gain)
    for row in range(ROWS):
        at = state.frame % SCOPE_FRAMES // WIDTH + row
        state.scope_pulse[at] = sum_lanes(section.pulses, row, first)
        state.scope_sound[at] = 0.5 * (state.out.left[row] + state.out.right[row])


@kernel
def render_tick(state: State) -> None:
    was_heard = _is_heard(state)
    _take_changes(state)
    for index in range(state.parts_used):
        _prepare_part(state, index)
    _render_sections(state)
    if state.panic_left:
        _cut_parts(state)
    _mix(state)
    render_backing(state.backing, state.out)
    gain_db = read_control(state.parts[0], Control.GAIN, state.frame + TICK)
    render_master(state.master, gain_db, not was_heard, state.out)
    render_limiter(state.limiter, state.rate, state.out)
    if state.fading:
        before, state.faded = state.faded, min(state.faded + TICK / (_FADE_S * state.rate), 1.0)
        ramp_bus(state.out, 1.0 - before, 1.0 - state.faded)
    if state.watched:
        _fill_scope(state)
    state.frame += TICK
