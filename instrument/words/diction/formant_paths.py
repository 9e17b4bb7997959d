"""Works out the path of the formants through a run of phonemes.

At each boundary the more closed sound decides: the formants meet at a point between its locus and the
other's target (the locus theory of Delattre, Liberman and Cooper, 1955), and move on from there.
"""

import math
from dataclasses import dataclass, replace

from instrument.words.diction.phonemes import Consonant, Resonances, Vowel
from instrument.words.diction.segments import Segment

CONTROLS = (
    *(f"formant{number}" for number in (1, 2, 3, 4)),
    *(f"bandwidth{number}" for number in (1, 2, 3)),
    *(f"level{number}" for number in (2, 3, 4)),
    "nasality",
    "zero",
)

_RANKS = {"aspirate": 1, "approximant": 2}
_CLOSED_RANK = 3
_COLOURING = {"nasal": 0.3, "approximant": 0.6}  # how much of its bandwidths and levels reach the boundary
_HELD_SHARE = 0.3  # of an approximant's pull toward the vowel that it has already while it is held
_VOWEL_TO_VOWEL_S, _CLUSTER_S, _FINAL_S = 0.04, 0.01, 0.025
_USUAL_ZERO_HZ, _FOURTH_HZ, _FIFTH_HZ = 1_200.0, 3_400.0, 4_400.0


@dataclass(frozen=True)
class Pose(Resonances):
    """The mouth and the nose at one moment."""

    nasality: float = 0.0
    zero: float = _USUAL_ZERO_HZ


def _between(first: Pose, second: Pose, share: float) -> Pose:
    return Pose(*(one + (getattr(second, name) - one) * share for name, one in vars(first).items()))


def _rank(segment: Segment) -> int:
    return 0 if isinstance(segment.phoneme, Vowel) else _RANKS.get(segment.phoneme.manner, _CLOSED_RANK)


def _target(vowel: Vowel, at_end: bool) -> Pose:
    hz = (vowel.end_f1, vowel.end_f2, vowel.end_f3) if at_end else (vowel.f1, vowel.f2, vowel.f3)
    return Pose(*hz, *vowel.widths_and_levels)


def _pulled(own: Consonant, other: Pose, shares: tuple[float, float, float]) -> Pose:
    loci, goals = (own.f1, own.f2, own.f3), (other.f1, other.f2, other.f3)
    hz = (locus + (goal - locus) * k for locus, goal, k in zip(loci, goals, shares, strict=True))
    return Pose(*hz, *own.widths_and_levels, *((1.0, own.zero) if own.zero else ()))


def _held(own: Consonant, other: Pose) -> Pose:
    if own.manner == "approximant":
        return _pulled(own, other, (own.k1 * _HELD_SHARE, own.k2 * _HELD_SHARE, own.k3 * _HELD_SHARE))
    return _pulled(own, other, (own.k1 if own.manner == "aspirate" else 0.0, own.k2, own.k3))


def _edge(own: Consonant, other: Pose) -> Pose:
    met = _pulled(own, other, (own.k1, own.k2, own.k3))
    coloured = _between(other, met, _COLOURING.get(own.manner, 0.0))
    return replace(coloured, f1=met.f1, f2=met.f2, f3=met.f3, zero=met.zero)


def neighbour(segments: list[Segment], index: int, step: int) -> Pose:
    """The more open sound that colours one side of a consonant: the next one, or else its own syllable's."""
    own = segments[index]
    is_next = 0 <= index + step < len(segments) and _rank(segments[index + step]) < _rank(own)
    if not is_next or (isinstance(own.phoneme, Consonant) and own.phoneme.manner == "aspirate"):
        step = -1 if own.phoneme.name.startswith("-") else 1
    index += step
    while _rank(segments[index]) >= min(_rank(own), _CLOSED_RANK):
        index += step
    found = segments[index].phoneme
    if isinstance(found, Vowel):
        return _target(found, at_end=step < 0)
    return _held(found, neighbour(segments, index, step))


def _core(segments: list[Segment], index: int, step: int) -> Pose:
    phoneme = segments[index].phoneme
    if isinstance(phoneme, Vowel):
        return _target(phoneme, at_end=step > 0)
    return _held(phoneme, neighbour(segments, index, step))


def _reach(own: Segment, other: Segment | None) -> float:
    """How far into a segment the movement at one of its boundaries goes."""
    if other is None:
        return 0.0
    if isinstance(other.phoneme, Consonant) and _rank(other) > _rank(own):
        return other.phoneme.move_ms / 1000
    if isinstance(own.phoneme, Vowel):
        return _VOWEL_TO_VOWEL_S
    return (
        own.phoneme.snap_ms / 1000 if _rank(own) > _rank(other) or _rank(own) < _CLOSED_RANK else _CLUSTER_S
    )


def _boundary(before: Segment, after: Segment) -> float:
    """The formants set out at a stop's release, under its aspiration. An affricate holds them longer."""
    is_stop = isinstance(before.phoneme, Consonant) and before.phoneme.manner == "stop"
    return before.release if is_stop and _rank(after) < _CLOSED_RANK else before.end


def formant_path(segments: list[Segment]) -> list[tuple[float, Pose]]:
    path: list[tuple[float, Pose]] = []
    for index, own in enumerate(segments):
        before = segments[index - 1] if index else None
        after = segments[index + 1] if index + 1 < len(segments) else None
        start, end = (
            _boundary(before, own) if before else own.start,
            _boundary(own, after) if after else own.end,
        )
        entry, leaving = _core(segments, index, -1), _core(segments, index, 1)
        inward, outward, turn = _reach(own, before), _reach(own, after), 0.0
        if isinstance(own.phoneme, Vowel):
            turn, outward = own.phoneme.turn_ms / 1000, outward or _FINAL_S
        fit = min(0.95 * (end - start) / max(inward + turn + outward, 1e-9), 1.0)
        inward, turn, outward = inward * fit, turn * fit, outward * fit
        if before and isinstance(before.phoneme, Consonant) and _rank(before) > _rank(own):
            edge = _edge(before.phoneme, entry)
            path += [(start, edge), (start + 0.4 * inward, _between(edge, entry, 0.62))]
        path.append((start + inward, entry))
        if turn:
            path.append((end - outward - turn, entry))
        path.append((end - outward, leaving))
        if after and isinstance(after.phoneme, Consonant) and _rank(after) > _rank(own):
            edge = _edge(after.phoneme, leaving)
            path += [(end - 0.4 * outward, _between(edge, leaving, 0.62)), (end, edge)]
    return path


def part_way(vowel: Vowel, share: float) -> dict[str, float]:
    """The controls at a share of the way through a vowel's glide."""
    pose = _between(_target(vowel, at_end=False), _target(vowel, at_end=True), share)
    return dict(zip(CONTROLS, as_controls(pose), strict=True))


def as_controls(pose: Pose) -> tuple[float, ...]:
    """Each formant gets the level that it would have in a real tract (Fant, 1960), plus its own offset."""
    f2 = max(pose.f2, pose.f1 + 150)
    f3 = max(pose.f3, f2 + 200)
    poles = (
        (pose.f1, pose.b1),
        (f2, pose.b2),
        (f3, pose.b3),
        (max(_FOURTH_HZ, f3 + 450), 220),
        (_FIFTH_HZ, 300),
    )

    def level(hz: float) -> float:
        loss = math.prod((1 - (hz / pole) ** 2) ** 2 + (hz * width / pole**2) ** 2 for pole, width in poles)
        higher_poles = 0.433 * (hz / 500) ** 2 + 0.00071 * (hz / 500) ** 4
        return higher_poles - 10 * math.log10(loss * (hz * hz + 150**2))

    first, offsets = level(pose.f1), (pose.l2, pose.l3, pose.l4)
    levels = (level(hz) - first + offset for (hz, _), offset in zip(poles[1:], offsets, strict=False))
    return *(hz for hz, _ in poles[:4]), pose.b1, pose.b2, pose.b3, *levels, pose.nasality, pose.zero
