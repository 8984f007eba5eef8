"""Problems on which small residuals mislead or the iteration fails, and runs that are cut short."""
import os
import pathlib
import pty
import random
import signal
import subprocess
import time
from fractions import Fraction

import pytest

DATA = pathlib.Path(__file__).parent.parent / "solve" / "data"
SLOW = ["solve", "problem2-monotone:n=300", "--precision", "8000", "--eps", "1e-2000"]


def numbers(values):
    return [Fraction(value) for value in values]


@pytest.mark.parametrize("name, expected", [
    ("ill-conditioned", {0: 1.2, 1: 1.6, 2: 1.2}),
    ("shifted-bounds", {2: 2 / 41}),
    ("triangular16", {0: 4.23606798, 15: 372397.074})])
def test_solved_means_right(whlcp, name, expected):
    result = whlcp.json("solve", DATA / f"{name}.json")
    assert result["digits_estimated"] >= 9
    assert {i: float(result["x"][i]) for i in expected} == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("n", [3, 6, 9, 12, 16, 24])
@pytest.mark.parametrize("options", [[], ["--precision", "double"]])
def test_the_estimate_is_not_above_the_truth(whlcp, n, options):
    """Hilbert's matrix, with the solution (1, ..., 1)."""
    M = [[Fraction(1, i + j + 1) for j in range(n)] for i in range(n)]
    whlcp.write("p.json", {"M": [[str(a) for a in row] for row in M],
                           "q": [str(-sum(row)) for row in M]})
    result = whlcp.json("solve", "p.json", *options)
    digits = result["digits_estimated"]
    assert options or digits >= 6
    assert (digits >= 6) == (result["note"] is None)
    assert digits == 0 or max(abs(x - 1) for x in numbers(result["x"])) <= Fraction(3, 10**digits)


def test_one_of_many_solutions_has_no_digits(whlcp):
    whlcp.write("p.json", {"M": [[1, 1], [1, 1]], "q": [-1, -1]})
    result = whlcp.json("solve", "p.json")
    assert (result["digits_estimated"], result["precision"], result["note"]) == (None, 53, None)


@pytest.mark.parametrize("name", ["game60", "game82", "only-free"])
def test_solved_and_certified(whlcp, name):
    path = DATA / f"{name}.json"
    assert whlcp.json("solve", path)["status"] == "solved"
    result = whlcp.json("solve", path, "--certify", "c.json")
    assert whlcp.json("verify", path, "c.json")["accepted"]
    assert name != "only-free" or result["exact"]["y"] == ["1/2"]


@pytest.mark.parametrize("b, status", [([1, 2], "solved"), ([1, 3], "infeasible")])
def test_dependent_equations_in_free_variables_alone(whlcp, b, status):
    whlcp.write("p.json", {"Q": [], "R": [], "C": [[1, 1], [2, 2]], "b": b})
    assert whlcp.json("solve", "p.json", status=None)["status"] == status


def test_data_that_are_infeasible_by_a_hair(whlcp):
    path = DATA / "rounded-contact.json"
    assert whlcp.json("solve", path)["digits_estimated"] == 0
    result = whlcp.json("solve", path, "--certify", "c.json", status=3)
    assert result["status"] == "infeasible" and 0 < float(result["nearby_distance"]) < 1e-15


def test_optimal_stopping(whlcp):
    """Upwind differences give a tridiagonal M-matrix, too ill-conditioned for double."""
    n = 90000
    step = 0.9 / (n - 1)
    entries, q = [], []
    for k in range(n):
        z = 0.1 + k * step
        up = (0.01 * z / step) ** 2 / 2
        row = {k - 1: -0.01 / step - up, k + 1: -up}
        row = {j: a for j, a in row.items() if 0 <= j < n}
        row[k] = 0.05 - sum(row.values())
        entries += [[k + 1, j + 1, a] for j, a in row.items()]
        q.append(0.5 - z ** 0.5)
    whlcp.write("p.json", {"M": {"rows": n, "columns": n, "entries": entries}, "q": q})
    result = whlcp.json("solve", "p.json")
    x = [float(value) for value in result["x"]]
    assert result["certificate"] is None and result["digits_estimated"] >= 6
    assert x[14968] == 0 < x[14969] and x[-1] == pytest.approx(7.740288, rel=1e-6)


def test_a_time_limit_gives_the_best_iterate(whlcp):
    result = whlcp.json(*SLOW, "--time-limit", "0.2", status=3, timeout=60)
    assert result["status"] == "time_limit" and result["digits_estimated"] is None
    assert len(result["x"]) == 300 and min(numbers(result["x"])) >= 0
    assert whlcp.json("solve", "fathi:n=20", "--time-limit", "100")["status"] == "solved"
    assert "time-limit" in whlcp.refuses("solve", "fathi:n=20", "--time-limit", "-1")


def test_a_time_limit_holds_in_exact_stages(whlcp):
    chance = random.Random(1)
    M = [[chance.randint(-99, 99) for _ in range(150)] for _ in range(150)]
    whlcp.write("p.json", {"M": M, "q": [chance.randint(-99, 99) for _ in M]})
    result = whlcp.json("solve", "p.json", "--certify", "c.json", "--time-limit", "0.7", status=3,
                        timeout=60)
    assert result["status"] == "time_limit" and result["certificate"] is None


def start_on_terminal(whlcp, words):
    """The process, once its progress line shows that it has begun to iterate."""
    reader, writer = pty.openpty()
    process = subprocess.Popen([whlcp.path, *words], stdout=subprocess.PIPE, stderr=writer)
    os.close(writer)
    assert b"iterating: iteration" in os.read(reader, 200)
    return process, reader


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_run_with_its_result(whlcp, number):
    process, terminal = start_on_terminal(whlcp, SLOW)
    process.send_signal(number)
    assert b"interrupted" in process.communicate(timeout=60)[0] and process.returncode == 3
    os.close(terminal)


def test_a_second_signal_ends_the_process(whlcp):
    """It cannot end by itself, since nothing reads the long result that it writes."""
    process, terminal = start_on_terminal(whlcp, [*SLOW, "--json"])
    process.send_signal(signal.SIGINT)
    while process.poll() is None:
        time.sleep(0.1)
        process.send_signal(signal.SIGTERM)
    assert process.returncode == -signal.SIGTERM
    process.stdout.close()
    os.close(terminal)


@pytest.mark.parametrize("n, kind", [(200, "exact"), (1000, "enclosure")])
def test_only_a_huge_solution_is_enclosed(whlcp, n, kind):
    """The exact solutions have about 10 million digits, and 300 million."""
    chance = random.Random(1)
    entries = [[i + 1, j + 1, f"{3 if i == j else -1}.{chance.getrandbits(490):0150}"]
               for i in range(n) for j in range(max(i - 1, 0), min(i + 2, n))]
    whlcp.write("p.json", {"M": {"rows": n, "columns": n, "entries": entries}, "q": [-1] * n})
    assert whlcp.json("solve", "p.json", "--certify", "c.json")["certificate"] == kind


def test_a_solution_without_digits_says_why(whlcp):
    """M = JJ' has rank 3, and is too large for its rank to be found exactly."""
    chance = random.Random(1)
    J = [[chance.randint(1, 9) for _ in range(3)] for _ in range(400)]
    M = [[sum(a * b for a, b in zip(u, v)) for v in J] for u in J]
    whlcp.write("p.json", {"M": M, "q": [-sum(row) for row in M]})
    result = whlcp.json("solve", "p.json")
    assert result["digits_estimated"] is None and "one of many" in result["note"]
