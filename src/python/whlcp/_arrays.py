"""Users' arrays in the forms that the library takes, with nothing rounded on the way."""
import ctypes
from typing import Any

import numpy as np
import numpy.typing as npt

from ._library import encode
from ._numbers import to_text

# Nested lists, a NumPy array or a SciPy sparse matrix; of ints, floats, Fractions or decimal text.
Array = Any
Floats = npt.NDArray[np.float64]

ROW_MAJOR = 1
_DOUBLE, _TEXT = 0, 3


def is_sparse(array: Array) -> bool:
    return hasattr(array, "tocsc")


def dense(array: Array) -> npt.NDArray[Any]:
    if is_sparse(array):
        return np.asarray(array.toarray())
    # Left to itself, NumPy would round a list that mixes floats with long integers.
    return np.asarray(array, dtype=None if hasattr(array, "__array__") else object)


def shape(name: str, array: Array) -> tuple[int, int]:
    found = array.shape if is_sparse(array) else dense(array).shape
    if len(found) != 2:
        raise ValueError(f"{name} must be a matrix with rows of equal length")
    return int(found[0]), int(found[1])


def pointer(array: npt.NDArray[Any]) -> Any:
    """The array's data; the result keeps the array alive."""
    return array.ctypes.data_as(ctypes.c_void_p)


def values(array: npt.NDArray[Any]) -> tuple[int, Any]:
    """A whlcp_type, and the entries row by row."""
    kind = array.dtype.kind
    if (kind == "b" or kind == "f" and array.itemsize <= 8
            or kind in "iu" and np.all(np.abs(array.astype(float)) < 2.0 ** 53)
            or kind == "O" and all(isinstance(entry, float) for entry in array.flat)):
        return _DOUBLE, pointer(np.ascontiguousarray(array, dtype=np.float64))
    texts = [encode(to_text(entry)) for entry in array.flat]
    return _TEXT, (ctypes.c_char_p * len(texts))(*texts)


def vector(name: str, array: Array, length: int) -> npt.NDArray[Any]:
    """A row or a column of that length. One number stands for all the entries."""
    found = dense(array)
    if found.ndim == 0:
        return np.repeat(found, length)
    if found.shape not in ((length,), (length, 1), (1, length)):
        raise ValueError(f"{name} must have {length} entries, but has the shape {found.shape}")
    return found.reshape(length)


def check_shape(name: str, array: Array, expected: tuple[int, int]) -> None:
    if shape(name, array) != expected:
        raise ValueError(f"{name} must have the shape {expected}, not {shape(name, array)}")
