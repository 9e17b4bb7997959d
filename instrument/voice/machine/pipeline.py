"""Speeds up numba's compiler, by leaving out the steps that a kernel never needs.

Left to itself, numba optimises every function and makes machine code of it, and does so again inside each
of its callers. Here a kernel stays LLVM text until the entry that calls it is compiled. None of this is
numba's public interface, so `compile_entry` does without it if it fails.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import codegen, compiler, typed_passes, untyped_passes
from numba.core.compiler_machinery import PassManager, register_pass
from numba.core.types.functions import BaseFunction


class _Unfinished(codegen.JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


@register_pass(mutates_CFG=True, analysis_only=False)
class _Lowering(typed_passes.NativeLowering):
    _name = "kernel_lowering"

    def run_pass(self, state: Any) -> bool:
        state.library = _Unfinished(state.targetctx.codegen(), state.func_id.func_qualname)
        flags, state.flags = state.flags, state.flags.copy()
        state.flags.no_compile = True
        super().run_pass(state)
        # Callers find it by a built-in function of its own, which nothing calls.
        state.flags, state.cr = flags, state.cr._replace(cfunc=object().__dir__)
        state.targetctx.insert_user_function(state.cr.cfunc, state.cr.fndesc, [state.library])
        return True


class _KernelCompiler(compiler.CompilerBase):
    def define_pipelines(self) -> list[Any]:
        passes = PassManager("kernel")
        for each in (
            untyped_passes.TranslateByteCode,
            untyped_passes.FixupArgs,
            untyped_passes.IRProcessing,
            untyped_passes.InlineClosureLikes,
            untyped_passes.GenericRewrites,
            untyped_passes.ReconstructSSA,
            typed_passes.NopythonTypeInference,
            typed_passes.PreLowerStripPhis,
            typed_passes.IRLegalization,
            _Lowering,
            typed_passes.NoPythonBackend,
        ):
            passes.add_pass(each)
        passes.finalize()
        return [passes]


def _remembering(resolve: Callable[..., Any]) -> Callable[..., Any]:
    """numba tries every overload of `+` anew for each `+` that it meets, several times over."""
    known: dict[Any, Any] = {}

    def remembered(function: Any, context: Any, arguments: Any, named: Any) -> Any:
        key = function, context, tuple(arguments), tuple(dict(named).items())
        if key not in known:
            known[key] = resolve(function, context, arguments, named)
        return known[key]

    return remembered


@contextmanager
def short_cuts(kernels: list[Any]) -> Iterator[None]:
    """While it lasts, these kernels are compiled the short way."""
    function_type: Any = BaseFunction
    resolve = function_type.get_call_type
    try:
        function_type.get_call_type = _remembering(resolve)
        for kernel in kernels:
            kernel._compiler.pipeline_class = _KernelCompiler
        yield
    finally:
        function_type.get_call_type = resolve
        for kernel in kernels:
            kernel._compiler.pipeline_class = compiler.Compiler
