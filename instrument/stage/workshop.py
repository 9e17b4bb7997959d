"""Changing the instrument while it plays: by saving its files, or by Learn."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path, PurePath
from queue import SimpleQueue
from typing import Self

from instrument.patch.patch import Patch, load_patch
from instrument.patch.setup import DEFAULT_RATE, Setup
from instrument.stage.notices import Notices
from instrument.stage.picker import Picker
from instrument.stage.watcher import Watcher
from mappings.learning import Lesson
from mappings.reading.layers import MAPPINGS
from mappings.routes.mapping import Mapping
from userfiles.errors import InputError
from userfiles.files import Files


class Workshop:
    """Files are read on the watcher's thread, so that no gesture waits for them."""

    def __init__(
        self,
        patch: Patch,
        setup: Setup,
        notices: Notices,
        rate: Callable[[], int] = lambda: DEFAULT_RATE,
        lyrics_file: Path | None = None,
    ) -> None:
        """`lyrics_file` is where the words of `setup` came from."""
        self._rate, self._lyrics_file = rate, lyrics_file
        self._patch, self._setup, self._notices = patch, setup, notices
        file = self.mapping.file
        ships = file.path is None or file.path.parent == MAPPINGS.folder
        self._reference: str | Path = PurePath(file.name).stem if ships else Path(file.name)
        self._ready: SimpleQueue[Patch] = SimpleQueue()
        self.picker = Picker(lambda dimension: Lesson(self.mapping, dimension))
        self.faults: tuple[str, ...] = ()
        """What is wrong with the files as saved, for as long as it is."""

    def __enter__(self) -> Self:
        self._watcher = Watcher(self._on_save)
        self._watch(self._patch.files.paths)
        self._tell_of(self._patch)
        return self

    def __exit__(self, *_error: object) -> None:
        self._watcher.close()

    @property
    def mapping(self) -> Mapping:
        assert self._patch.mapping
        return self._patch.mapping

    @property
    def title(self) -> str:
        return PurePath(self.mapping.file.name).stem

    def take_patch(self) -> Patch | None:
        """The instrument as it was last saved, if that is news."""
        if lesson := self.picker.take_learnt():
            self._write(lesson)
        if self._ready.empty():
            return None
        self._patch = self._ready.get()
        return self._patch

    def _write(self, lesson: Lesson) -> None:
        path = lesson.write(Files().open(MAPPINGS, self._reference), Path())
        if isinstance(self._reference, str):
            self._reference = path
            self._reload()
        self._notices.post(f"Wrote '{lesson.dimension}: {lesson.source()}' into {path.name}.")

    def _watch(self, paths: Iterable[Path]) -> None:
        self._watcher.watch([*paths, self._lyrics_file] if self._lyrics_file else paths)

    def _tell_of(self, patch: Patch) -> None:
        for notice in patch.lyrics.notices:
            self._notices.post(notice)

    def _with_saved_lyrics(self) -> Setup:
        if self._lyrics_file and self._lyrics_file.is_file():
            from instrument.words.text import lyrics_text  # late: most instruments need no dictionary

            self._setup = replace(self._setup, lyrics=lyrics_text(str(self._lyrics_file)))
        return self._setup

    def _on_save(self) -> None:
        with self._notices.guard("Reloading"):
            self._reload()

    def _reload(self) -> None:
        files = Files()
        try:
            patch = load_patch(self._reference, self._with_saved_lyrics(), files)
        except InputError as error:
            self.faults = (f"{error} The old mapping plays on.",)
            self._notices.say(self.faults[0])
            self._watch({*files.paths, *self._patch.files.paths})
            return
        for source in patch.sources.values():
            source.table(self._rate())  # resampled here, and kept
        self.faults = ()
        self._watch(files.paths)
        self._tell_of(patch)
        self._ready.put(patch)
        self._notices.say(f"Reloaded {self._reference}.")
