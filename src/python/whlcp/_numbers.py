"""Exact numbers to and from text. Decimal has no limit on digits, as int and str have."""
import math
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any

Number = int | float | Fraction | Decimal | str


def to_text(value: Any) -> str:
    if isinstance(value, (str, Decimal)):
        return str(value)
    if isinstance(value, Rational):
        top, bottom = value.numerator, value.denominator
    elif hasattr(value, "as_integer_ratio"):
        if value != value or abs(value) == math.inf:
            return str(value)  # for the library to refuse, with its place
        top, bottom = value.as_integer_ratio()
    else:
        raise TypeError(f"{type(value).__name__} is not a real number")
    return f"{Decimal(int(top))}/{Decimal(int(bottom))}"


def to_fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
