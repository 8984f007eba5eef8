"""The readers, which are not proved: each spelling is read as verify reads it, or refused."""
import json
from resource import RLIMIT_STACK, setrlimit

import pytest

from checkers import proved

# The one solution of M = [2 1; 0 4], q = (-3, 1/2).
POINT = {"format": 1, "kind": "exact", "x": ["3/2", 0], "s": [0, 0.5]}
M, q = '"M": [[2, 1], [0, 4]]', '"q": [-3, 0.5]'
SPARSE = '"M": {"rows": 2, "columns": 2, %s"entries": [%s]}, ' + q
MPS = """NAME sample
ROWS
 N cost
 G floor
COLUMNS
 x cost 1 floor 2
 y cost 3 floor 1
RHS
 rhs floor 4
%sENDATA
"""
OPTIMUM = {"format": 1, "kind": "optimum", "primal": [2, 0], "dual": [0.5], "objective": 2}


def both(whlcp, problem, certificate):
    paths = whlcp.write("problem", problem), whlcp.write("proof.json", certificate)
    return proved(*paths).returncode, whlcp("verify", *paths, status=None).returncode


def refusal(whlcp, problem, certificate):
    done = proved(whlcp.write("problem", problem), whlcp.write("proof.json", certificate))
    assert (done.returncode, done.stdout) == (2, "") and done.stderr.startswith("whlcp-check: ")
    return done.stderr


@pytest.mark.parametrize("members, status", [
    (f'{M}, {q}, "format": 1, "name": "\\u00e9 é \\"", "w": null, "C": []', 0),
    (f'{M}, {q}, "omega": [0, "0/5"], "x0": [1, 1], "s0": [1, 1]', 0),
    ('"\\u004d": [[" 2 ", "+1."], ["-.0", "4D0"]], "q": [[-30e-1, "0.1/2E-1"]]', 0),
    ('"A": [[2, 1], [0, 4]], "B": [[-1, 0], [0, -1]], "d": [[3], ["1/-2"]], "M": null', 0),
    (SPARSE % ("", "[2, 2, 4], [1, 1, 5], [1, 2, 1], [1, 1, -3]"), 0),
    (SPARSE % ('"base": 0, ', '[0, 0, 2], ["0", 1.0, 1], [1, 1, 4]'), 0),
    (M + ', "q": {"rows": 1, "columns": 2, "entries": [[1, 2, 0.5], [1, 1, -1], [1, 1, -2]]}', 0),
    (f'{M}, {q}, "lower": 0, "upper": ["Infinity", 0], "format": 2', 0),
    (f'{M}, {q}, "lower": ["-inf", 0], "upper": null', 0),
    (f'{M}, {q}, "lower": null', 1),
    (f'{M}, {q}, "upper": 1', 1),
    (f'{M}, {q}, "w": [0, 1e-400]', 1),
    (f'"M": [[2, 0], [1, 4]], {q}', 1),
    (f'{M}, "q": [-3, 0.50000000000000000000000001]', 1),
    (f'{M}, {q}, "weights": [1, 1]', 2),
    (f'{M}, {q}, {q}', 2),
    (f'{M}, {q}, "w": [0, 0], "omega": [1, 1]', 2),
    (f'{M}, {q}, "b": [1, 1]', 2),
    (f'{M}, {q}, "C": [[1], [1]]', 2),
    (f'{M}, {q}, "w": [0, -1]', 2),
    (f'{M}, {q}, "w": [0, 1], "upper": 9', 2),
    (f'{M}, {q}, "lower": "inf"', 2),
    (f'{M}, {q}, "lower": 2, "upper": 1', 2),
    (f'{M}, {q}, "format": 3', 2),
    ('"Q": [[2, 1], [0, 4]], "R": [[-1, 0], [0, -2]], "b": [3, -1], "lower": null', 2),
    (f'"M": [[2, 1], [4]], {q}', 2),
    (f'"M": [[2, 1], 0, 4], {q}', 2),
    (f'"M": [2, 1, 0, 4], {q}', 2),
    (f'{M}, {q},', 2),
    (f'{M}, {q}}} {{', 2),
    (SPARSE % ("", "[0, 0, 2]"), 2),
    (SPARSE % ("", "[1, 3, 2]"), 2),
    (SPARSE % ("", "[1, 1.5, 2]"), 2),
    (SPARSE % ('"symmetric": 1, ', ""), 2),
    *[(f'{M}, "q": [-3, {number}]', 2) for number in [
        '"1/0"', '"0x1"', '"1_0"', '"0,5"', '""', '"."', '".-5"', '"1e"', '"1/2/1"', '"--1"', "01",
        ".5", "NaN", '"inf"', "null", "true", "[0.5]", "1e20001"]]])
def test_problems(whlcp, members, status):
    assert both(whlcp, "{" + members + "}", POINT) == (status, status)


@pytest.mark.parametrize("change, status", [
    ({"y": []}, 0), ({"note": 1}, 0), ({"x": ["1.5e0", "-0"]}, 0), ({"y": [0]}, 1),
    ({"kind": "optimum"}, 1), ({"kind": "other"}, 2), ({"format": 2}, 2), ({"format": "1"}, 2),
    ({"x": [[1.5, 0]]}, 2), ({"note": "text"}, 2), ({"s": [0, "1/0"]}, 2)])
def test_certificates(whlcp, change, status):
    assert both(whlcp, f"{{{M}, {q}}}", POINT | change) == (status, status)


@pytest.mark.parametrize("empty", [[], [[]]])
def test_free_variables_alone(whlcp, empty):
    problem = {"Q": empty, "R": empty, "C": 2, "b": 1}
    assert both(whlcp, problem, {"format": 1, "kind": "exact", "y": 0.5}) == (0, 0)
    assert both(whlcp, problem, {"format": 1, "kind": "exact", "y": 2}) == (1, 1)


@pytest.mark.parametrize("text, status", [
    ("\ufeff" + (MPS % "* remark\n").replace("\n", "\r\n").replace("ROWS", "rows"), 0),
    (MPS % "BOUNDS\n UP x 1e30\n PL set y\n FR set x 0\n", 0),
    (MPS % "RANGES\n floor Inf\n", 0),
    (MPS % "BOUNDS\n UP set x 1.9\n", 1),
    (MPS % "BOUNDS\n MI y\n", 1),
    (MPS % " rhs cost 1\n", 1),
    (MPS % "OBJSENSE MAX\n", 1),
    ("*SENSE:Maximize\n" + MPS % "", 1),
    (MPS % "QUADOBJ\n y y 1\n", 0),
    (MPS % "QUADOBJ\n y y -1\n", 1),
    (MPS % "QUADOBJ\n x y 1\n y x 1\n", 2),
    (MPS % "QMATRIX\n x y 1\n", 2),
    (MPS % " rhs floor 4\n", 2),
    (MPS % "BOUNDS\n BV set x\n", 2),
    (MPS % "BOUNDS\n LO set x inf\n", 2),
    (MPS % "SOS\n", 2),
    ((MPS % "").replace("ENDATA", ""), 2)])
def test_programs(whlcp, text, status):
    assert both(whlcp, text, OPTIMUM) == (status, status)


def test_a_stationary_point_is_no_optimum_without_convexity(whlcp):
    text = "NAME\nROWS\n N c\nCOLUMNS\n x c 0\n y c 0\nQUADOBJ\n x x 1\n x y 2\n y y %s\nENDATA\n"
    origin = {"format": 1, "kind": "optimum", "primal": [0, 0], "objective": 0}
    assert both(whlcp, text % "4", origin) == (0, 0)
    assert both(whlcp, text % "3.999999999999999999999", origin) == (1, 1)


@pytest.mark.parametrize("problem, words", [
    (f"{{{M}, {q}}}".encode("utf-16"), "UTF-16"),
    (f'{{{M},\n {q}, "lower": [0 0]}}', "problem: line 2, column 30: expected ']'"),
    (f'{{{M}, "q": [1, "x"]}}', 'q: entry 2: "x" is not a number'),
    ('{"M": {"rows": 1e8, "columns": 1e8, "entries": []}, "q": 1}', "M: rows: expected a whole"),
    ('{"M": ' + "[" * 10 ** 6, "nesting"),
    ("", "empty"),
    (MPS % " other floor 5\n", "line 10: only one set"),
    (MPS % "BOUNDS\n FR x y\n", "either word"),
    (MPS % "" + "QUADOBJ\n y y -1\n", "must end with ENDATA"),
    ((MPS % "").replace("floor", "the floor"), "names with blanks")], ids=lambda x: str(x)[:20])
def test_refusals_name_their_cause(whlcp, problem, words):
    assert words in refusal(whlcp, problem, POINT)


def test_an_enclosure_with_bounds_is_refused_and_not_rejected(whlcp):
    box = {"format": 1, "kind": "enclosure", "x_low": [1], "x_high": [1], "s_low": [0],
           "s_high": [0]}
    assert "with bounds" in refusal(whlcp, '{"M": [[1]], "q": [-1], "upper": 2}', box)


def test_the_command(whlcp):
    problem = whlcp.write("lcp.json", f"{{{M}, {q}}}")
    done = proved(problem, "-", input=json.dumps(POINT | {"note": 1}))
    assert done.stdout == ("accepted: the point is an exact solution; "
                           'the member "note" was not checked.\n')
    done = proved(problem, "-", input=json.dumps(POINT | {"s": [0, 1]}))
    assert (done.returncode, done.stdout) == (1, "rejected: the point misses equation 2.\n")
    assert "absent: No such file" in proved(problem, "absent").stderr
    assert "fisher_equilibrium" in refusal(whlcp, problem.read_text(),
                                           {"format": 1, "kind": "fisher_equilibrium"})
    assert [proved(*words).returncode for words in [["--help"], [problem], ["-", "-"]]] == [0, 2, 2]


def test_long_rows_and_columns_need_no_stack(whlcp):
    """An arrow matrix, under a stack of 256 kB. Its Farkas vector needs the transpose."""
    n = 30000
    entries = [[i, j, -1] for k in range(1, n + 1) for i, j in [(1, k), (k, 1), (k, k)]]
    problem = whlcp.write("arrow.json", {
        "M": {"rows": n, "columns": n, "entries": entries}, "q": [-1] * n})
    proof = whlcp.write("proof.json", {"format": 1, "kind": "infeasible", "z": [1] * n})
    done = proved(problem, proof, preexec_fn=lambda: setrlimit(RLIMIT_STACK, (2 ** 18, 2 ** 18)))
    assert done.returncode == 0, done.stderr
