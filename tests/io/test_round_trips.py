"""Seeded problems, saved by SciPy and Octave in every version, class and sparse layout. Each is
read as its writer meant, or refused by name."""
import itertools
import json
import shutil
import struct
import subprocess
import warnings
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
import scipy.sparse

import whlcp as package

CLASSES = ["float64", "float32", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64",
           "uint64", "bool", "complex128", "complex64"]
LAYOUTS = ["rows", "columns", "swapped", "csc", "csr", "coo", "bsr", "dia", "dok", "lil",
           "unsorted", "repeated"]
VERSIONS = [{"format": "4"}, {}, {"do_compression": True}, {"oned_as": "column"}]


def read(path):
    """M and q, exactly."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        package.Problem.read(path).write(path.with_suffix(".json"))
    problem = json.loads(path.with_suffix(".json").read_text(), parse_float=Fraction)
    return ([[Fraction(entry) for entry in row] for row in problem["Q"]],
            [-Fraction(entry) for entry in problem["b"]])


def draw(random, kind, n):
    values = random.integers(0 if kind[0] in "ub" else -50, 50, (n, n)).astype(kind)
    if kind[0] in "fc":
        values = values / np.array(7, kind)
    return values * (random.random((n, n)) < random.choice([0, 0.2, 0.6, 1]))


def arrange(random, matrix, layout):
    if layout in ("rows", "columns"):
        return np.array(matrix, order="C" if layout == "rows" else "F")
    if layout == "swapped":
        return matrix.astype(matrix.dtype.newbyteorder())
    entries = scipy.sparse.coo_matrix(matrix)
    if layout == "unsorted":
        order = random.permutation(entries.nnz)
        return scipy.sparse.coo_matrix(
            (entries.data[order], (entries.row[order], entries.col[order])), matrix.shape)
    if layout == "repeated":
        return scipy.sparse.coo_matrix((np.r_[entries.data, np.zeros_like(entries.data)],
                                        (np.tile(entries.row, 2), np.tile(entries.col, 2))),
                                       matrix.shape)
    return entries.asformat(layout)


@pytest.mark.parametrize("version", range(len(VERSIONS)))
def test_scipy(tmp_path, version):
    random = np.random.default_rng(version)
    path = tmp_path / "p.mat"
    for kind, layout in itertools.product(CLASSES, LAYOUTS):
        n = int(random.integers(1, 12))
        matrix, q = draw(random, kind, n), random.normal(size=n)
        variables = {"title": "text", "M": arrange(random, matrix, layout), "q": q}
        in_struct = version > 0 and random.random() < 0.3
        scipy.io.savemat(path, {"p": variables} if in_struct else variables, **VERSIONS[version])
        if kind[0] == "c":
            with pytest.raises(ValueError, match="M: the array is complex"):
                read(path)
        else:
            assert read(path) == (matrix.tolist(), q.tolist()), (kind, layout)


OCTAVE = """
rand("seed", 1); k = 0; warning("off", "all");
kinds = {@double, @single, @int8, @uint8, @int16, @uint16, @int32, @uint32, @int64, @uint64, ...
         @(a) a > 0, @sparse, @(a) sparse(a > 0), @(a) sparse(0 * a), @(a) diag(diag(a)), ...
         @(a) eye(rows(a))(randperm(rows(a)), :), @(a) a + i, @(a) sparse(a + i)};
for version = {"-text", "-v4", "-v6", "-v7", "-zip", "-binary", "-hdf5", "-float-binary"}
  for kind = 1:numel(kinds)
    n = 1 + ceil(6 * rand); q = rand(n, 1);
    M = kinds{kind}((rand(n) - 0.3) * 90 .* (rand(n) < 0.6));
    try
      save(version{1}, sprintf("%d.mat", ++k), "M", "q");
      printf("%d %s %d %d", k, version{1}, kind, n);
      printf(" %.17g", real(full(double(M)))', q); printf("\\n");
    end
  end
end"""
PERMUTATION, FIRST_COMPLEX = 16, 17
WITHOUT_VALUES_IN_V4 = range(3, 12)  # Octave writes only a heading for integers and logicals


@pytest.mark.skipif(not shutil.which("octave-cli"), reason="Octave is not installed")
def test_octave(tmp_path):
    lines = subprocess.check_output(["octave-cli", "--norc", "--no-history", "--eval", OCTAVE],
                                    cwd=tmp_path, text=True, timeout=120).splitlines()
    accepted = 0
    for number, version, kind, n, *numbers in map(str.split, lines):
        path, is_text = tmp_path / f"{number}.mat", version in ("-text", "-zip")
        cause = ("Octave's own binary" if "binary" in version
                 else "plain HDF5" if version == "-hdf5"
                 else "damaged" if version == "-v4" and int(kind) in WITHOUT_VALUES_IN_V4
                 else "M: .*not a plain real" if is_text and int(kind) >= PERMUTATION
                 else "M: the array is complex" if int(kind) >= FIRST_COMPLEX else None)
        if cause:
            with pytest.raises(ValueError, match=cause):
                read(path)
            continue
        *matrix, q = np.array(numbers, float).reshape(-1, int(n)).tolist()
        assert read(path) == (matrix, q), (version, kind)
        accepted += 1
    assert accepted >= 60


def element(order, kind, data):
    return struct.pack(order + "2I", kind, len(data)) + data + bytes(-len(data) % 8)


def array(order, name, flags, size, *parts):
    return element(order, 14, element(order, 6, struct.pack(order + "2I", flags, 2))
                   + element(order, 5, struct.pack(order + "2i", *size))
                   + element(order, 1, name) + b"".join(element(order, *part) for part in parts))


@pytest.mark.parametrize("order", "<>")
def test_habits_of_matlab(tmp_path, order):
    """Either byte order; doubles stored as small integers; logical bytes called doubles."""
    (tmp_path / "p.mat").write_bytes(
        b"MATLAB 5.0".ljust(124) + struct.pack(order + "2H", 0x100, 0x4D49)
        + array(order, b"M", 0x205, (2, 2), (5, struct.pack(order + "2i", 1, 0)),
                (5, struct.pack(order + "3i", 0, 1, 2)), (9, b"\1\1"))
        + array(order, b"q", 6, (2, 1), (3, struct.pack(order + "2h", -300, 2))))
    assert read(tmp_path / "p.mat") == ([[0, 1], [1, 0]], [-300, 2])
    (tmp_path / "p.mat").write_bytes(b"".join(
        struct.pack(order + "5i2sd", 1000 * (order == ">"), 1, 1, 0, 2, name, value)
        for name, value in [(b"M", 0.5), (b"q", -3)]))
    assert read(tmp_path / "p.mat") == ([[0.5]], [-3])


@pytest.mark.parametrize("options", VERSIONS[:3])
def test_a_file_that_is_cut_inside_a_variable_is_refused(tmp_path, options):
    path = tmp_path / "p.mat"
    variables = {"M": np.eye(2), "q": np.ones(2)}
    scipy.io.savemat(path, variables, **options)
    boundary = path.stat().st_size
    scipy.io.savemat(path, {**variables, "w": np.ones(2)}, **options)
    content = path.read_bytes()
    for length in range(boundary + 1, len(content)):
        path.write_bytes(content[:length])
        with pytest.raises(ValueError, match="cut short"):
            read(path)
