"""Lanes in memory: reading floats as rows, and rows as floats."""

from typing import Any

from llvmlite import ir
from numba import types

from instrument.voice.machine.lanes import FLOATS, WIDTH, WORDS, intrinsic, lanes_type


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


@intrinsic
def lanes_in(typing_context: Any, floats: Any, index: Any) -> Any:
    """WIDTH floats in a row, from anywhere in an array of float32."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first = _first_row(context, builder, signature.args[0], *values)
        return builder.load(builder.bitcast(first, FLOATS.as_pointer()), align=4)

    return lanes_type(floats, types.intp), emit


@intrinsic
def sample_at(typing_context: Any, rows: Any, index: Any) -> Any:
    """One float of an array of lanes, counted straight through."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, values[0]).data
        return builder.load(builder.gep(builder.bitcast(data, ir.FloatType().as_pointer()), [values[1]]))

    return types.float32(rows, types.intp), emit


@intrinsic
def lanes_at(typing_context: Any, address: Any, index: Any) -> Any:
    """WIDTH floats in a row, from an array of float32 that Python owns."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first = builder.gep(builder.inttoptr(values[0], ir.FloatType().as_pointer()), [values[1]])
        return builder.load(builder.bitcast(first, FLOATS.as_pointer()), align=4)

    return lanes_type(types.int64, types.int64), emit
