"""From sung notes to a voice: the spectrum first, then the texture, then the spectrum again under it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from instrument.patch.voices import Voice
from instrument.studio.analysis.note import RecordedNote
from instrument.studio.learn.life_fit import changed_air, fit_air, fit_shading
from instrument.studio.learn.probe import RATE, VOLUME, Probe, resting_of, rows_of
from instrument.studio.learn.spectrum_fit import SpectrumFit, Target
from instrument.studio.learn.stock import nearest_stock
from instrument.studio.learn.sung import Sung, brightness_db, measure
from instrument.studio.learn.texture import fit_texture, vibrato_of
from instrument.studio.learn.voice_text import Draft
from instrument.voice.traits import AIR_BANDS
from userfiles.units import note_name

_TEXTURE_NOTES, _TEXTURE_S = 2, 1.2
_LIFT_S, _LIFT_DB = 4.0, (-6.0, 15.0)  # long enough for the formants' slow sway to even out
_NO_AIR = dict.fromkeys(AIR_BANDS, -200.0)
_LAST_ROUNDS = 2  # some of the air lies on the formants, and moves as they are fitted
_SOFTER_DB = 14.0  # about as far down as a recording is followed
_SHORTEST_IMITATION_S = 1.0


@dataclass(frozen=True)
class Comparison:
    """One vowel as the person sang it, and as the learnt voice sings it."""

    vowel: str
    real: Sung
    learnt: Sung

    @property
    def spread_db(self) -> float:
        count = min(len(self.real.level_db), len(self.learnt.level_db))
        return self.real.spread_db(self.real.total_db[:count] - self.learnt.total_db[:count])

    def __str__(self) -> str:
        note = self.real.note
        return f"{note.name} at {note_name(self.real.pitch)}, {self.spread_db:.1f} dB from the learnt voice"


@dataclass(frozen=True)
class LearntVoice:
    """The text of a learnt voice's file, and how near it comes to each recording."""

    text: str
    comparisons: list[Comparison]


def learn_voice(
    notes: list[tuple[str, Sung]], tract: str, progress: Callable[[float], None] = lambda _: None
) -> LearntVoice:
    probe, sung = Probe(tract), [each for _, each in notes]
    stock, effort = nearest_stock(probe, notes)
    fit = SpectrumFit(probe, stock, effort, [Target(*note) for note in notes])
    resting = resting_of(stock) | fit.source | vibrato_of(sung)
    draft = Draft(stock, tract, [each.pitch for each in sung], fit.vowels, resting)

    def listen(has_air: bool = False) -> Voice:
        """Tells the fit how the voice so far differs from a dead steady one."""
        draft.vowels = fit.vowels
        draft.resting |= fit.source
        voice = draft.voice()
        fit.traits = voice.traits
        for target in fit.targets:
            _compare_with_steady(fit, target, draft.resting, AIR_BANDS if has_air else ())
        return voice

    listen()
    for done, vowel in enumerate(fit.vowels, 1):
        fit.search(vowel)
        progress(0.55 * done / len(fit.vowels))
    fit.polish()
    progress(0.7)
    voice, few = listen(), notes[:_TEXTURE_NOTES]
    draft.resting |= fit_texture(
        [each for _, each in few],
        lambda values: [_imitation(probe, voice, values, *note, _TEXTURE_S / len(few)) for note in few],
    )
    progress(0.8)
    voice = draft.voice()

    def aired(air: dict[str, float]) -> list[Sung]:
        tried = replace(voice, traits=voice.traits | air)
        return [_imitation(probe, tried, {}, *note, _TEXTURE_S / len(few)) for note in few]

    draft.life = fit_air([each for _, each in few], voice.traits, aired)
    draft.life |= fit_shading(sung, _full_dulling(probe, voice, *notes[0]))
    progress(0.85)
    for _ in range(_LAST_ROUNDS):
        listen(has_air=True)
        fit.polish()
    draft.life |= changed_air(draft.life, fit.air_change_db)
    draft.vowels = fit.vowels
    draft.resting |= fit.source
    return _finish(probe, draft, notes)


def _compare_with_steady(
    fit: SpectrumFit, target: Target, resting: dict[str, float], bands: tuple[str, ...]
) -> None:
    """The same values give the same sound, so one band's air is the difference between two notes."""

    def sing(air: dict[str, float]) -> np.ndarray:
        rows, traits = fit.vowels[target.vowel], fit.traits | _NO_AIR | air
        return fit.probe.sing(rows, traits, resting, target.sung.pitch, round(_LIFT_S * RATE))

    bare, power_of = sing({}), target.sung.power_of
    target.lift_db = np.clip(10 * np.log10(power_of(bare, RATE)) - fit.steady_harmonics(target), *_LIFT_DB)
    if bands:
        target.air = np.array([power_of(sing({band: fit.traits[band]}) - bare, RATE) for band in bands])


def _full_dulling(probe: Probe, voice: Voice, vowel: str, sung: Sung) -> float:
    traits, brightness = voice.traits | {"shading": 1.0}, []
    for volume in (VOLUME, VOLUME * 10 ** (-_SOFTER_DB / 20)):
        values = resting_of(voice) | {"volume": volume}
        level_db = probe.harmonics(rows_of(voice, vowel), traits, values, sung.pitch, len(sung.level_db))
        brightness.append(brightness_db(10 ** (level_db / 10), sung.note.f0_hz))
    return float(brightness[0] - brightness[1]) / _SOFTER_DB


def _finish(probe: Probe, draft: Draft, notes: list[tuple[str, Sung]]) -> LearntVoice:
    voice, comparisons = draft.voice(), []
    for vowel, sung in notes:
        seconds = max(sung.note.seconds, _SHORTEST_IMITATION_S)
        comparisons.append(Comparison(vowel, sung, _imitation(probe, voice, {}, vowel, sung, seconds)))
        measured = f"jitter {sung.jitter:.2%}, shimmer {sung.shimmer:.1%}"
        draft.remarks.setdefault(vowel, []).append(f"{comparisons[-1]}. Period to period: {measured}.")
    pitch = float(np.median(draft.pitches))
    draft.low_level = probe.source(rows_of(voice, notes[0][0]), voice.traits, resting_of(voice), pitch)
    return LearntVoice(draft.text(), comparisons)


def _imitation(
    probe: Probe, voice: Voice, values: dict[str, float], vowel: str, sung: Sung, seconds: float
) -> Sung:
    values = resting_of(voice) | values
    sound = probe.sing(rows_of(voice, vowel), voice.traits, values, sung.pitch, round(seconds * RATE))
    return _measured(sound, sung)


def _measured(sound: np.ndarray, like: Sung) -> Sung:
    steady = 0.04, len(sound) / RATE - 0.04
    return measure(RecordedNote("learnt", sound, RATE, like.note.f0_hz, steady, is_struck=False))
