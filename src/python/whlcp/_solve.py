"""The practical solver."""
import json
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _arrays
from ._arrays import Array, Floats
from ._certificate import Certificate, certificate_of
from ._library import Callback, Handle, call, text
from ._numbers import Number
from ._problem import Problem, handle_of


@dataclass(frozen=True, eq=False)
class Solution:
    """How a run ended. Unless `status` is "solved", x, s and y are only its last iterate."""

    status: str
    iterations: int
    gap: float
    x: Floats
    s: Floats
    y: Floats
    certificate: Certificate | None
    details: dict[str, Any] = field(repr=False)  # the command's JSON, with every digit
    report: str = field(repr=False)  # the command's text


def solve(problem: Problem, *, eps: Number | None = None, digits: int | None = None,
          precision: int | str | None = None, max_iter: int | None = None, certify: bool = False,
          start: Solution | tuple[Array, Array] | None = None,
          callback: Callback | None = None) -> Solution:
    """Solves a problem, as `whlcp solve` does. `start` is an earlier solution or a guess (x, s)."""
    solver = Handle("solver", "new", handle_of(problem))
    solver.configure({"eps": eps, "digits": digits, "precision": precision, "max_iter": max_iter,
                      "certify": bool(certify)})
    lengths = (problem.n, problem.n, problem.m)
    if start is not None:
        guess = (start.x, start.s, start.y) if isinstance(start, Solution) else (*start, 0.0)
        if len(guess) != 3:
            raise ValueError("start must be a Solution or a pair (x, s)")
        call("solver_set_start", solver, *(
            _arrays.pointer(_arrays.vector("start", part, length).astype(np.float64))
            for part, length in zip(guess, lengths)))
    solver.run(callback)
    x, s, y = (np.zeros(length) for length in lengths)
    for variable, vector in enumerate((x, s, y)):
        call("solver_get", solver, variable, _arrays.pointer(vector))
    details = json.loads(text("solver_json", solver))
    return Solution(details["status"], details["iterations"], float(details["gap"]), x, s, y,
                    certificate_of(solver), details, text("solver_text", solver))
