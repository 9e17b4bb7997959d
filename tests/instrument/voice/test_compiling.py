import ctypes

import pytest
from numba import types

from instrument.voice.machine import compiling, pipeline


@pytest.fixture
def entry(tmp_path, monkeypatch):
    """Compiles a small entry afresh, and gives its kernel and its answer to 4."""
    monkeypatch.setattr(compiling, "_cache_folder", lambda: tmp_path)
    monkeypatch.setattr(compiling, "KERNELS", [])

    def compiled():
        kernel = compiling.kernel(lambda x: 3 * x + 1)
        made = compiling.compile_entry(lambda x: kernel(x), types.int64(types.int64))
        return kernel, ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64)(made.address)(4)

    return compiled


def test_the_short_way_works_with_this_numba(entry):
    kernel, answer = entry()
    assert answer == 13
    assert [type(each.library) for each in kernel.overloads.values()] == [pipeline._Unfinished]


def test_a_numba_that_has_changed_within_compiles_the_usual_way(entry, monkeypatch):
    monkeypatch.setattr(pipeline, "_Unfinished", None)
    assert entry()[1] == 13
