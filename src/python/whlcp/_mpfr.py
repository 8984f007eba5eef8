"""Arrays of mpfr_t, by which numbers pass to and from the library with their precision."""
import ctypes
from typing import Any, Sequence

from ._library import foreign

TYPE = 1  # as a whlcp_type
_NEAREST = 0


class _Mpfr(ctypes.Structure):
    _fields_ = [("precision", ctypes.c_long), ("sign", ctypes.c_int),
                ("exponent", ctypes.c_long), ("limbs", ctypes.c_void_p)]


class Mpfrs:
    """Owns `count` numbers of that many bits."""

    def __init__(self, count: int, bits: int) -> None:
        self._clear = foreign("mpfr_clear", None)
        self._as_parameter_ = (_Mpfr * count)()
        self._numbers = [ctypes.byref(number) for number in self._as_parameter_]
        initialise = foreign("mpfr_init2", None)
        for number in self._numbers:
            initialise(number, ctypes.c_long(bits))

    def __del__(self) -> None:
        for number in getattr(self, "_numbers", []):
            self._clear(number)

    @classmethod
    def of_mpmath(cls, values: Sequence[Any]) -> "Mpfrs":
        """At mpmath's working precision, or at more if the values hold more."""
        bits = max(max(value.context.prec, value.bc) for value in values)
        made = cls(len(values), bits)
        assign = foreign("mpfr_set_str", ctypes.c_int)
        for number, value in zip(made._numbers, values):
            sign, mantissa, exponent, _ = value._mpf_
            spelled = (f"{'-' * sign}{int(mantissa):x}p{exponent}" if value.context.isfinite(value)
                       else "nan")
            assign(number, spelled.encode(), 16, _NEAREST)
        return made

    def texts(self) -> list[str]:
        """Decimals that read back at this precision."""
        spell, release = foreign("mpfr_get_str", ctypes.c_void_p), foreign("mpfr_free_str", None)
        exponent, found = ctypes.c_long(), []
        for number in self._numbers:
            address = ctypes.c_void_p(spell(None, ctypes.byref(exponent), 10, ctypes.c_size_t(0),
                                            number, _NEAREST))
            digits = ctypes.string_at(address).decode()
            release(address)
            found.append(digits.replace("@", "") if "@" in digits
                         else f"{digits}e{exponent.value - len(digits.lstrip('-'))}")
        return found
