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
    for text in ["-1,1", "[-1;1]"]:
        assert "passed over" in whlcp("solve", whlcp.write("p.dat", lcp + text)).stderr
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


def obstacle_problem(n):
    """A chain between two obstacles, with every kind of bound, and data of 150 digits."""
    chance = random.Random(1)
    entries = [[i + 1, j + 1, f"{3 if i == j else -1}.{chance.getrandbits(490):0150}"]
               for i in range(n) for j in range(max(i - 1, 0), min(i + 2, n))]
    kinds = [(-9, 9), (None, None), (-10**18, 10**18), (None, 20), (-20, None)]
    bounds = [kinds[i % 5] for i in range(n)]
    bounds[:4] = [(2, 2), (None, -30), (30, None), (-1, 1)]
    return {"M": {"rows": n, "columns": n, "entries": entries},
            "q": [chance.randint(-3, 3) for _ in range(n)],
            "lower": [pair[0] for pair in bounds], "upper": [pair[1] for pair in bounds]}


def test_a_huge_solution_is_enclosed(whlcp):
    problem = obstacle_problem(1000)
    whlcp.write("p.json", problem)
    result = whlcp.json("solve", "p.json", "--certify", "c.json")
    assert (result["certificate"], result["note"]) == ("enclosure", None)
    assert whlcp.json("verify", "p.json", "c.json")["accepted"]
    x = floats(result["x"])
    s = list(problem["q"])
    for i, j, a in problem["M"]["entries"]:
        s[i - 1] += float(a) * x[j - 1]
    assert x[:4] == [2, -30, 30, 1] and s[1] < 0 < s[2] and s[3] < 0
    assert max(map(abs, s[4:])) < 1e-12


@pytest.mark.parametrize("q, lower, upper, x, s, reason", [
    (-1, 0, 2, ["1/2", "3/2"], [0, 0], None),
    (-1, "3/4", 2, ["1/2", "3/2"], [0, 0], "pass a bound"),
    (-1, 0, "5/4", ["1/2", "3/2"], [0, 0], "pass a bound"),
    (-2, -1, 3, ["1/2", "3/2"], [0, 0], "Krawczyk"),
    (-1, 2, 3, [2, 2], ["1/2", "3/2"], None),
    (-1, 1, 2, [2, 2], ["1/2", "3/2"], "at a bound"),
    (-3, 1, 2, [2, 2], ["-3/2", "-1/2"], None),
    (-3, 2, 4, [2, 2], ["-3/2", "-1/2"], "at a bound"),
    (-2, 2, 2, [2, 2], ["-1/2", "1/2"], None),
    (-2, 2, 3, [2, 2], ["-1/2", "1/2"], "at a bound"),
    (-2, 2, 4, [2, 3], [0, 1], None),
    (-2, 1, 4, [2, 3], [0, 1], "at a bound"),
    (-2, 2, 4, [2, 3], ["1/9", 1], "at a bound"),
    (-2, 2, 3, [2, 3], [-1, 1], "at a bound"),
    (-2, 0, 2, [1, 2], [-1, 0], None),
    (-2, 0, 3, [1, 2], [-1, 0], "at a bound"),
    ("-11/10", 0, 2, [1, 2], [-1, 0], None),
    ("-29/10", 0, 2, [1, 2], [-1, 0], None),
    ("-9/10", 0, 2, [1, 2], [-1, 0], "Krawczyk"),
    ("-31/10", 0, 2, [1, 2], [-1, 0], "Krawczyk")])
def test_boxes_for_one_variable(whlcp, q, lower, upper, x, s, reason):
    """s = x + q. The slope of x - s along the box is the sum of its radii."""
    slope = sum(high - low for low, high in (numbers(x), numbers(s))) / 2
    whlcp.write("p.json", {"M": [[1]], "q": [q], "lower": [lower], "upper": [upper]})
    whlcp.write("c.json", {"format": 1, "kind": "enclosure", "x_low": x[:1], "x_high": x[1:],
                           "s_low": s[:1], "s_high": s[1:], "inverse": [1], "unit": 1000,
                           "row_scale": [str(1000 / slope)]})
    result = whlcp.json("verify", "p.json", "c.json", status=None)
    assert result["accepted"] == (reason is None)
    assert reason is None or reason in result["statement"]


@pytest.mark.parametrize("n", [4, 5, 6, 7])
def test_the_estimate_allows_for_a_small_x_between_bounds(whlcp, n):
    """Hilbert's matrix. The solution's 0 is measured against a thousandth of its largest entry."""
    M = [[Fraction(1, i + j + 1) for j in range(n)] for i in range(n)]
    solution = [0 if i == n // 2 else 1 for i in range(n)]
    whlcp.write("p.json", {"M": [[str(a) for a in row] for row in M], "lower": -2, "upper": 3,
                           "q": [str(-sum(a * v for a, v in zip(row, solution))) for row in M]})
    result = whlcp.json("solve", "p.json")
    digits = result["digits_estimated"]
    assert digits >= 6
    for x, true in zip(numbers(result["x"]), solution):
        assert abs(x - true) <= max(true, Fraction(1, 1000)) * Fraction(3, 10**digits)
