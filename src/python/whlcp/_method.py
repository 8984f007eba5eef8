"""Method files: any paper's algorithm and lemmas."""
import ctypes
import itertools

from ._library import Handle, Path, encode, get


class Method:
    """A method, from its text. A shipped name or a path can be given wherever one of these can."""

    def __init__(self, source: str) -> None:
        encoded = source.encode()
        self._handle = Handle("method", "parse", encoded, ctypes.c_size_t(len(encoded)))


def handle_of(method: Method | Path) -> Handle:
    if isinstance(method, Method):
        return method._handle
    return Handle("method", "open", encode(method))


def methods() -> dict[str, str]:
    """The text of each shipped method, by name."""
    names = (get("method_shipped_name", ctypes.c_char_p, k) for k in itertools.count())
    return {name.decode(): get("method_shipped_text", ctypes.c_char_p, name).decode()
            for name in itertools.takewhile(bool, names)}
