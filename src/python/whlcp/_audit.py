"""The audit of the paper's Algorithm 1."""
import ctypes
import json
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._arrays import Floats
from ._library import Callback, Handle, Path, get, text
from ._numbers import Number
from ._problem import Problem, handle_of


@dataclass(frozen=True)
class Check:
    """How often one claim had each verdict."""

    held: int
    violated: int
    undecided: int
    not_applicable: int
    worst_ratio: float | None
    first_violation: int | None


@dataclass(frozen=True, eq=False)
class Audit:
    """How a run ended, and its verdicts by claim, such as checks["lemma-3.12"]."""

    status: str
    iterations: int
    gap: float
    x: Floats
    s: Floats
    violated: bool
    disagrees: bool  # with the run that `compare` or `against` asked for
    checks: dict[str, Check] = field(repr=False)
    details: dict[str, Any] = field(repr=False)  # the command's JSON, with every digit
    report: str = field(repr=False)  # the command's text


def _check(found: dict[str, Any]) -> Check:
    ratio = found["worst_ratio"]
    return Check(found["held"], found["violated"], found["undecided"], found["not_applicable"],
                 None if ratio is None else float(ratio), found["first_violation"])


def audit(problem: Problem, *, callback: Callback | None = None,
          **settings: Number | Path | None) -> Audit:
    """Audits a problem with a start point. The settings are the options of `whlcp audit`, as in
    variant="repaired", theta=0.2, max_iter=50, rigorous=True; compare=True cross-validates."""
    handle = Handle("audit", "new", handle_of(problem))
    handle.configure(settings)
    handle.run(callback)
    details = json.loads(text("audit_json", handle))
    x, s = (np.array([float(entry) for entry in details[name]]) for name in "xs")
    return Audit(details["status"], details["iterations"], float(details["gap"]), x, s,
                 bool(get("audit_violated", ctypes.c_int, handle)),
                 bool(get("audit_disagrees", ctypes.c_int, handle)),
                 {name: _check(found) for name, found in details["checks"].items()},
                 details, text("audit_text", handle, 0))
