"""Checking a certificate in exact arithmetic."""
import ctypes
from dataclasses import dataclass

from ._certificate import Certificate
from ._library import text
from ._market import Market
from ._problem import Problem, handle_of


@dataclass(frozen=True)
class Verdict:
    """True if the certificate was accepted. `statement` says what it proves, or why it fails."""

    accepted: bool
    statement: str

    def __bool__(self) -> bool:
        return self.accepted


def verify(subject: Problem | Market, certificate: Certificate | None) -> Verdict:
    """Checks a certificate against a problem or a market, as `whlcp verify` does."""
    if not isinstance(certificate, Certificate):
        raise TypeError("expected a whlcp.Certificate; solve(..., certify=True) asks for one")
    name, handle = (("market_verify", subject._handle) if isinstance(subject, Market)
                    else ("verify", handle_of(subject)))
    accepted = ctypes.c_int()
    statement = text(name, handle, certificate._handle, ctypes.byref(accepted))
    return Verdict(bool(accepted.value), statement)
