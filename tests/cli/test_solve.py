"""whlcp solve, judged in Python's exact fractions."""
import csv
import json
import re
import signal
import subprocess
import time
from fractions import Fraction
from math import isqrt

import pytest

SMALL = {"M": [[2, 1], [1, 2]], "q": [-5, -6]}


def fractions(values):
    return [Fraction(value) for value in values]


def hilbert(n):
    """Its solution is x = e and s = 0."""
    M = [[Fraction(1, i + j + 1) for j in range(n)] for i in range(n)]
    return {"M": [[str(v) for v in row] for row in M], "q": [str(-sum(row)) for row in M]}


def check(problem, result, eps=Fraction(1, 10**9)):
    """The printed decimals of an LCP's solution meet the tolerance."""
    x, s, q = fractions(result["x"]), fractions(result["s"]), fractions(problem["q"])
    w = fractions(problem.get("w", [0] * len(q)))
    limit = eps * max(map(abs, q + w))
    assert result["status"] == "solved" and min(x + s) >= 0
    for row, q_i, s_i in zip(problem["M"], q, s):
        assert abs(sum(a * b for a, b in zip(fractions(row), x)) + q_i - s_i) <= limit
    assert sum((a * b - c) ** 2 for a, b, c in zip(x, s, w)) <= limit**2


def test_a_plain_run(whlcp):
    path = whlcp.write("p.json", SMALL)
    result = whlcp.json("solve", path)
    check(SMALL, result)
    assert fractions(result["s"]) == [0, 0] and result["certificate"] is None
    assert (result["precision"], result["precision_raised"]) == (53, False)
    done = whlcp("solve", path)
    assert re.search(r"1 +1\.333333333 +0\n +2 +2\.333333333 +0\n", done.stdout)
    assert done.stderr == "" and whlcp("solve", path, "--quiet").stdout == ""


def test_the_text_stays_short_and_harmless(whlcp):
    assert len(whlcp("solve", "problem1:n=5000").stdout.splitlines()) < 25
    path = whlcp.write("p.json", {**SMALL, "name": "a\x1b[2Jb"})
    assert "\x1b" not in whlcp("solve", path).stdout


def test_free_variables(whlcp):
    path = whlcp.write("p.json", {"Q": [[1], [1]], "R": [[-1], [0]], "C": [[-1], [0]],
                                  "b": [0, 2], "w": [6]})
    result = whlcp.json("solve", path)
    assert [float(result[name][0]) for name in "xsy"] == pytest.approx([2, 3, -1])


@pytest.mark.parametrize("eps", ["1e-3", "1e-13", "1e-40", "1e-400"])
def test_eps_bounds_the_gap(whlcp, eps):
    problem = {**SMALL, "w": ["1/3", 7]}
    result = whlcp.json("solve", whlcp.write("p.json", problem), "--eps", eps)
    check(problem, result, Fraction(eps) / 7 if eps == "1e-3" else Fraction(eps))
    assert Fraction(result["gap"]) <= Fraction(eps)
    assert result["precision_raised"] == (Fraction(eps) < 1e-15)


def test_finishing_reaches_thousands_of_digits(whlcp):
    result = whlcp.json("solve", "obstacle:side=5", "--eps", "1e-3000")
    assert result["iterations"] < 20 and result["certificate"] is None
    assert Fraction(result["residual"]) < Fraction(1, 10**3000)


def test_precision_rises_with_a_remark_unless_it_is_fixed(whlcp):
    """The solution is about 10^12, and the rows cancel to about 1."""
    problem = {"M": [[1, -1], [-1, "1.000000000001"]], "q": ["-1/3", "-1/7"]}
    path = whlcp.write("p.json", problem)
    done = whlcp("solve", path, "--json")
    check(problem, json.loads(done.stdout))
    assert "precision was raised" in done.stderr
    fixed = whlcp.json("solve", path, "--precision", "double", status=3)
    assert (fixed["status"], fixed["precision"]) == ("precision_exhausted", 53)
    wide = whlcp.json("solve", path, "--precision", 100)
    check(problem, wide)
    assert wide["precision"] == 100


def test_an_exact_solution_gets_the_precision_that_it_needs(whlcp):
    problem = {"M": [[1, -1], [-1, "1." + "0" * 499 + "3"]], "q": [-1, 0]}
    check(problem, whlcp.json("solve", whlcp.write("p.json", problem)))


@pytest.mark.parametrize("M, q", [("1e-400", "-1e400"), ("1e400", "-1"), ("1e-300", "-1e300"),
                                  ("1e-320", "-1e-10"), ("1", "-1e-3000"), ("1", "0")])
def test_data_beyond_double(whlcp, M, q):
    problem = {"M": [[M]], "q": [q]}
    check(problem, whlcp.json("solve", whlcp.write("p.json", problem)))


@pytest.mark.parametrize("problem", [
    {"M": [[0]], "q": [-1]},
    {"M": [[1, -1], [-1, 1]], "q": [1, "-1.000001"]},
    {"M": [[1e8, 0], [0, 0]], "q": [-1e8, -1e-8]},
    {"M": [[0, 1], [-1, 0]], "q": [-2, -1], "w": [1, 1]}])
def test_infeasible_comes_with_a_proof(whlcp, problem):
    result = whlcp.json("solve", whlcp.write("p.json", problem), status=3)
    assert result["status"] == "infeasible"
    z = fractions(result["farkas"]["z"])
    assert min(z) >= 0 > sum(a * b for a, b in zip(z, fractions(problem["q"])))
    assert all(sum(a * b for a, b in zip(z, fractions(column))) <= 0
               for column in zip(*problem["M"]))


@pytest.mark.parametrize("problem", [{"M": [[0]], "q": [0], "w": [1]},
                                     {"M": [[1, -1], [-1, 1]], "q": [1, -1], "w": [1, 1]}])
def test_a_runaway_iterate_is_not_a_solution(whlcp, problem):
    """The equations force s = 0, and yet a huge x makes every residual tiny."""
    result = whlcp.json("solve", whlcp.write("p.json", problem), status=3)
    assert result["status"] == "infeasible" and "farkas" in result


@pytest.mark.parametrize("bound", ["1e6", "1e10", "1e20"])
def test_a_bound_that_is_never_met_does_not_slacken_the_tolerance(whlcp, bound):
    """Maximise 3a + 2b with a + b <= 4, a <= b and a + b <= bound; the answer is a = b = 2."""
    A = [[1, 1], [1, -1], [1, 1]]
    M = [[0, 0, *column] for column in zip(*A)] + [[-a, -b, 0, 0, 0] for a, b in A]
    result = whlcp.json("solve", whlcp.write("p.json", {"M": M, "q": [-3, -2, 4, 0, bound]}))
    assert [float(x) for x in result["x"]] == pytest.approx([2, 2, 2.5, 0.5, 0], abs=1e-7)


def test_a_pair_that_is_not_sufficient(whlcp):
    """The equations can be met, but x(1 - x) = 1 cannot."""
    path = whlcp.write("p.json", {"M": [[-1]], "q": [1], "w": [1]})
    result = whlcp.json("solve", path, "--certify", "c.json", status=3)
    assert result["status"] == "not_sufficient" and "witness" in result
    whlcp("verify", path, "c.json")


def test_digits_are_correct_where_small_residuals_are_not_enough(whlcp):
    result = whlcp.json("solve", whlcp.write("p.json", hilbert(14)), "--digits", 30)
    assert (result["digits"], result["digits_proved"]) == (30, True)
    assert all(abs(x - 1) <= Fraction(1, 10**30) for x in fractions(result["x"]))


@pytest.mark.parametrize("n, digits", [(1, 5), (1, 15), (1, 1000), (1500, 12), (1500, 60)])
def test_digits_of_a_square_root(whlcp, n, digits):
    """x = s and xs = 2. The larger size is past the one at which digits are proved unasked."""
    whlcp.write("m.mtx", "%%MatrixMarket matrix coordinate real general\n"
                + f"{n} {n} {n}\n" + "".join(f"{i} {i} 1\n" for i in range(1, n + 1)))
    result = whlcp.json("solve", "--matrix-m", "m.mtx", "--digits", digits,
                        "--vector-q", whlcp.write("q.csv", "0\n" * n),
                        "--weights", whlcp.write("w.csv", "2\n" * n))
    root = Fraction(isqrt(2 * 100**(digits + 5)), 10**(digits + 5))
    assert result["digits_proved"] == (n == 1) and not result["precision_raised"]
    assert all(abs(x - root) <= root / 10**digits for x in fractions(result["x"]))


@pytest.mark.parametrize("n", [3, 1200])
def test_digits_when_all_of_y_is_zero(whlcp, n):
    """x - s + y/3 = 1/7 in each pair and x_1 - s_n + y = 1/7, so y = 0."""
    def sparse(columns, entries):
        return {"rows": n + 1, "columns": columns, "entries": entries}
    pairs = range(1, n + 1)
    problem = {"Q": sparse(n, [[i, i, 1] for i in pairs] + [[n + 1, 1, 1]]),
               "R": sparse(n, [[i, i, -1] for i in pairs] + [[n + 1, n, -1]]),
               "C": sparse(1, [[i, 1, "1/3"] for i in pairs] + [[n + 1, 1, 1]]),
               "b": ["1/7"] * (n + 1), "w": [2] * n}
    result = whlcp.json("solve", whlcp.write("p.json", problem), "--digits", 30)
    assert (result["digits"], result["digits_proved"]) == (30, n == 3)
    x = fractions(result["x"])[0]
    assert abs(x * (x - Fraction(1, 7)) - 2) <= Fraction(5, 10**30)
    assert abs(Fraction(result["y"][0])) <= x / 10**30


def test_digits_of_a_large_problem_that_refinement_cannot_see(whlcp):
    n, tiny = 1200, Fraction(1, 10**60)
    entries = [[1, 2, -1], [2, 1, -1], [2, 2, str(tiny)]] + [[i, i, 1] for i in range(1, n + 1)]
    problem = {"M": {"rows": n, "columns": n, "entries": entries},
               "q": [-1, str(1 - 5 * tiny)] + [-1] * (n - 2)}
    result = whlcp.json("solve", whlcp.write("p.json", problem), "--digits", 10)
    assert result["digits_proved"] and fractions(result["x"])[:2] == [6, 5]


@pytest.mark.parametrize("spec, member", [("csizmadia:n=200", "exact"), ("murty:n=30", "exact"),
                                          ("problem1:n=30", "enclosure")])
def test_certify(whlcp, spec, member):
    result = whlcp.json("solve", spec, "--certify", "c.json")
    whlcp("verify", spec, "c.json")
    for x, proved in zip(fractions(result["x"]), result[member]["x"]):
        assert x == pytest.approx(Fraction(proved if member == "exact" else proved[0]), rel=1e-12)


def test_output(whlcp):
    import scipy.io
    path = whlcp.write("p.json", SMALL)
    whlcp("solve", path, "-o", "x.mat")
    assert scipy.io.loadmat(whlcp.folder / "x.mat")["x"].ravel() == pytest.approx([4 / 3, 7 / 3])
    whlcp("solve", path, "--certify", "c.json", "--output", "x.csv")
    with open(whlcp.folder / "x.csv", newline="") as file:
        assert any("7/3" in row for row in csv.reader(file))


def test_a_limit_is_kept_and_nothing_is_overwritten(whlcp):
    kept = whlcp.write("x.csv", "kept")
    done = whlcp("solve", "obstacle", "--max-iter", 2, "-o", kept, "--certify", "c.json", "--json",
                 status=3)
    result = json.loads(done.stdout)
    assert (result["status"], result["iterations"]) == ("max_iterations", 2)
    assert kept.read_text() == "kept" and not (whlcp.folder / "c.json").exists()
    assert done.stderr.count("was not written") == 2


def test_an_interrupt_keeps_the_iterate(whlcp):
    words = [whlcp.path, "solve", "csizmadia:n=150,w=rand", "--precision", "4000", "--json"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        for _ in range(1000):  # until the handler of SIGINT, bit 1, is in place
            with open(f"/proc/{process.pid}/status") as status:
                if int(re.search(r"SigCgt:\s*(\w+)", status.read())[1], 16) & 2:
                    break
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, result["status"], len(result["x"])) == (3, "interrupted", 150)


@pytest.mark.parametrize("words, cause", [
    (["--eps", "-1"], "eps must be above 0"), (["--eps", "1e-19000"], "eps must be at least"),
    (["--digits", "many"], "digits must be"),
    (["--precision", "8"], "precision must be"), (["--max-iter", "0"], "max-iter must be"),
    (["--digits", "30", "--precision", "double"], "30 digits need"), (["-o", "x.xls"], "x.xls")])
def test_bad_options(whlcp, words, cause):
    assert cause in whlcp.refuses("solve", "murty", *words)
