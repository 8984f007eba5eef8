"""Weighted horizontal linear complementarity problems: Qx + Rs = b, xs = w, x, s >= 0."""
from ._audit import Audit, Check, Iterates, audit
from ._certificate import Certificate
from ._handicap import Handicap, handicap
from ._library import Note, Progress
from ._market import Equilibrium, Market, exchange, fisher
from ._method import Method, methods
from ._model import Model
from ._problem import Problem
from ._search import Search, search
from ._solve import Optimum, Solution, solve
from ._verify import Verdict, verify

__version__ = "0.1.0"

__all__ = ["Audit", "Certificate", "Check", "Equilibrium", "Handicap", "Iterates", "Market",
           "Method", "Model", "Note", "Optimum", "Problem", "Progress", "Search", "Solution",
           "Verdict", "audit", "exchange", "fisher", "handicap", "methods", "search", "solve",
           "verify"]
