"""Works out voicing, aspiration and friction through a run of phonemes, as times and amplitudes."""

from instrument.words.diction.formant_paths import neighbour
from instrument.words.diction.phonemes import Consonant, Vowel, amplitude
from instrument.words.diction.segments import Segment

Track = list[tuple[float, float]]

HISS_CONTROLS = (*(f"hiss{n}{end}" for n in (1, 2, 3) for end in ("", "_width", "_level")), "hiss_floor")

_FADES_S = {"stop": 0.012, "affricate": 0.014, "fricative": 0.028, "nasal": 0.012, "tap": 0.008}
_USUAL_FADE_S, _FIRST_FADE_S, _LAST_FADE_S = 0.035, 0.004, 0.03
_UNSTRESSED = 0.8
_UNRELEASED = 0.6  # a burst into another consonant is weaker
_NEUTRAL_F2_HZ = 1_500.0


def _fade(segment: Segment) -> float:
    is_vowel = isinstance(segment.phoneme, Vowel)
    return _USUAL_FADE_S if is_vowel else _FADES_S.get(getattr(segment.phoneme, "manner", ""), _USUAL_FADE_S)


def voicing(segments: list[Segment]) -> Track:
    track = [(segments[0].start, 0.0)]
    for index, own in enumerate(segments):
        phoneme, half = own.phoneme, (own.end - own.start) / 2
        level = 10 ** (phoneme.voicing / 20) if isinstance(phoneme, Vowel) else amplitude(phoneme.voicing)
        level *= 1.0 if own.is_stressed else _UNSTRESSED
        inward = min(_fade(own), _fade(segments[index - 1])) / 2 if index else _FIRST_FADE_S
        is_last = index + 1 == len(segments)
        outward = _LAST_FADE_S if is_last else min(_fade(own), _fade(segments[index + 1])) / 2
        is_closed = isinstance(phoneme, Consonant) and phoneme.is_closed
        # Behind a closure the pressure builds, and the voice dies down.
        track += [
            (own.start + min(inward, half), level),
            (own.end - min(outward, half), level * (0.6 if is_closed else 1)),
        ]
    return [*track, (segments[-1].end, 0.0)]


def aspiration(segments: list[Segment]) -> Track:
    track = [(segments[0].start, 0.0)]
    for index, (phoneme, start, end, release, _) in enumerate(segments):
        if isinstance(phoneme, Vowel) or not (level := amplitude(phoneme.aspiration)):
            continue
        start = release if phoneme.is_closed else start
        # An /h/ that began as suddenly as a stop's aspiration would be taken for a /p/.
        rise = [(0.05, 0.4), (0.3, 1.0)] if phoneme.is_closed else [(0.04, 0.08), (0.3, 0.4), (0.65, 1.0)]
        is_last, length = index + 1 == len(segments), end - start
        track += [(start, 0.0), *((start + at * length, part * level) for at, part in rise)]
        track += [(end, 0.0)] if is_last else [(end - 0.05 * length, level), (end + 0.015, 0.0)]
    return track


def friction(segments: list[Segment]) -> tuple[Track, list[tuple[float, tuple[float, ...]]]]:
    """Its amplitude, and the times at which it takes a new spectrum."""
    track = [(segments[0].start, 0.0)]
    spectra: list[tuple[float, tuple[float, ...]]] = []
    for index, (own, start, end, release, _) in enumerate(segments):
        if isinstance(own, Vowel) or not (level := amplitude(own.friction)):
            continue
        after = segments[index + 1].phoneme if index + 1 < len(segments) else None
        if own.is_closed:
            start, end = release, release + (end - release) * min(own.burst_ms / own.vot_ms, 1.0)
        if own.manner == "stop":
            level *= _UNRELEASED if isinstance(after, Consonant) and after.manner in _FADES_S else 1.0
            shape = [(0.04, 1.0), (0.45, 0.55)]
        elif own.manner == "affricate":
            shape = [(0.03, 0.8), (0.3, 1.0), (0.75, 0.8)]
        else:
            shape = [(0.04, 0.3), (0.35, 1.0), (0.8 if after else 0.55, 1.0)]
        track += [
            (start, 0.0),
            *((start + at * (end - start), level * part) for at, part in shape),
            (end, 0.0),
        ]
        shift = own.follow * (neighbour(segments, index, 1).f2 - _NEUTRAL_F2_HZ)
        first, second = (
            (max(own.hiss1 + shift, 300), own.width1, 0.0),
            (own.hiss2 + shift / 2, own.width2, own.share2),
        )
        spectra.append((start, (*first, *second, own.hiss3, own.width3, own.share3, own.floor)))
    return track, spectra
