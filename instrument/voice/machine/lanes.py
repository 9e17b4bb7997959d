"""Defines lanes: eight floats that compiled code treats as one number, one for each singer of a section.

Arithmetic on `Lanes` is emitted as vector instructions, so eight singers cost little more than one, and
no loop has to be left to an auto-vectoriser's mood. Plain numbers are spread over all lanes.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import lower_builtin, lower_cast, models, register_model, type_callable

WIDTH = 8
intrinsic: Any = extending.intrinsic  # untyped, as an intrinsic is called without its first parameter
Lanes = Any
"""In annotations: a value of `lanes_type`."""
Running = tuple[Lanes, ...]
"""A filter's state during a tick. As a tuple it stays in registers, so that filters can share a loop."""

FLOATS = ir.VectorType(ir.FloatType(), WIDTH)
WORDS = ir.VectorType(ir.IntType(32), WIDTH)
_FLAGS = ("contract", "nsz")


class LanesType(types.Type):
    bitwidth = 32 * WIDTH

    def __init__(self) -> None:
        super().__init__(name="Lanes")


lanes_type = LanesType()


@register_model(LanesType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, FLOATS)


def _words(value: int) -> Any:
    return ir.Constant(WORDS, [value] * WIDTH)


def _spread(context: Any, builder: Any, value: Any, numba_type: Any) -> Any:
    if numba_type == lanes_type:
        return value
    number = context.cast(builder, value, numba_type, types.float32)
    first = builder.insert_element(ir.Constant(FLOATS, ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, _words(0))


@lower_cast(types.Number, LanesType)
def _cast(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    return _spread(context, builder, value, source)


def _lowering(emit: Callable[..., Any]) -> Callable[..., Any]:
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(values, signature.args, strict=True)
        return emit(builder, *(_spread(context, builder, *pair) for pair in pairs))

    return lower


def _operator(emit: Callable[..., Any], *operators: Any) -> None:
    def typer(left: Any, right: Any) -> Any:
        numbers = all(isinstance(side, types.Number | LanesType) for side in (left, right))
        return lanes_type if numbers and lanes_type in (left, right) else None

    for each in operators:
        type_callable(each)(lambda context: typer)
        for sides in [(LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)]:
            lower_builtin(each, *sides)(_lowering(emit))


_operator(lambda builder, a, b: builder.fadd(a, b, flags=_FLAGS), operator.add, operator.iadd)
_operator(lambda builder, a, b: builder.fsub(a, b, flags=_FLAGS), operator.sub, operator.isub)
_operator(lambda builder, a, b: builder.fmul(a, b, flags=_FLAGS), operator.mul, operator.imul)
_operator(lambda builder, a, b: builder.fdiv(a, b, flags=_FLAGS), operator.truediv, operator.itruediv)


def _unary(emit: Callable[..., Any], result: Any = lanes_type) -> Any:
    return intrinsic(lambda context, x: (result(x), _lowering(emit)))


def _binary(emit: Callable[..., Any]) -> Any:
    return intrinsic(lambda context, x, y: (lanes_type(x, y), _lowering(emit)))


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, x: Any) -> Any:
        signature = ir.FunctionType(FLOATS, [FLOATS])
        function = cgutils.get_or_insert_function(builder.module, signature, f"llvm.{name}.v{WIDTH}f32")
        return builder.call(function, [x])

    return emit


def _larger(builder: Any, x: Any, y: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", x, y), x, y)


def _reduction(combine: Callable[..., Any]) -> Any:
    def emit(builder: Any, x: Any) -> Any:
        for half in (4, 2, 1):
            other = ir.Constant(WORDS, [index ^ half for index in range(WIDTH)])
            x = combine(builder, x, builder.shuffle_vector(x, x, other))
        return builder.extract_element(x, ir.IntType(32)(0))

    return _unary(emit, types.float32)


def _fold(builder: Any, x: Any, y: Any) -> Any:
    evens, odds = (ir.Constant(WORDS, list(range(first, 2 * WIDTH, 2))) for first in (0, 1))
    return builder.fadd(builder.shuffle_vector(x, y, evens), builder.shuffle_vector(x, y, odds))


def _later(count: int) -> Any:
    order = ir.Constant(WORDS, list(range(count, count + WIDTH)))
    return _unary(lambda builder, x: builder.shuffle_vector(x, ir.Constant(FLOATS, None), order))


def _whole_power_of_two(builder: Any, x: Any) -> Any:
    exponent = builder.add(builder.fptosi(x, WORDS), _words(127))
    return builder.bitcast(builder.shl(exponent, _words(23)), FLOATS)


def _xorshift(builder: Any, x: Any) -> Any:
    bits = builder.bitcast(x, WORDS)
    for shift, count in [(builder.shl, 13), (builder.lshr, 17), (builder.shl, 5)]:
        bits = builder.xor(bits, shift(bits, _words(count)))
    return builder.bitcast(bits, FLOATS)


spread = _unary(lambda builder, x: x)
floor = _unary(_llvm("floor"))
root = _unary(_llvm("sqrt"))
magnitude = _unary(_llvm("fabs"))
total = _reduction(ir.IRBuilder.fadd)
greatest = _reduction(_larger)
whole_power_of_two = _unary(_whole_power_of_two)
scramble = _unary(_xorshift)
"""The next state of Marsaglia's xorshift generator, which is kept in the floats' bits."""
as_integer = _unary(lambda builder, x: builder.sitofp(builder.bitcast(x, WORDS), FLOATS))
"""The floats' bits, read as signed integers."""
one_later, two_later, four_later = _later(1), _later(2), _later(4)
"""In each lane, the value of the lane so many places after it, or 0."""
fold = _binary(_fold)
"""The sums of neighbouring lanes: four of the first value's, then four of the second's."""
least = _binary(lambda builder, x, y: builder.select(builder.fcmp_ordered("<", x, y), x, y))
most = _binary(_larger)


@intrinsic
def lane(typing_context: Any, x: Any, index: Any) -> Any:
    return types.float32(x, index), lambda context, builder, _, values: builder.extract_element(*values)


@intrinsic
def with_lane(typing_context: Any, x: Any, index: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.insert_element(values[0], values[2], values[1])

    return lanes_type(x, index, types.float32), emit
