"""Users' arrays in the forms that the library takes, with nothing rounded on the way."""
import ctypes
import math
from typing import Any

import numpy as np
import numpy.typing as npt

from ._library import Handle, call, encode
from ._numbers import to_text

# Nested lists, a NumPy array or a SciPy sparse matrix; of any kind of Number.
Array = Any

ROW_MAJOR = 1
DOUBLE, _TEXT = 0, 3


def is_sparse(array: Array) -> bool:
    return hasattr(array, "tocsc")


def dense(array: Array) -> npt.NDArray[Any]:
    if is_sparse(array):
        return np.asarray(array.toarray())
    if isinstance(array, np.ma.MaskedArray) and np.any(array.mask):
        raise ValueError("an array has masked entries; give them values, as with filled(0)")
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
        return DOUBLE, pointer(np.ascontiguousarray(array, dtype=np.float64))
    return _TEXT, _texts(array)


def _texts(array: npt.NDArray[Any]) -> Any:
    texts = [encode(to_text(entry)) for entry in array.flat]
    return (ctypes.c_char_p * len(texts))(*texts)


def values_alike(first: npt.NDArray[Any], second: npt.NDArray[Any]) -> tuple[int, Any, Any]:
    """One whlcp_type, and the entries of each."""
    (kind, ones), (other_kind, others) = values(first), values(second)
    return (kind, ones, others) if kind == other_kind else (_TEXT, _texts(first), _texts(second))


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


def bounds(name: str, array: Array, length: int, absent: float) -> npt.NDArray[Any]:
    """As `vector`, with None for an absent bound."""
    found = vector(name, array, length)
    if found.dtype != object:
        return found
    return np.array([absent if entry is None else entry for entry in found], object)


def bound_pair(prefix: str, lower: Array, upper: Array, length: int) -> tuple[int, Any, Any]:
    return values_alike(bounds(prefix + "lower", lower, length, -math.inf),
                        bounds(prefix + "upper", upper, length, math.inf))


def set_vector(handle: Handle, part: int, name: str, array: Array, length: int) -> None:
    call(f"{handle.kind}_set_dense", handle, part, ROW_MAJOR, *values(vector(name, array, length)))


def set_matrix(handle: Handle, part: int, name: str, array: Array, size: tuple[int, int]) -> None:
    check_shape(name, array, size)
    if not is_sparse(array):
        call(f"{handle.kind}_set_dense", handle, part, ROW_MAJOR, *values(dense(array)))
        return
    compressed = array.tocsc()
    compressed.check_format()
    if compressed.nnz > np.iinfo(np.intc).max:
        raise ValueError(f"{name} has too many entries")
    starts, rows = (pointer(np.ascontiguousarray(indices, dtype=np.intc))
                    for indices in (compressed.indptr, compressed.indices))
    call(f"{handle.kind}_set_sparse", handle, part, starts, rows, *values(compressed.data))
