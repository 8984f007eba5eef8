"""A problem, held exactly by the library."""
import ctypes
import math

from . import _arrays
from ._arrays import Array
from ._library import Handle, Path, call, encode, get

_PARTS = {"Q": 0, "R": 1, "C": 2, "b": 3, "w": 4, "x0": 5, "s0": 6, "lower": 7, "upper": 8}


class Problem:
    """Qx + Rs + Cy = b, xs = w, x, s >= 0. Each entry means exactly what it holds."""

    def __init__(self, Q: Array, R: Array, b: Array, w: Array = None, *, C: Array = None,
                 x0: Array = None, s0: Array = None) -> None:
        n = _arrays.shape("Q", Q)[1]
        m = 0 if C is None else _arrays.shape("C", C)[1]
        self._handle = Handle("problem", "new", n, m)
        self._set_matrix("Q", Q, n)
        self._set_matrix("R", R, n)
        if C is not None:
            self._set_matrix("C", C, m)
        self._set_vector("b", b, n + m)
        self._set_optional(w=w, x0=x0, s0=s0)

    @classmethod
    def lcp(cls, M: Array, q: Array, w: Array = None, *, x0: Array = None,
            s0: Array = None, lower: Array = None, upper: Array = None) -> "Problem":
        """The problem s = Mx + q, xs = w. With bounds on x, which default to 0 and infinity,
        s_i > 0 needs x_i = lower_i and s_i < 0 needs x_i = upper_i."""
        n = _arrays.shape("M", M)[1]
        _arrays.check_shape("M", M, (n, n))
        problem = cls._from(Handle("problem", "new", n, 0))
        problem._set_matrix("Q", M, n)
        call("problem_set_lcp", problem._handle, *_arrays.values(_arrays.vector("q", q, n)))
        problem._set_optional(w=w, x0=x0, s0=s0)
        for name, array, absent in ("lower", lower, -math.inf), ("upper", upper, math.inf):
            if array is not None:
                problem._set_vector(name, _arrays.bounds(name, array, n, absent), n)
        return problem

    @classmethod
    def read(cls, path: Path | None = None, **arrays: Path) -> "Problem":
        """From a file of any format that the command reads, or from one for each array, as in
        M="M.csv", q="q.csv"."""
        if (path is None) != bool(arrays):
            raise TypeError("give either one path, or a path for each array")
        lists = ((ctypes.c_char_p * len(arrays))(*map(encode, texts))
                 for texts in (arrays.keys(), arrays.values()))
        handle = (Handle("problem", "read_files", len(arrays), *lists) if path is None
                  else Handle("problem", "read", encode(path)))
        handle.warn_of_notes()
        return cls._from(handle)

    @classmethod
    def generate(cls, spec: str) -> "Problem":
        """A built-in problem, such as "problem1:n=60,seed=1"."""
        return cls._from(Handle("problem", "generate", encode(spec)))

    def write(self, path: Path) -> None:
        """As native JSON, or as a MATLAB file if the path ends in .mat."""
        call("problem_write", self._handle, encode(path))

    @property
    def n(self) -> int:
        """The length of x and of s."""
        return int(get("problem_size", ctypes.c_int, self._handle))

    @property
    def m(self) -> int:
        """The length of y."""
        return int(get("problem_free_variables", ctypes.c_int, self._handle))

    def __repr__(self) -> str:
        return f"<whlcp.Problem n={self.n} m={self.m}>"

    @classmethod
    def _from(cls, handle: Handle) -> "Problem":
        problem = cls.__new__(cls)
        problem._handle = handle
        return problem

    def _set_matrix(self, name: str, array: Array, columns: int) -> None:
        _arrays.set_matrix(self._handle, _PARTS[name], name, array, (self.n + self.m, columns))

    def _set_vector(self, name: str, array: Array, length: int) -> None:
        _arrays.set_vector(self._handle, _PARTS[name], name, array, length)

    def _set_optional(self, **vectors: Array) -> None:
        for name, array in vectors.items():
            if array is not None:
                self._set_vector(name, array, self.n)
        call("problem_complete_start", self._handle)
