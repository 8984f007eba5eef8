"""Linear and convex quadratic programs."""
import ctypes
import math

from . import _arrays
from ._arrays import Array
from ._library import Handle, Path, call, encode, get
from ._problem import Problem

_MATRIX, _HESSIAN, _COST, _CONSTANT = range(4)


class Model:
    """Minimise c0 + c'x + x'Hx/2, with lower <= x <= upper and row_lower <= Ax <= row_upper."""

    def __init__(self, c: Array, A: Array = None, *, row_lower: Array = -math.inf,
                 row_upper: Array = math.inf, lower: Array = 0, upper: Array = math.inf,
                 H: Array = None, c0: Array = 0, maximise: bool = False) -> None:
        """A bound that is None or infinite is absent."""
        columns = _arrays.dense(c).size
        rows = 0 if A is None else _arrays.shape("A", A)[0]
        self._handle = handle = Handle("model", "new", rows, columns)
        for name, part, vector, length in ("c", _COST, c, columns), ("c0", _CONSTANT, c0, 1):
            _arrays.set_vector(handle, part, name, vector, length)
        for name, part, matrix, height in ("A", _MATRIX, A, rows), ("H", _HESSIAN, H, columns):
            if matrix is not None:
                _arrays.set_matrix(handle, part, name, matrix, (height, columns))
        call("model_set_column_bounds", handle, *_arrays.bound_pair("", lower, upper, columns))
        call("model_set_row_bounds", handle,
             *_arrays.bound_pair("row_", row_lower, row_upper, rows))
        get("model_set_maximise", None, handle, int(bool(maximise)))

    @classmethod
    def read(cls, path: Path) -> "Model":
        """From an MPS or QPS file."""
        model = cls.__new__(cls)
        model._handle = Handle("model", "read", encode(path))
        model._handle.warn_of_notes()
        return model

    @property
    def columns(self) -> list[str]:
        """The names of the variables."""
        return self._names("column")

    @property
    def rows(self) -> list[str]:
        return self._names("row")

    def problem(self) -> Problem:
        """The optimality conditions, as a mixed problem."""
        return Problem._from(Handle("problem", "model_problem", self._handle))

    def __repr__(self) -> str:
        return f"<whlcp.Model rows={len(self.rows)} columns={len(self.columns)}>"

    def _names(self, kind: str) -> list[str]:
        return [get(f"model_{kind}_name", ctypes.c_char_p, self._handle, k).decode()
                for k in range(get(f"model_{kind}s", ctypes.c_int, self._handle))]


def problem_of(subject: Problem | Model) -> Problem:
    if not isinstance(subject, (Problem, Model)):
        raise TypeError(f"expected a whlcp.Problem or Model, not {type(subject).__name__}")
    return subject.problem() if isinstance(subject, Model) else subject
