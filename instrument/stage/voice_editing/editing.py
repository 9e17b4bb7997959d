"""Carries out the voice editor's commands for the session."""

from controllers.gestures import DIRECT
from instrument.patch.voice_edits import VOICE_EDITS, edits_text
from instrument.playing.singers import Singers
from instrument.stage import commands
from instrument.stage.performance import Performance
from instrument.stage.voice_editing.audition import Audition
from instrument.stage.voice_editing.draft import SLIDER_DIMENSIONS, Draft, resting_value
from instrument.stage.voice_editing.view import VoiceEditorView
from instrument.voice.vowels import AXES

_PEN_DIMENSIONS = ("effort", "tension")
_LOW_IN_RANGE = 0.3  # on a higher note the harmonics lie too far apart to show the vowels
_FARTHEST_SEMITONES = 24


class VoiceEditing:
    """Keeps a draft for each voice that has been edited. A draft plays on when the editor is closed.

    It has no lock, so only one thread at a time may call it.
    """

    def __init__(self, performance: Performance) -> None:
        self._performance, self._audition = performance, Audition(performance)
        self.drafts: dict[str, Draft] = {}
        """By the name or path that calls for each voice."""
        self._is_open = self._is_comparing = False
        self._reference, self._transposed = "", 0
        self._taken_name: str | None = None
        self._own: dict[str, float] = {}
        """The voice's own values of the dimensions that a mapping may have set over it."""
        self._set_aside: dict[str, float] = {}
        """The player's values of those that the editor has set, to be given back when it closes."""

    def view(self) -> VoiceEditorView | None:
        if not self._is_open:
            return None
        draft, audition = self.drafts[self._reference], self._audition
        return VoiceEditorView(
            draft.voice.name,
            draft.values,
            draft.original,
            bool(draft.written),
            any(each != draft.moved for each in draft.earlier),
            self._is_comparing,
            audition.kind,
            audition.vowel,
            self._pitch,
            self._taken_name,
        )

    @property
    def is_singing_a_draft(self) -> bool:
        return bool(self.drafts and (draft := self.drafts.get(self._singing())) and draft.written)

    @property
    def current(self) -> tuple[str, Draft] | None:
        """The draft that the editor last showed, with its voice's name or path."""
        return (self._reference, draft) if (draft := self.drafts.get(self._reference)) else None

    def on_command(self, command: commands.VoiceEditorCommand) -> None:
        if isinstance(command, commands.EditVoice):
            (self._open if command.is_open else self.close)()
        elif self._is_open:
            self._taken_name = command.name if isinstance(command, commands.VoiceNameTaken) else None
            self._carry_out(command)

    def close(self) -> None:
        if self._is_open:
            self._audition.stop()
            self._is_open = self._is_comparing = False
            movers = self._performance.chain.link(Singers)
            given_back = {
                f"{DIRECT}.{name}": value
                for name, value in self._set_aside.items()
                if movers.mover_of("vowel" if name in AXES else name) is DIRECT
            }
            self._own, self._set_aside, self._taken_name = {}, {}, None
            self._performance.emit(given_back)

    def stop_audition(self, is_panic: bool = False) -> None:
        self._audition.stop(is_panic)

    def advance(self) -> None:
        if self._is_open:
            if self._singing() != self._reference:  # a key or a pedal has called up another voice
                self.update()
            self._audition.advance()

    def update(self) -> None:
        """Makes the sound follow the drafts. Call it whenever they or the patch may have changed."""
        performance, voices = self._performance, self._performance.patch.voices
        for reference, draft in self.drafts.items():
            if voices.get(reference, draft.voice) is not draft.voice:
                self.drafts[reference] = Draft(voices[reference], draft.moved, draft.earlier)
        if self._is_open and (singing := self._singing()) in voices:
            self.drafts.setdefault(singing, Draft(voices[singing]))
            if singing != self._reference:
                self._reference, self._is_comparing = singing, False
                self._audition.move_to(self._pitch)
        muted = self._reference if self._is_comparing else None
        edits = {name: each.written for name, each in self.drafts.items() if each.written and name != muted}
        if (text := edits_text(edits)) != performance.voice_edits.text:
            performance.emit({VOICE_EDITS: text})
        if self._is_open:
            self._send_own_values()

    def _open(self) -> None:
        self._is_open, singing = True, self._singing()
        voices = self._performance.patch.voices
        if [each.name for each in voices.values()].count(voices[singing].name) > 1:
            self._performance.emit({f"{DIRECT}.voice": singing})  # so that it is the one that is heard

    def _carry_out(self, command: commands.VoiceEditorCommand) -> None:
        draft = self.drafts[self._reference]
        match command:
            case commands.ShapeVoice(values, is_new_step):
                self._edit(draft.with_moved({**draft.moved, **values}, is_new_step))
                if f"{self._audition.vowel}1" in values:
                    self._audition.sing_vowel(self._audition.vowel)
            case commands.ResetVoice():
                self._edit(draft.with_moved({}, is_new_step=True))
            case commands.UndoVoiceEdit():
                self._edit(draft.undone())
            case commands.CompareVoice(is_on):
                self._is_comparing = is_on
            case commands.AuditionVoice(None):
                self._audition.stop()
            case commands.AuditionVoice(kind) if kind:
                is_played = "pitch" in self._performance.chain.link(Singers).view().played
                self._keep_players_values(*AXES, *["pitch"] * (not is_played))
                self._own = {}
                self._send_own_values()
                self._audition.start(kind, self._pitch)
            case commands.TransposeAudition(semitones):
                self._transposed += semitones * (abs(self._transposed + semitones) <= _FARTHEST_SEMITONES)
                self._audition.move_to(self._pitch)
            case commands.AuditionVowel(vowel):
                self._keep_players_values(*AXES)
                self._audition.sing_vowel(vowel)
                self._performance.emit({f"{DIRECT}.vowel": vowel})

    def _edit(self, draft: Draft) -> None:
        before, self.drafts[self._reference] = self.drafts[self._reference], draft
        self._is_comparing = False
        self._send_own_values()
        for name in SLIDER_DIMENSIONS:
            if draft.values[name] != before.values[name]:  # the slider has moved it since any key did
                self._set_aside.pop(name, None)

    def _send_own_values(self) -> None:
        """A pen, a key or a preset wins over a voice, and would make its sliders silent."""
        patch, draft = self._performance.patch, self.drafts[self._reference]
        values = draft.original if self._is_comparing else draft.values
        own = {name: resting_value(draft.voice.keys, name) for name in _PEN_DIMENSIONS}
        own |= {name: values[name] for name in SLIDER_DIMENSIONS}
        singers, given = self._performance.chain.link(Singers), patch.written | patch.resting
        changed = [name for name in own if own[name] != self._own.get(name)]
        if overridden := [name for name in changed if name in given or singers.mover_of(name)]:
            self._keep_players_values(*(name for name in overridden if singers.mover_of(name) is not DIRECT))
            self._performance.emit({f"{DIRECT}.{name}": own[name] for name in overridden})
        self._own = own

    def _keep_players_values(self, *names: str) -> None:
        if wanted := [name for name in names if name not in self._set_aside]:
            values = self._performance.driver.engine.scope().values
            self._set_aside |= {name: values[name] for name in wanted}

    @property
    def _pitch(self) -> float:
        low, high = self.drafts[self._reference].voice.range
        return float(round(low + _LOW_IN_RANGE * (high - low)) + self._transposed)

    def _singing(self) -> str:
        """Of two voices with the same name, the player's choice is the likelier."""
        patch, name = self._performance.patch, self._performance.driver.voice_name
        found = [reference for reference, voice in patch.voices.items() if voice.name == name]
        chosen = str(patch.setup.voice or patch.written.get("voice") or patch.first_voice)
        return chosen if chosen in found or not found else found[0]
