"""Reading the LCP files of Siconos."""
import json
from fractions import Fraction

import pytest


def read(whlcp, path):
    problem = json.loads(whlcp("gen", path).stdout, parse_float=Fraction)
    return ([[Fraction(entry) for entry in row] for row in problem["Q"]],
            [-Fraction(entry) for entry in problem["b"]])


def test_dense_files_are_read_exactly(whlcp, data):
    paths = [path for path in data.glob("siconos/*.dat") if "block" not in path.name]
    assert len(paths) == 17
    for path in paths:
        words = path.read_text().split()
        n = int(words[0])
        numbers = [Fraction(word) for word in words[6:6 + n * n + n]]
        assert read(whlcp, path) == ([numbers[i:n * n:n] for i in range(n)], numbers[n * n:])


@pytest.mark.parametrize("name", ["deudeu", "ortiz", "trivial"])
def test_block_files_equal_their_dense_twins(whlcp, data, name):
    assert (read(whlcp, data / "siconos" / f"lcp_{name}_block.dat")
            == read(whlcp, data / "siconos" / f"lcp_{name}.dat"))
