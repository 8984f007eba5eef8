"""The practical solver."""
import json
import warnings
from dataclasses import dataclass, field
from typing import Any, overload

import numpy as np

from . import _arrays, _html
from ._arrays import Array
from ._certificate import Certificate, certificate_of
from ._library import Callback, Handle, Path, call, encode, text
from ._model import Model, problem_of
from ._numbers import Number, Reader, Real, Reals
from ._problem import Problem


@dataclass(frozen=True, eq=False)
class Solution:
    """How a run ended. Unless `status` is "solved", x, s and y are only its best iterate."""

    status: str
    iterations: int
    gap: Real
    x: Reals
    s: Reals
    y: Reals
    certificate: Certificate | None
    details: dict[str, Any] = field(repr=False)  # the command's JSON, with every digit
    report: str = field(repr=False)  # the command's text
    digits_estimated: int | None = None

    def _repr_html_(self) -> str:
        return _html.table(_caption(self), i=range(1, max(len(self.x), len(self.y)) + 1),
                           x=list(self.x), s=list(self.s), y=list(self.y))


@dataclass(frozen=True, eq=False)
class Optimum:
    """How a model's run ended: x and the reduced costs s by column, the dual values y by row."""

    status: str
    iterations: int
    objective: Real | None
    x: Reals
    s: Reals
    y: Reals
    certificate: Certificate | None
    model: Model = field(repr=False)
    details: dict[str, Any] = field(repr=False)  # the command's JSON, with every digit
    report: str = field(repr=False)  # the command's text

    def _repr_html_(self) -> str:
        objective = "" if self.objective is None else f"; objective {self.objective}"
        return (_html.table(_caption(self) + objective, column=self.model.columns, x=list(self.x),
                            reduced_cost=list(self.s))
                + _html.table("", row=self.model.rows, dual_value=list(self.y)))


def _caption(result: Solution | Optimum) -> str:
    proof = f"certified ({result.certificate.kind})" if result.certificate else "not certified"
    return f"{result.status} after {result.iterations} iterations, {proof}"


def _set_start(solver: Handle, problem: Problem, start: Solution | tuple[Array, Array]) -> None:
    guess = (start.x, start.s, start.y) if isinstance(start, Solution) else (*start, 0.0)
    if len(guess) != 3:
        raise ValueError("start must be a Solution or a pair (x, s)")
    call("solver_set_start", solver, *(
        _arrays.pointer(_arrays.vector("start", part, length).astype(np.float64))
        for part, length in zip(guess, (problem.n, problem.n, problem.m))))


@overload
def solve(problem: Problem, **options: Any) -> Solution: ...


@overload
def solve(problem: Model, **options: Any) -> Optimum: ...


def solve(problem: Problem | Model, *,  # type: ignore[misc]
          eps: Number | None = None, digits: int | None = None,
          precision: int | str | None = None, max_iter: int | None = None,
          time_limit: Number | None = None, certify: bool = False,
          start: Solution | tuple[Array, Array] | None = None, mpmath: bool = False,
          output: Path | None = None, callback: Callback | None = None) -> Solution | Optimum:
    """Solves a problem or a model, as `whlcp solve` does. `start` is an earlier solution or a guess
    (x, s). With mpmath=True the numbers are mpmath's, with all their digits. `output` is a .csv
    or .mat file for the solution."""
    if isinstance(problem, Model):
        if start is not None:
            raise ValueError("a model takes no start")
        solver = Handle("optimizer", "new", problem._handle)
    else:
        solver = Handle("solver", "new", problem_of(problem)._handle)
        if start is not None:
            _set_start(solver, problem, start)
    solver.configure({"eps": eps, "digits": digits, "precision": precision, "max_iter": max_iter,
                      "time_limit": time_limit, "certify": bool(certify)})
    solver.run(callback)
    details = json.loads(text(f"{solver.kind}_json", solver))
    if output is not None:
        try:
            call(f"{solver.kind}_write", solver, encode(output))
        except (OSError, ValueError) as error:  # which must not lose the result
            warnings.warn(f"the output was not written: {error}", stacklevel=2)
    reader = Reader(details["precision"], mpmath)
    x, s, y = (reader.array(details.get(name) or []) for name in "xsy")
    report = text(f"{solver.kind}_text", solver)
    if isinstance(problem, Model):
        return Optimum(details["status"], details["iterations"],
                       details["objective"] and reader.number(details["objective"]), x, s, y,
                       certificate_of(solver), problem, details, report)
    return Solution(details["status"], details["iterations"], reader.number(details["gap"]), x, s,
                    y, certificate_of(solver), details, report, details["digits_estimated"])
