"""The engine's state is one block of memory, which Python sees through numpy and compiled code as records."""

from typing import Any

import numpy as np
from numba import from_dtype, types
from numba.core.datamodel.models import RecordModel
from numba.extending import register_model

from instrument.voice.machine.lanes import WIDTH, intrinsic, lanes_type

State = Any
"""In annotations: a record laid out by `record`."""

TICK = 32
"""Frames from one reading of the quick controls to the next. All sound is made a tick at a time."""
PLAN_TICKS = 4
"""Ticks from one working-out of rules and filter coefficients to the next."""
PLAN_FRAMES = TICK * PLAN_TICKS

LANES = np.dtype([("lanes", "f4", WIDTH)])


def record(**fields: Any) -> np.dtype:
    """A layout in which each field starts on a boundary that vector loads can use."""
    formats = [np.dtype(kind) for kind in fields.values()]
    offsets, end = [], 0
    for kind in formats:
        end += -end % _alignment(kind)
        offsets.append(end)
        end += kind.itemsize
    end += -end % max(_alignment(kind) for kind in formats)
    return np.dtype({"names": list(fields), "formats": formats, "offsets": offsets, "itemsize": end})


def _alignment(kind: np.dtype) -> int:
    if kind.base == LANES:
        return LANES.itemsize
    if kind.base.names:
        return max(_alignment(kind.base[name]) for name in kind.base.names)
    return kind.base.itemsize


def allocate(layout: np.dtype) -> np.ndarray:
    """One zeroed record, every page of it touched so that the callback never faults one in."""
    space = np.empty(layout.itemsize + 64, np.uint8)
    space.fill(0)
    start = -space.ctypes.data % 64
    return space[start : start + layout.itemsize].view(layout)


class _Record(types.Record):
    """numba's own record cannot hold lanes, and is named after every field, which makes symbols huge."""

    def __init__(self, fields: list[Any], size: int) -> None:
        super().__init__(fields, size, aligned=True)
        self.name = f"Record({size}: {' '.join(name for name, _ in fields)})"

    def __repr__(self) -> str:
        return str(self.name)

    @property
    def dtype(self) -> np.dtype:
        return np.dtype((np.void, self.size))


register_model(_Record)(RecordModel)


def compiled_type(kind: np.dtype) -> Any:
    if kind == LANES:
        return lanes_type
    if kind.subdtype:
        return types.NestedArray(compiled_type(kind.base), kind.shape)
    if kind.fields:
        fields = [(name, {"type": compiled_type(at[0]), "offset": at[1]}) for name, at in kind.fields.items()]
        return _Record(fields, kind.itemsize)
    return from_dtype(kind)


def pointer_reader(layout: np.dtype) -> Any:
    """A compiled function from an address to the record that lies there."""
    result = compiled_type(layout)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cast = builder.inttoptr if isinstance(signature.args[0], types.Integer) else builder.bitcast
        return cast(values[0], context.get_value_type(result))

    return intrinsic(lambda typing_context, address: (result(address), emit))


@intrinsic
def acquire(typing_context: Any, counter: Any) -> Any:
    """Reads counter[0], and with it everything that another thread wrote before releasing it."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, values[0]).data
        return builder.load_atomic(data, "acquire", 8)

    return types.int64(counter), emit


@intrinsic
def release(typing_context: Any, counter: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, values[0]).data
        builder.store_atomic(values[1], data, "release", 8)
        return context.get_dummy_value()

    return types.none(counter, types.int64), emit
