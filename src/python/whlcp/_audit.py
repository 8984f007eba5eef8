"""The audit of the paper's Algorithm 1, or of a method file."""
import ctypes
import json
import os
from dataclasses import dataclass, field
from typing import Any, Mapping

import numpy as np
import numpy.typing as npt

from . import _arrays, _html, _method, _mpfr
from ._arrays import Array
from ._library import Callback, Handle, Path, call, encode, get, text
from ._method import Method
from ._model import Model, problem_of
from ._numbers import Number, Reader, Real, Reals, is_mpmath
from ._problem import Problem

_VERDICTS = ("held", "violated", "undecided", "not_applicable")
_JUDGE, _COMPARE = range(2)

# A file, or the arrays (x, s) with a row per iterate, or (iterations, x, s).
Given = Path | tuple[Array, ...] | None


@dataclass(frozen=True)
class Check:
    """How often one claim had each verdict."""

    held: int
    violated: int
    undecided: int
    not_applicable: int
    worst_ratio: Real | None
    first_violation: int | None


@dataclass(frozen=True, eq=False)
class Iterates:
    """A row for each iterate, from the start on. NaN stands for a value that there is not."""

    iteration: npt.NDArray[np.int64]
    x: Reals
    s: Reals
    t: Reals
    gap: Reals
    delta: Reals
    # By claim, for the iteration that led there: measured side over bound, and the verdict's name.
    margins: dict[str, Reals] = field(repr=False)
    verdicts: dict[str, npt.NDArray[np.str_]] = field(repr=False)

    def _repr_html_(self) -> str:
        return _html.table("iterates", **{name: list(getattr(self, name))
                                          for name in ("iteration", "t", "gap", "delta")})


@dataclass(frozen=True, eq=False)
class Audit:
    """How a run ended, and its verdicts by claim, such as checks["lemma-3.12"]."""

    status: str
    iterations: int
    gap: Real
    x: Reals
    s: Reals
    y: Reals
    theorem_applied: bool  # whether its hypotheses held
    covers_rounding: bool  # under general: whether it covers these very iterates
    violated: bool
    disagrees: bool  # with the run that `compare` or `against` asked for
    checks: dict[str, Check] = field(repr=False)
    details: dict[str, Any] = field(repr=False)  # the command's JSON, with every digit
    report: str = field(repr=False)  # the command's text
    summary: dict[str, int]  # the checks that had each verdict
    iterates: Iterates | None = field(repr=False)  # with keep_iterates=True
    _handle: Handle | None = field(repr=False)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handle": None}

    @property
    def passes_strict(self) -> bool:
        """What --strict asks: the theorem applied, and no check is violated or undecided."""
        return self.theorem_applied and not self.violated and self.summary["undecided"] == 0

    def html(self, path: Path | None = None) -> str:
        """The page that --report writes. With a path it is also saved."""
        return _html.page(self._handle, path)

    def _repr_html_(self) -> str:
        totals = ", ".join(f"{self.summary[name]} {name.replace('_', ' ')}" for name in _VERDICTS)
        return _html.table(
            f"{self.status} after {self.iterations} iterations; checks: {totals}",
            claim=list(self.checks),
            **{name: [getattr(check, name) for check in self.checks.values()]
               for name in (*_VERDICTS, "worst_ratio", "first_violation")})


def _give(handle: Handle, use: int, arrays: tuple[Array, ...], n: int) -> None:
    if len(arrays) not in (2, 3):
        raise ValueError("iterates are a file, (x, s) or (iterations, x, s)")
    count = _arrays.shape("x", arrays[-2])[0]
    for name, array in zip("xs", arrays[-2:]):
        _arrays.check_shape(name, array, (count, n))
    numbers = None if len(arrays) == 2 else _arrays.pointer(np.array(
        [int(k) for k in _arrays.vector("iterations", arrays[0], count)], dtype=np.int64))
    x, s = (_arrays.dense(array) for array in arrays[-2:])
    if x.dtype == s.dtype == object and all(map(is_mpmath, (*x.flat, *s.flat))):
        both: Any = (_mpfr.TYPE, *(_mpfr.Mpfrs.of_mpmath(list(array.flat)) for array in (x, s)))
    else:
        both = _arrays.values_alike(x, s)
    call("audit_set_iterates", handle, use, ctypes.c_long(count), numbers, *both)


def _kept(handle: Handle, reader: Reader, n: int, claims: list[str]) -> Iterates | None:
    count = get("audit_kept", ctypes.c_long, handle)

    def fetch(function: str, name: str, length: int, *more: Any) -> Reals:
        if reader.keeps_to_double:
            doubles = np.zeros(length)
            call(function, handle, encode(name), _arrays.DOUBLE, _arrays.pointer(doubles), *more)
            return doubles
        numbers = _mpfr.Mpfrs(length, reader.bits)
        call(function, handle, encode(name), _mpfr.TYPE, numbers, *more)
        return reader.array(numbers.texts())

    if count == 0:
        return None
    x, s = (fetch("audit_get_kept", name, count * n).reshape(count, n) for name in "xs")
    iteration, t, gap, delta = (fetch("audit_get_kept", name, count)
                                for name in ("iteration", "t", "gap", "delta"))
    codes = {claim: np.zeros(count, np.intc) for claim in claims}
    margins = {claim: fetch("audit_get_margins", claim, count, _arrays.pointer(codes[claim]))
               for claim in claims}
    return Iterates(iteration.astype(np.int64), x, s, t, gap, delta, margins,
                    {claim: np.array(_VERDICTS)[codes[claim]] for claim in claims})


def audit(problem: Problem | Model, *, method: Method | Path | None = None,
          set: Mapping[str, Number] | None = None, iterates: Given = None, against: Given = None,
          parts: bool = False, mpmath: bool = False, callback: Callback | None = None,
          **settings: Number | Path | None) -> Audit:
    """Audits a problem. The settings are the options of `whlcp audit`, as in variant="repaired",
    theta=0.2, max_iter=50, rigorous=True; compare=True cross-validates, and keep_iterates=True
    fills in `iterates`. With mpmath=True the numbers are mpmath's, with all their digits."""
    problem = problem_of(problem)
    handle = Handle("audit", "new", problem._handle)
    if method is not None:
        handle.borrow("set_method", _method.handle_of(method))
    handle.configure(set or {}, "set_param")
    handle.configure(settings)
    for name, use, given in ("iterates", _JUDGE, iterates), ("against", _COMPARE, against):
        if isinstance(given, (str, os.PathLike)):
            handle.configure({name: given})
        elif given is not None:
            _give(handle, use, tuple(given), problem.n)
    handle.run(callback)
    details = json.loads(text("audit_json", handle))
    reader = Reader(details["bits"], mpmath)
    checks = {name: Check(found["held"], found["violated"], found["undecided"],
                          found["not_applicable"],
                          found["worst_ratio"] and reader.number(found["worst_ratio"]),
                          found["first_violation"])
              for name, found in details["checks"].items()}
    x, s, y = (reader.array(details.get(name) or []) for name in "xsy")
    applied, covers, violated, disagrees = (
        bool(get(f"audit_{name}", ctypes.c_int, handle))
        for name in ("theorem_applied", "covers_rounding", "violated", "disagrees"))
    return Audit(details["status"], details["iterations"], reader.number(details["gap"]),
                 x, s, y, applied, covers, violated, disagrees, checks, details,
                 text("audit_text", handle, int(parts)),
                 {name: details["summary"][name] for name in _VERDICTS},
                 _kept(handle, reader, problem.n, list(checks)), handle)
