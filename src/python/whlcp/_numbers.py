"""Exact numbers to and from text. Decimal has no limit on digits, as int and str have."""
import importlib
import math
import sys
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple, Sequence

import numpy as np
import numpy.typing as npt

Number = int | float | Fraction | Decimal | str  # or mpmath's mpf

# A float; a Decimal if it lies beyond the range of floats; an mpf on request.
Real = Any
Reals = npt.NDArray[Any]

_DOUBLE_BITS = 53


def is_mpmath(value: Any) -> bool:
    return hasattr(value, "_mpf_")


def to_text(value: Any) -> str:
    if isinstance(value, (str, Decimal)):
        return str(value)
    if isinstance(value, Rational):
        top, bottom = value.numerator, value.denominator
    elif not is_mpmath(value) and not hasattr(value, "as_integer_ratio"):
        raise TypeError(f"{type(value).__name__} is not a real number")
    elif value != value or abs(value) == math.inf:
        return str(value)  # an absent bound, or for the library to refuse with its place
    elif is_mpmath(value):
        sign, mantissa, exponent, _ = value._mpf_
        top, bottom = (-1) ** sign * int(mantissa) << max(exponent, 0), 1 << max(-exponent, 0)
    else:
        top, bottom = value.as_integer_ratio()
    return f"{Decimal(int(top))}/{Decimal(int(bottom))}"


def to_fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))


class Reader(NamedTuple):
    """Turns the decimals of a result, which has that many bits, into numbers."""

    bits: int
    as_mpmath: bool

    @property
    def keeps_to_double(self) -> bool:
        return self.bits <= _DOUBLE_BITS and not self.as_mpmath

    def number(self, text: str) -> Real:
        if self.as_mpmath:
            return importlib.import_module("mpmath").mpf(text.lower(), prec=self.bits)
        rounded = float(text)
        if sys.float_info.min <= abs(rounded) < math.inf or self.keeps_to_double and rounded:
            return rounded
        exact = Decimal(text)
        return exact if exact.is_finite() and exact else rounded

    def array(self, texts: Sequence[str]) -> Reals:
        numbers = [self.number(text) for text in texts]
        return np.array(numbers, float if all(type(v) is float for v in numbers) else object)
