"""Lets compiled code read samples and rows of lanes from memory."""

from typing import Any

from llvmlite import ir
from numba import types

from instrument.voice.machine.lanes import WIDTH, WORDS, intrinsic, lanes_type


def _first_row(context: Any, builder: Any, numba_type: Any, rows: Any, index: Any) -> Any:
    return builder.gep(context.make_array(numba_type)(context, builder, rows).data, [index])


@intrinsic
def transpose(typing_context: Any, rows: Any, first: Any, out: Any, out_first: Any) -> Any:
    """Copies WIDTH rows of lanes, turned about their diagonal."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        source = _first_row(context, builder, signature.args[0], *values[:2])
        target = _first_row(context, builder, signature.args[2], *values[2:])
        places = [ir.IntType(32)(index) for index in range(WIDTH)]
        square = [builder.load(builder.gep(source, [place])) for place in places]
        for span in (1, 2, 4):  # swaps the blocks of this size that lie off the diagonal
            upper = [at - span + WIDTH if at & span else at for at in range(WIDTH)]
            lower = [at + WIDTH if at & span else at + span for at in range(WIDTH)]
            square = [
                builder.shuffle_vector(
                    square[at & ~span], square[at | span], ir.Constant(WORDS, lower if at & span else upper)
                )
                for at in range(WIDTH)
            ]
        for row, place in zip(square, places, strict=True):
            builder.store(row, builder.gep(target, [place]))
        return context.get_dummy_value()

    return types.none(rows, types.intp, out, types.intp), emit


def _reader(result: Any, item: Any) -> Any:
    """Makes a function that loads a `result` from an array or an address, at an index counted in `item`s."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        (memory, index), pointer = values, context.get_value_type(item).as_pointer()
        if isinstance(signature.args[0], types.Integer):
            start = builder.inttoptr(memory, pointer)
        else:
            start = builder.bitcast(
                context.make_array(signature.args[0])(context, builder, memory).data, pointer
            )
        first = builder.bitcast(builder.gep(start, [index]), context.get_value_type(result).as_pointer())
        return builder.load(first, align=item.bitwidth // 8)

    return intrinsic(lambda typing_context, memory, index: (result(memory, types.intp), emit))


sample_at = _reader(types.float32, types.float32)
"""One float. An array of lanes is counted straight through."""
short_at = _reader(types.int16, types.int16)
lanes_at = _reader(lanes_type, types.float32)
"""WIDTH floats in a row, from any place among floats."""
