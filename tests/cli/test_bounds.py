"""LCPs with bounds on x: their files, their solutions and their certificates."""
import json
import pathlib
import random
from fractions import Fraction

import pytest

DATA = pathlib.Path(__file__).parent.parent / "solve" / "data"
PAIR = {"M": [[14, 15], [15, 19]], "q": [2, 2]}


def numbers(values):
    return [None if value is None else Fraction(value) for value in values]


def floats(values):
    return [float(value) for value in values]


def assert_solves(problem, x, s, tolerance=0):
    for row, q, lower, upper, xi, si in zip(problem["M"], problem["q"], problem["lower"],
                                            problem["upper"], x, s, strict=True):
        assert abs(sum(a * v for a, v in zip(row, x)) + q - si) <= tolerance
        assert (lower is None or lower <= xi) and (upper is None or xi <= upper)
        assert si <= tolerance or abs(xi - lower) <= tolerance
        assert si >= -tolerance or abs(xi - upper) <= tolerance


def random_problem(seed):
    """Definite, of low rank, or of any kind within a box; with every kind of bound."""
    chance = random.Random(seed)
    n = chance.randint(1, 7)
    A = [[chance.randint(-3, 3) for _ in range(n)] for _ in range(n)]
    rank = n if seed % 3 == 0 else n // 2
    M = [[sum(A[i][k] * A[j][k] for k in range(rank)) + (seed % 3 == 0 and i == j)
          for j in range(n)] for i in range(n)]
    kinds = [(-2, 3), (1, 1), (-4, -1), (0, 2), (-10**18, 10**18), (-10**18, 1), (0, None),
             (None, 2), (None, None), (-1, None)]
    bounds = [chance.choice(kinds[:4] if seed % 3 == 2 else kinds) for _ in range(n)]
    return {"M": A if seed % 3 == 2 else M, "q": [chance.randint(-9, 9) for _ in range(n)],
            "lower": [pair[0] for pair in bounds], "upper": [pair[1] for pair in bounds]}


def test_random_problems(whlcp):
    statuses = set()
    for seed in range(60):
        problem = random_problem(seed)
        whlcp.write("p.json", problem)
        plain = whlcp.json("solve", "p.json", status=None)
        proved = whlcp.json("solve", "p.json", "--certify", "c.json", status=None)
        assert whlcp.json("verify", "p.json", "c.json")["accepted"]
        assert plain["status"] == proved["status"], seed
        statuses.add(plain["status"])
        if seed % 3 == 1 and plain["status"] == "infeasible":
            continue
        assert_solves(problem, numbers(proved["exact"]["x"]), numbers(proved["exact"]["s"]))
        x = numbers(plain["x"])
        assert_solves(problem, x, numbers(plain["s"]), max(1, *map(abs, x)) / 10**7)
    assert statuses == {"solved", "infeasible"}


@pytest.mark.parametrize("far", [10**3, 10**8, 10**18, 10**40])
def test_a_bound_that_is_not_met_costs_nothing(whlcp, far):
    whlcp.write("p.json", {**PAIR, "lower": [-far, 0], "upper": far})
    result = whlcp.json("solve", "p.json")
    assert floats(result["x"]) == pytest.approx([-8 / 41, 2 / 41], rel=1e-12)
    assert result["precision"] == 53 and result["digits_estimated"] >= 10


def test_one_far_bound_is_met_and_another_is_not(whlcp):
    whlcp.write("p.json", {"M": [[0, 0], [0, 3]], "q": [-1, 1], "lower": -10**18, "upper": 10**18})
    assert floats(whlcp.json("solve", "p.json")["x"]) == [1e18, -1 / 3]


def test_digits(whlcp):
    whlcp.write("p.json", {**PAIR, "lower": -1, "upper": 1})
    result = whlcp.json("solve", "p.json", "--digits", 40)
    assert result["digits_proved"]
    assert abs(Fraction(result["x"][1]) * 41 / 2 - 1) < Fraction(1, 10**40)


def test_a_witness_is_in_the_users_terms(whlcp):
    whlcp.write("p.json", {"M": [[0, 1], [0, 1]], "q": [4, 5], "lower": None, "upper": [2, -5]})
    assert floats(whlcp.json("solve", "p.json", "--certify", "c.json")["x"]) == [2, -5]
    whlcp.write("p.json", {"M": [[0, 1], [0, 1]], "q": [6, 5], "lower": None, "upper": [2, -5]})
    result = whlcp.json("solve", "p.json", "--certify", "c.json", status=3)
    assert result["status"] == "not_sufficient"
    assert whlcp.json("verify", "p.json", "c.json")["accepted"]


def test_bounds_from_their_own_files_and_written_back(whlcp):
    whlcp.write("p.json", PAIR)
    whlcp.write("l.csv", "-inf\n0\n")
    whlcp.write("u.json", [None, "1/50"])
    words = ["p.json", "--lower", "l.csv", "--upper", "u.json"]
    assert floats(whlcp.json("solve", *words)["x"]) == pytest.approx([-2.3 / 14, 0.02])
    written = json.loads(whlcp("gen", *words).stdout)
    assert written == {**PAIR, "format": 2, "name": "p.json", "lower": ["-inf", 0],
                       "upper": ["inf", 0.02]}


@pytest.mark.parametrize("extra, message", [
    ({"lower": [0, 2], "upper": 1}, "entry 2 of upper is below that of lower"),
    ({"upper": -1}, "the lower bound unless lower is given"),
    ({"lower": "inf"}, "entry 1 of lower is inf"),
    ({"lower": [0, 0, 0]}, "lower has 3 entries"),
    ({"upper": 1, "w": [1, 1]}, "do not go with weights"),
    ({"q": ["inf", 1]}, "q: ")])
def test_bad_bounds(whlcp, extra, message):
    assert message in whlcp.refuses("solve", whlcp.write("p.json", {**PAIR, **extra}))


@pytest.mark.parametrize("command", ["audit", "compare", "handicap"])
def test_other_commands_refuse_bounds(whlcp, command):
    assert "bounds lower and upper" in whlcp.refuses(command, DATA / "relay.dat")


def test_a_relay_file(whlcp):
    result = whlcp.json("solve", DATA / "relay.dat", "--certify", "c.json")
    assert (result["exact"]["x"], result["exact"]["s"]) == (["1"], ["-4"])
    whlcp.write("c.json", {"format": 1, "kind": "exact", "x": ["3"], "s": ["0"]})
    assert "beyond its upper bound" in whlcp("verify", DATA / "relay.dat", "c.json",
                                             status=None).stdout


def test_numbers_after_q_are_never_passed_over_in_silence(whlcp):
    lcp = "1 0 1 1 1 1\n2\n-6\n"
    assert "followed by 1 number" in whlcp.refuses("solve", whlcp.write("p.dat", lcp + "-1"))
    assert "followed by 3 numbers" in whlcp.refuses("solve", whlcp.write("p.dat", lcp + "0 1 2"))
    assert "2 numbers" in whlcp("solve", whlcp.write("p.dat", lcp + "bounds -1 1")).stderr
    assert whlcp("solve", whlcp.write("p.dat", lcp + "an example")).stderr == ""


FIRST = "0 1 3  0 1  0 3 3 3 3  1 4 7 2 5 8 3 6 9  -1 -2 -3\n"
SECOND = "1  5 6 8 9  2 3  4 7  -1  -2 -3\n"


@pytest.mark.parametrize("text, note", [
    ("1 0 1 2\n" + FIRST, ""), ("0 1 1 2\n" + SECOND, ""), ("1 1 1 2\n" + FIRST + SECOND, ""),
    ("1 1 1 2\n" + FIRST + "2" + SECOND, "the two layouts differ in M"),
    ("1 0 1 2\n" + FIRST + "0.5 0 1", "3 numbers after the problem")])
def test_mixed_files(whlcp, text, note):
    done = whlcp("gen", whlcp.write("p.dat", text))
    problem = json.loads(done.stdout)
    assert problem["M"] == [[1, 2, 3], [4, 5, 6], [7, 8, 9]] and problem["q"] == [-1, -2, -3]
    assert problem["lower"] == ["-inf", 0, 0]
    assert note in done.stderr and bool(note) == bool(done.stderr)
