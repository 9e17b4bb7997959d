"""Saves the voice editor's drafts as voice files."""

import itertools
import os
import re
from functools import partial
from pathlib import Path

from instrument.patch.voice_keys import VoiceKeys
from instrument.patch.voice_writing import difference, voice_text
from instrument.patch.voices import MOST_EXTENDS, VOICES
from instrument.stage import commands
from instrument.stage.loading.file_opener import KindOf
from instrument.stage.loading.worker import Worker
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from instrument.stage.voice_editing.draft import Draft
from userfiles.editing import save_text
from userfiles.errors import InputError
from userfiles.folders import config_folder
from userfiles.saving import unused

_LONGEST_NAME = 60
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.I)
_HEADING = "# Made in Handsong's voice editor. Play it with --voice, or choose it in the menu."


def voice_file_name(typed: str) -> str:
    """Raises InputError for a name that some system could not give a file."""
    name = re.sub(r"\.ya?ml$", "", typed.strip(), flags=re.I).strip()
    if not re.fullmatch(r"\w[^\x00-\x1f/\\:*?\"<>|]*", name) or len(name) > _LONGEST_NAME:
        raise InputError(f'Type a name of up to {_LONGEST_NAME} letters, with none of / \\ : * ? " < > |.')
    if VOICES.ships(name) or _WINDOWS_DEVICE.match(name):
        raise InputError(f"The name '{name}' is reserved. Type another, such as my-{name}.")
    return name + VOICES.suffix


class VoiceWriter:
    """Writes into the current folder, on the loader's worker, and replaces a file only when it is told to."""

    def __init__(self, session: Session, worker: Worker, notices: Notices, kind_of: KindOf) -> None:
        self._session, self._worker, self._notices, self._kind_of = session, worker, notices, kind_of
        session.subscribe(self._on_command)

    def keep_unsaved(self) -> None:
        """Call it as the program ends, when there is nobody left to ask for a name."""
        for draft in self._session.unsaved_voices():
            with self._notices.guard("Keeping an edited voice"):
                name = f"{draft.voice.name}-unsaved{VOICES.suffix}"
                try:
                    _write(draft, path := unused(Path(name)))
                except InputError:
                    _write(draft, path := unused(config_folder() / name))
                self._notices.say(
                    f"Your changes to {draft.voice.name} were not saved, so they are in {path}."
                )

    def _on_command(self, command: commands.Command) -> None:
        if isinstance(command, commands.SaveVoice) and (current := self._session.edited_voice()):
            self._worker.run(partial(self._save, command, *current))

    def _save(self, request: commands.SaveVoice, reference: str, draft: Draft) -> None:
        path = Path(voice_file_name(request.name)).absolute()
        if os.path.lexists(path):
            if (kind := self._kind_of(path)) != "voice":
                raise InputError(f"{path.name} is a {kind}, so it is left as it is. Save under another name.")
            if not request.may_replace:
                self._session.send(commands.VoiceNameTaken(path.name))
                return
        _write(draft, path)
        self._session.send(commands.Choose({"voice": str(path)}, saved_draft=reference))
        self._notices.post(f"Saved {path}.")


def _write(draft: Draft, path: Path) -> None:
    """A file cannot extend itself. One that the draft is made from takes the changes and keeps its base."""
    chain, target = draft.voice.chain, path.resolve()
    replaced = [at for at, link in enumerate(chain) if _is_file(link.file.path, target)]
    first = replaced[0] + 1 if replaced else int(len(chain) > MOST_EXTENDS)
    heading, written = [_HEADING], difference(chain[first].keys if chain[first:] else VoiceKeys(), draft.keys)
    if replaced:  # its first lines may say where its figures come from
        lines = chain[replaced[0]].file.text.splitlines()
        heading = [*itertools.takewhile(lambda line: line.startswith("#"), lines)] or heading
    if chain[first:]:
        base = chain[first].file.path or Path(chain[first].file.name)
        about = written.pop("about", f"An edited {base.stem}")
        written = {"extends": _reference(base, path.absolute().parent), "about": about} | written
    save_text(path, "\n".join((*heading, voice_text(written))))


def _is_file(path: Path | None, target: Path) -> bool:
    try:
        return path is not None and path.samefile(target)
    except OSError:
        return path is not None and path.resolve() == target


def _reference(base: Path, folder: Path) -> str:
    if base.parent == VOICES.folder.absolute():
        return base.stem
    try:
        relative = Path(os.path.relpath(base.parent.resolve() / base.name, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return base.as_posix()
    return f"./{relative}" if VOICES.ships(relative) else relative
