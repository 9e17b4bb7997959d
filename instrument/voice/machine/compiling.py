"""Compiles the DSP with numba, and keeps the result in a cache folder."""

import functools
import hashlib
import os
import platform
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, cast

import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])

# No reference counts, so nothing can allocate; no exceptions; and NaN keeps its meaning.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "fastmath": {"contract", "arcp", "nsz"}}
_STAMP = "compiled"

KERNELS: list[Any] = []
_is_without_engine = ContextVar("is_without_engine", default=False)


def kernel(function: Function) -> Function:
    """Marks a function that only compiled code calls."""
    import numba

    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    KERNELS.append(numba.njit(**options)(function))
    return cast(Function, KERNELS[-1])


class Entry(NamedTuple):
    """A compiled C function that Python or an audio stream can call."""

    address: int
    owner: Any
    """Kept, because the machine code lives as long as this does."""


class _EngineNeeded(BaseException):
    pass


def run_without_engine(work: Callable[[], object]) -> None:
    """Runs `work` as far as it goes with no engine, so that a mistake in a file need not wait for one."""
    token = _is_without_engine.set(True)
    try:
        with suppress(_EngineNeeded):
            work()
    finally:
        _is_without_engine.reset(token)


def compile_entry(function: Callable[..., Any], signature: Any) -> Entry:
    """A C function, compiled now or loaded from the cache."""
    if _is_without_engine.get():
        raise _EngineNeeded
    import numba

    config: Any = numba.config
    folder, theirs = _cache_folder(), config.CACHE_DIR
    config.CACHE_DIR = str(folder)
    try:
        if entry := _load_quickly(function, signature):
            return entry
        try:
            return _compile_quickly(function, signature)
        except Exception:
            # A torn cache file, or a numba that has changed within, costs time and not the performance.
            for stale in folder.glob("*/*.nb?"):
                stale.unlink(missing_ok=True)
            return _compile(function, signature, cache=True)
    except Exception:
        return _compile(function, signature, cache=False)  # the disk may be full. A real fault raises again
    finally:
        config.CACHE_DIR = theirs


def _compile(function: Callable[..., Any], signature: Any, cache: bool) -> Entry:
    import numba

    compiled: Any = numba.cfunc(signature, cache=cache, **_OPTIONS)(function)
    return Entry(compiled.address, compiled)


def _compile_quickly(function: Callable[..., Any], signature: Any) -> Entry:
    from instrument.voice.machine.pipeline import short_cuts

    with short_cuts(KERNELS):
        return _compile(function, signature, cache=True)


def _load_quickly(function: Callable[..., Any], signature: Any) -> Entry | None:
    """Before numba reads its cache, it readies its whole compiler and SciPy: a third of Handsong's start.

    This way round is not public, so None leaves it to the usual way.
    """
    try:
        from numba.core import caching, registry, runtime

        context = registry.cpu_target.target_context
        runtime.rtsys.initialize(context)
        found = cast(Any, caching).FunctionCache(function)._load_overload(signature, context)
        return Entry(found.library.get_pointer_to_function(found.fndesc.llvm_cfunc_wrapper_name), found)
    except Exception:
        return None


def is_compiled() -> bool:
    return (_cache_folder() / _STAMP).exists()


def mark_compiled() -> None:
    try:
        (_cache_folder() / _STAMP).touch()
    except OSError:
        return


@functools.cache
def _cache_folder() -> Path:
    """Named after every DSP source, because numba notices a change only in the entry's own file."""
    here = Path(__file__).parents[1]
    digest = hashlib.sha256(f"{here}{sys.version}{platform.machine()}{metadata.version('numba')}".encode())
    for source in sorted(here.rglob("*.py")):
        digest.update(source.read_bytes())
    name = digest.hexdigest()[:16]
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    folder = (Path(chosen) if chosen else platformdirs.user_cache_path("handsong")) / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(tempfile.mkdtemp(prefix="handsong-"))
    return folder
