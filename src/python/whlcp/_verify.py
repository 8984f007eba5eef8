"""Checking a certificate in exact arithmetic."""
import ctypes
from dataclasses import dataclass

from ._certificate import Certificate
from ._library import text
from ._market import Market
from ._model import Model
from ._problem import Problem


@dataclass(frozen=True)
class Verdict:
    """True if the certificate was accepted. `statement` says what it proves, or why it fails."""

    accepted: bool
    statement: str

    def __bool__(self) -> bool:
        return self.accepted


def verify(subject: Problem | Model | Market, certificate: Certificate | None) -> Verdict:
    """Checks a certificate against a problem, a model or a market, as `whlcp verify` does."""
    if not isinstance(certificate, Certificate):
        raise TypeError("expected a whlcp.Certificate; solve(..., certify=True) asks for one")
    if not isinstance(subject, (Problem, Model, Market)):
        raise TypeError(f"expected a whlcp.Problem, Model or Market, not {type(subject).__name__}")
    handle = subject._handle
    name = "verify" if isinstance(subject, Problem) else f"{handle.kind}_verify"
    accepted = ctypes.c_int()
    statement = text(name, handle, certificate._handle, ctypes.byref(accepted))
    return Verdict(bool(accepted.value), statement)
