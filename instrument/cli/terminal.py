"""What the commands print. Results go to standard output; mistakes and progress go to standard error."""

import errno
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TextIO

import typer

from userfiles.text import plain

_READER_GONE = errno.EIO, errno.EPIPE, errno.EINVAL  # the last is a closed pipe on Windows


def say(line: str) -> None:
    _print(line, sys.stdout)


def warn(line: str) -> None:
    _print(line, sys.stderr)


def _print(line: str, stream: TextIO) -> None:
    """Work goes on when the terminal has closed, or the program that read the pipe has ended."""
    try:
        typer.echo(plain(line), err=stream is sys.stderr)
    except OSError as error:
        if error.errno not in _READER_GONE:
            raise
        with Path(os.devnull).open("w") as nowhere:  # or Python would fail to flush it on exit
            os.dup2(nowhere.fileno(), stream.fileno())


def say_table(heading: str, rows: list[tuple[str, str]]) -> None:
    say(heading)
    width = max((len(name) for name, _ in rows), default=0)
    for name, about in rows:
        say(f"  {name:{width}}  {about}".rstrip())
    say("")


@contextmanager
def progress_bar(label: str, total: float | None = 1.0) -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share that is done. Drawn only on a terminal."""
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    with Progress(
        *columns, TimeElapsedColumn(), console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task(plain(label), total=total)
        yield lambda done: bar.update(task, completed=done)


def compile_engine(with_window: bool = False, needed_by: Iterable[Callable[[], object]] = ()) -> None:
    """Compile the engine now, with a progress bar, unless that has been done. Bad input is refused first."""
    from instrument.voice.machine.compiling import is_compiled, run_without_engine

    if is_compiled():
        return
    for work in needed_by:
        run_without_engine(work)
    from instrument.voice.first_start import compile_voice

    warn("Compiling the voice for this computer. This happens once, and takes about 20 seconds.")
    with ExitStack() as stack:
        bars = [stack.enter_context(progress_bar("Compiling"))]
        if with_window:
            from instrument.stage.window.splash import splash

            bars.append(stack.enter_context(splash()))

        def show(share: float) -> None:
            for bar in bars:
                bar(share)

        compile_voice(show)
