"""Exact equilibria of linear markets."""
import ctypes
import json
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Sequence

from . import _arrays, _html
from ._arrays import Array
from ._certificate import Certificate, certificate_of
from ._library import Handle, Path, call, encode, text
from ._numbers import to_fraction
from ._problem import Problem

Names = Sequence[str] | None

_KINDS = ("fisher", "exchange")
_UTILITIES, _BUDGETS, _SUPPLIES, _ENDOWMENTS = range(4)


def _kind(kind: str) -> int:
    if kind not in _KINDS:
        raise ValueError(f"a market is fisher or exchange, not {kind!r}")
    return _KINDS.index(kind)


def _names(what: str, names: Names, count: int) -> Any:
    if names is None:
        return None
    if len(names) != count:
        raise ValueError(f"there are {count} {what}, but {len(names)} names for them")
    return (ctypes.c_char_p * count)(*(encode(str(name)) for name in names))


class Market:
    """The data of a "fisher" or an "exchange" market, with a row per trader."""

    def __init__(self, kind: str, utilities: Array, *, budgets: Array = None,
                 supplies: Array = None, endowments: Array = None, traders: Names = None,
                 goods: Names = None) -> None:
        rows, columns = _arrays.shape("utilities", utilities)
        self._handle = Handle("market", "new", _kind(kind), rows, columns)
        parts = {_UTILITIES: _arrays.dense(utilities)}
        if budgets is not None:
            parts[_BUDGETS] = _arrays.vector("budgets", budgets, rows)
        if supplies is not None:
            parts[_SUPPLIES] = _arrays.vector("supplies", supplies, columns)
        if endowments is not None:
            _arrays.check_shape("endowments", endowments, (rows, columns))
            parts[_ENDOWMENTS] = _arrays.dense(endowments)
        for part, array in parts.items():
            call("market_set_dense", self._handle, part, _arrays.ROW_MAJOR, *_arrays.values(array))
        call("market_set_names", self._handle, _names("traders", traders, rows),
             _names("goods", goods, columns))

    @classmethod
    def read(cls, kind: str, utilities: Path, *, budgets: Path | None = None,
             supplies: Path | None = None, endowments: Path | None = None) -> "Market":
        """From tables in files, as `whlcp market` reads them."""
        market = cls.__new__(cls)
        market._handle = Handle("market", "read", _kind(kind), encode(utilities))
        for part, path in (_BUDGETS, budgets), (_SUPPLIES, supplies), (_ENDOWMENTS, endowments):
            if path is not None:
                call("market_read_part", market._handle, part, encode(path))
        market._handle.warn_of_notes()
        return market

    def problem(self) -> Problem:
        """A Fisher market as a weighted problem, which can be audited."""
        return Problem._from(Handle("problem", "market_problem", self._handle))

    def solve(self) -> "Equilibrium":
        self._handle.run()
        details = json.loads(text("market_json", self._handle))
        exact = details.get("exact") or {"prices": [], "allocation": []}
        return Equilibrium(details["status"], [to_fraction(price) for price in exact["prices"]],
                           [[to_fraction(amount) for amount in row] for row in exact["allocation"]],
                           self, certificate_of(self._handle), details,
                           text("market_text", self._handle))


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """With the status "infeasible" there is none: the lists are empty, and `report` says why."""

    status: str
    prices: list[Fraction]
    allocation: list[list[Fraction]]
    market: Market = field(repr=False)
    certificate: Certificate | None = field(repr=False)
    details: dict[str, Any] = field(repr=False)  # the command's JSON
    report: str = field(repr=False)  # the command's text

    def write(self, path: Path) -> None:
        """As .csv or .mat, like --output."""
        call("market_write", self.market._handle, encode(path))

    def _repr_html_(self) -> str:
        goods = self.details["good_names"] or range(1, len(self.prices) + 1)
        if not self.prices:
            return _html.table(self.report)
        return _html.table("equilibrium", good=goods, price=[float(p) for p in self.prices],
                           exactly=self.prices)


def fisher(utilities: Array, budgets: Array = None, supplies: Array = None, *,
           traders: Names = None, goods: Names = None) -> Equilibrium:
    """The equilibrium of a Fisher market. Budgets and supplies default to 1."""
    return Market("fisher", utilities, budgets=budgets, supplies=supplies, traders=traders,
                  goods=goods).solve()


def exchange(utilities: Array, endowments: Array = None, *, traders: Names = None,
             goods: Names = None) -> Equilibrium:
    """An equilibrium of an exchange. Without endowments, trader i owns one unit of good i."""
    return Market("exchange", utilities, endowments=endowments, traders=traders,
                  goods=goods).solve()
