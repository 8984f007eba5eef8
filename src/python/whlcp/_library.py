"""Loading the shared library, and calling it by the conventions of whlcp/core.h."""
import ctypes
import functools
import os
import pathlib
import signal
import threading
import warnings
import weakref
from typing import Any, Callable, Mapping, NamedTuple

import numpy as np

from ._numbers import Number, to_text

Path = str | os.PathLike[str]

_SONAME = "libwhlcp.so.0"
_EXCEPTIONS: dict[int, type[Exception]] = {1: ValueError, 2: OSError, 3: MemoryError, 4: ValueError}
_CALLBACK = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)


class Note(UserWarning):
    """What a reader passed over in a file, or read by a convention."""


@functools.cache
def _library() -> ctypes.CDLL:
    bundled = pathlib.Path(__file__).with_name(_SONAME)
    name = os.environ.get("WHLCP_LIBRARY") or (str(bundled) if bundled.exists() else _SONAME)
    try:
        library = ctypes.CDLL(name)
    except OSError as error:
        raise OSError(f"{error}; install the library, or name it in WHLCP_LIBRARY") from None
    if library.whlcp_reserve_memory(1, None):
        raise MemoryError("the limit on this process leaves no room for the linear algebra")
    return library


def foreign(name: str, result: Any) -> Any:
    """A function of the library, or of one that it links to."""
    function = _library()[name]  # a new object, so threads do not share its restype
    function.restype = result
    return function


def get(name: str, result: Any, *arguments: Any) -> Any:
    """Calls a function that cannot fail. Integers are passed as C ints."""
    return foreign(f"whlcp_{name}", result)(*arguments)


def call(name: str, *arguments: Any) -> None:
    """Calls a function whose last argument is an error, and raises that error."""
    error = ctypes.c_void_p(get("error_new", ctypes.c_void_p))
    try:
        code = get(name, ctypes.c_int, *arguments, error)
        if code:
            message = get("error_message", ctypes.c_char_p, error).decode()
            raise _EXCEPTIONS.get(code, RuntimeError)(message)
    finally:
        get("error_free", None, error)


def text(name: str, *arguments: Any) -> str:
    """Calls a function that returns text through its last argument but one."""
    result = ctypes.c_char_p()
    call(name, *arguments, ctypes.byref(result))
    try:
        return (result.value or b"").decode()
    finally:
        get("text_free", None, result)


def encode(value: Path) -> bytes:
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ValueError("embedded null byte")
    return encoded


class Progress(NamedTuple):
    """What a callback is told after each iteration."""

    iteration: int
    gap: float


Callback = Callable[[Progress], object]


class Handle:
    """Owns the object that whlcp_KIND_MAKER, or whlcp_OTHER_KIND, makes from the arguments."""

    def __init__(self, kind: str, maker: str, *arguments: Any) -> None:
        self.kind = kind
        self._as_parameter_ = ctypes.c_void_p()
        call(maker if maker.endswith(f"_{kind}") else f"{kind}_{maker}",
             ctypes.byref(self._as_parameter_), *arguments)
        # Any handle that this one borrows must be freed after it.
        self._borrowed = list(arguments)
        weakref.finalize(self, self._free, kind, self._as_parameter_, self._borrowed)

    @staticmethod
    def _free(kind: str, pointer: ctypes.c_void_p, borrowed: object) -> None:
        get(f"{kind}_free", None, pointer)

    def borrow(self, setter: str, other: "Handle") -> None:
        self._borrowed.append(other)
        call(f"{self.kind}_{setter}", self, other)

    def warn_of_notes(self) -> None:
        for note in get(f"{self.kind}_notes", ctypes.c_char_p, self).decode().splitlines():
            warnings.warn(note, Note, stacklevel=3)

    def configure(self, settings: Mapping[str, Number | Path | None], setter: str = "set") -> None:
        for name, value in settings.items():
            if isinstance(value, (bool, np.bool_)):
                value = str(value).lower()
            elif isinstance(value, float):
                value = repr(float(value))  # theta=0.2 means 1/5, as on the command line
            if value is not None:
                spelled = value if isinstance(value, (str, os.PathLike)) else to_text(value)
                key = name.replace("_", "-") if setter == "set" else name
                call(f"{self.kind}_{setter}", self, encode(key), encode(spelled))

    def run(self, callback: Callback | None = None) -> None:
        """Runs to the end, unless the callback raises or returns true, or Ctrl-C is pressed."""
        raised: list[BaseException] = []

        def observe(address: int, _: int) -> bool:
            progress = ctypes.c_void_p(address)
            try:
                return bool(raised or callback and callback(Progress(
                    get("progress_iteration", ctypes.c_long, progress),
                    get("progress_gap", ctypes.c_double, progress))))
            except BaseException as error:
                raised.append(error)
                return True

        # A KeyboardInterrupt raised on entry to `observe` would be lost in the C frames.
        defer = (threading.current_thread() is threading.main_thread()
                 and signal.getsignal(signal.SIGINT) is signal.default_int_handler)
        if defer:
            signal.signal(signal.SIGINT, lambda *_: raised.append(KeyboardInterrupt()))
        observer = _CALLBACK(observe)
        try:
            get(f"{self.kind}_set_callback", None, self, observer, None)
            call(f"{self.kind}_run", self)
        finally:
            get(f"{self.kind}_set_callback", None, self, None, None)
            if defer:
                signal.signal(signal.SIGINT, signal.default_int_handler)
        if raised:
            raise raised[0]
