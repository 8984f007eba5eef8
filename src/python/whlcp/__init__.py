"""Weighted horizontal linear complementarity problems: Qx + Rs = b, xs = w, x, s >= 0."""
from ._audit import Audit, Check, audit
from ._certificate import Certificate
from ._library import Progress
from ._market import Equilibrium, Market, exchange, fisher
from ._problem import Problem
from ._solve import Solution, solve
from ._verify import Verdict, verify

__version__ = "0.1.0"

__all__ = ["Audit", "Certificate", "Check", "Equilibrium", "Market", "Problem", "Progress",
           "Solution", "Verdict", "audit", "exchange", "fisher", "solve", "verify"]
