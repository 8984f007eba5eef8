"""Problems in the files that SciPy, NumPy and Octave save, and `gen`."""
import json
import resource
import shutil
import signal
import struct
import subprocess
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
import scipy.sparse

M = np.array([[4.0, -2, 0], [1, 4, -2], [0, 1, 0.1]])
Q = np.array([-1.0, 2, -3])
needs_octave = pytest.mark.skipif(not shutil.which("octave-cli"), reason="Octave is not installed")


def exact(whlcp, *words, **options):
    """The arrays of a problem as lists of fractions."""
    problem = json.loads(whlcp("gen", *words, **options).stdout, parse_float=Fraction)
    return {key: np.vectorize(Fraction, "O")(np.array(value, "O")).tolist()
            for key, value in problem.items() if key not in ("format", "name")}


def assert_is_the_lcp(problem):
    assert problem == {"Q": M.tolist(), "R": (-np.eye(3)).tolist(), "b": (-Q).tolist(),
                       "w": [0, 0, 0]}


def octave(folder, script):
    return subprocess.run(["octave-cli", "--norc", "--no-history", "--quiet", "--eval", script],
                          cwd=folder, capture_output=True, text=True, check=True,
                          timeout=120).stdout


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csc_matrix])
@pytest.mark.parametrize("options", [{}, {"do_compression": True}, {"format": "4"}])
def test_scipy_mat(whlcp, tmp_path, form, options):
    scipy.io.savemat(tmp_path / "p.mat", {"note": "text", "M": form(M), "q": Q.astype("int16")},
                     **options)
    assert_is_the_lcp(exact(whlcp, "p.mat"))


def test_mat_struct_standard_input_and_single_arrays(whlcp, tmp_path):
    scipy.io.savemat(tmp_path / "p.mat", {"problem": {"M": M, "q": Q}})
    scipy.io.savemat(tmp_path / "one.mat", {"anything": Q})
    with open(tmp_path / "p.mat", "rb") as stream:
        assert_is_the_lcp(exact(whlcp, "-", stdin=stream))
    assert_is_the_lcp(exact(whlcp, "--matrix-m", "p.mat", "--vector-q", "one.mat"))


@pytest.mark.parametrize("value, cause", [
    (M * 1j, "M: the array is complex"), (M * np.nan, "M: entry (1, 1) is NaN"),
    ("text", "not an array of numbers"), (np.ones((2, 2, 2)), "3 dimensions")])
def test_mat_refusals(whlcp, tmp_path, value, cause):
    scipy.io.savemat(tmp_path / "p.mat", {"M": value, "q": Q})
    assert cause in whlcp.refuses("gen", "p.mat")


def test_damage_to_compressed_data_is_noticed(whlcp, tmp_path):
    matrix = np.random.default_rng(1).random((20, 20))
    scipy.io.savemat(tmp_path / "p.mat", {"M": matrix, "q": matrix[0]}, do_compression=True)
    content = bytearray((tmp_path / "p.mat").read_bytes())
    content[1000] ^= 1
    whlcp.write("p.mat", bytes(content))
    assert "damaged" in whlcp.refuses("gen", "p.mat")


def test_a_damaged_hdf5_mat_gives_one_line(whlcp):
    whlcp.write("p.mat", b"MATLAB 7.3".ljust(124) + b"\0\2IM" + bytes(1000))
    assert whlcp.refuses("gen", "p.mat").count("\n") == 1


@needs_octave
def test_octave_saves_and_loads(whlcp, tmp_path):
    whlcp("gen", "problem1:n=12", "-o", "ours.mat")
    printed = octave(tmp_path, """
        M = [4 -2 0; 1 4 -2; 0 1 0.1]; q = [-1; 2; -3];
        note = "# name: w"; options.w = 5; cells = {1, {2, "w"}}; f = @(x) x + q;
        save text.mat; clear f; save -v7 v7.mat; save -v6 v6.mat;
        M = sparse(M); save sparse.mat M q; save -v7 sparse7.mat M q;
        p.M = M; p.q = int8(q); save struct.mat p;
        ours = load("ours.mat");
        printf("%d %g", issparse(ours.Q), norm(ours.Q * ours.x0 + ours.R * ours.s0 - ours.b));""")
    assert printed == "1 0"
    for name in ["text", "v7", "v6", "sparse", "sparse7", "struct"]:
        assert_is_the_lcp(exact(whlcp, name + ".mat"))


def test_scipy_loads_what_gen_writes(whlcp, tmp_path):
    assert "rounded" in whlcp("gen", "problem3:n=8", "-o", "p.mat").stderr
    saved = scipy.io.loadmat(tmp_path / "p.mat")
    for key, value in exact(whlcp, "problem3:n=8").items():
        array = saved[key].toarray() if key in "QR" else saved[key].ravel()
        assert np.array_equal(array, np.array(value, float))


def test_numpy_and_matrix_market(whlcp, tmp_path):
    np.save(tmp_path / "rows.npy", M)
    np.save(tmp_path / "columns.npy", np.asfortranarray(M).astype(">f8"))
    np.save(tmp_path / "q.npy", Q.astype("int32"))
    np.savetxt(tmp_path / "q.txt", Q, header="q")
    scipy.io.mmwrite(tmp_path / "dense.mtx", M, precision=60)
    scipy.io.mmwrite(tmp_path / "sparse.mtx", scipy.sparse.coo_matrix(M), precision=60)
    for matrix, vector in [("rows.npy", "q.npy"), ("columns.npy", "q.txt"),
                           ("dense.mtx", "q.txt"), ("sparse.mtx", "q.npy")]:
        assert_is_the_lcp(exact(whlcp, "--matrix-m", matrix, "--vector-q", vector))


def test_separate_files(whlcp):
    for name, text in {"Q": "2,1\n0,2", "R": "-1 0\n0 -1", "v": "1,2", "long": "1\n2\n3",
                       "commas": "0,5\n1,5"}.items():
        whlcp.write(name, text)
    pair = ["--matrix-q", "Q", "--matrix-r", "R"]
    problem = exact(whlcp, *pair, "--vector-b", "-", "--weights", "v", "--x0", "v", input="1 1")
    assert (problem["w"], problem["x0"], problem["s0"]) == ([1, 2], [1, 2], [3, 3])
    replaced = exact(whlcp, "murty:n=2", "--weights", "v", "--s0", "v")
    assert (replaced["w"], replaced["x0"], replaced["s0"]) == ([1, 2], [2, 2], [1, 2])
    assert "b is missing" in whlcp.refuses("gen", *pair)
    assert "long: b has 3 entries" in whlcp.refuses("gen", *pair, "--vector-b", "long")
    assert "decimal commas" in whlcp.refuses("gen", *pair, "--vector-b", "commas")
    assert "not both" in whlcp.refuses("gen", "murty", *pair)
    assert "only one array" in whlcp.refuses("gen", "--matrix-m", "-", "--vector-q", "-", input="1")
    assert "--matrix-m" in whlcp.refuses("gen", "Q")
    assert "no problem was given" in whlcp.refuses("gen")
    assert "absent.json: cannot read" in whlcp.refuses("gen", "absent.json")
    assert "no built-in problem" in whlcp.refuses("gen", "problem9:n=2")


def test_gen_reads_back(whlcp, tmp_path):
    assert whlcp.json("gen", "obstacle:side=9", "-o", "p.json")["n"] == 81
    assert whlcp("gen", "p.json").stdout == (tmp_path / "p.json").read_text()


def test_format_1_stays_readable(whlcp, root):
    samples = root / "tests" / "io" / "samples"
    mixed = exact(whlcp, samples / "problem-format-1.json")
    assert mixed["Q"][1] == [Fraction(1, 3), 1] and mixed["R"] == [[-1, 0], [0, -1], [0, 0]]
    assert mixed["C"] == [[-1], [-1], [0]] and mixed["w"][1] == Fraction(1, 10**30)
    assert exact(whlcp, samples / "problem-format-1.mat") == exact(whlcp, "problem1:n=10,w=0.5")


@pytest.mark.parametrize("name", ["p.json", "p.mat"])
def test_a_full_disk_keeps_the_old_file(whlcp, tmp_path, name):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000))

    whlcp.write(name, "old")
    assert "cannot write" in whlcp.refuses("gen", "problem2", "-o", name,
                                           preexec_fn=limit_file_size)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def npy(shape):
    header = f"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}}}".encode()
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header


def mat(rows, columns, kind=6):
    body = struct.pack("<4I4I2H4s2I", 6, 8, kind, 0, 5, 8, rows, columns, 1, 1, b"M", 9, 0)
    return b"MATLAB 5.0".ljust(124) + b"\0\1IM" + struct.pack("<2I", 14, len(body)) + body


MARKET = "%%MatrixMarket matrix "
OCTAVE = "# name: M\n# type: "
EMPTY = '{"rows": 100000000, "columns": 100000000, "entries": []}'
ABSURD_ARRAYS = [
    MARKET + "coordinate real general\n1000 1000 1000000000000\n",
    MARKET + "coordinate real general\n1000 1000 1000000000\n",
    MARKET + "coordinate real general\n100000000 100000000 0\n",
    MARKET + "array real general\n1000000 1000000\n",
    MARKET + "array real symmetric\n40000 40000\n",
    MARKET + "array real general\n1 1\n1e1000000000\n",
    OCTAVE + "matrix\n# rows: 1000000\n# columns: 1000000\n",
    OCTAVE + "sparse matrix\n# nnz: 0\n# rows: 100000000\n# columns: 100000000\n",
    OCTAVE + "range\n1 1e12 1\n",
    npy((10**6, 10**6)), npy((10**8,)), mat(10**6, 10**6), mat(10**8, 1), mat(10**8, 10**8, 5),
    "1e1000000000,1\n2,3\n", "1" * 10**6, "[" * 10**6, EMPTY]
ABSURD_PROBLEMS = [
    "1000000 0 1000000 1000000 1000000 1000000\n", "40000 0 40000 40000 40000 40000\n",
    "100000000 1 100000000 100000000 1000000000 100000000 100000000\n",
    '{"M": 1e1000000000, "q": 1}', '{"M": "1e-1000000000", "q": 1}', '{"M": ' + "[" * 10**6,
    '{"M": ' + EMPTY + ', "q": 1}', '{"name": "' + "a" * 10**7]


@pytest.mark.parametrize("index", range(len(ABSURD_ARRAYS + ABSURD_PROBLEMS)))
def test_absurd_input_is_refused_within_a_second_and_a_gigabyte(whlcp, index):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
        resource.setrlimit(resource.RLIMIT_CPU, (1, 1))

    whlcp.write("input", (ABSURD_ARRAYS + ABSURD_PROBLEMS)[index])
    words = ["--matrix-m", "input"] if index < len(ABSURD_ARRAYS) else ["input"]
    message = whlcp.refuses("gen", *words, preexec_fn=cap)
    assert message.startswith("whlcp: input") and "memory" not in message
