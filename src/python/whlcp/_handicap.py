"""Bounds on the handicap of a pair."""
import json
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from . import _html
from ._certificate import Certificate, certificate_of
from ._library import Callback, Handle, text
from ._model import Model, problem_of
from ._numbers import Number, to_fraction
from ._problem import Problem


@dataclass(frozen=True, eq=False)
class Handicap:
    """`status` is "sufficient", "not_sufficient" or "unknown". A missing bound is None."""

    status: str
    lower: Fraction | None
    upper: Fraction | None
    certificate: Certificate | None  # of the lower bound, or that the pair is not sufficient
    upper_certificate: Certificate | None
    details: dict[str, Any] = field(repr=False)  # the command's JSON
    report: str = field(repr=False)  # the command's text

    def _repr_html_(self) -> str:
        return _html.table(self.status, bound=["lower", "upper"], kappa=[self.lower, self.upper],
                           certified=[self.certificate is not None,
                                      self.upper_certificate is not None])


def handicap(problem: Problem | Model, *, time_limit: Number | None = None,
             tolerance: Number | None = None, callback: Callback | None = None) -> Handicap:
    """Bounds the least kappa for which the pair is P*(kappa), as `whlcp handicap` does."""
    handle = Handle("handicap", "new", problem_of(problem)._handle)
    handle.configure({"time_limit": time_limit, "tolerance": tolerance})
    handle.run(callback)
    details = json.loads(text("handicap_json", handle))
    lower, upper = (details.get(side) and to_fraction(details[side]) for side in ("lower", "upper"))
    return Handicap(details["status"], lower, upper, certificate_of(handle),
                    certificate_of(handle, "upper_certificate"), details,
                    text("handicap_text", handle))
