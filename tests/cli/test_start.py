"""A start point that is found, and programs and markets as problems."""
import json
import random
from fractions import Fraction

import pytest

GENERAL = ["--variant", "general", "--theta", "adaptive"]
PRIME = 0x2F1B7C93D5A64E0F  # WH_PRIME
LP = """NAME
ROWS
 N cost
 E one
 E twice
 L cap
COLUMNS
 a cost 1 one 1
 a twice 2 cap 1
 b cost 2 one 1
 b twice 2
RHS
 rhs one 1 twice {}
 rhs cap 0.75
ENDATA
"""


def fractions(values):
    return [Fraction(value) for value in values]


def start_of(result):
    assert result["start"]["origin"] == "auto"
    return fractions(result["start"]["x0"]), fractions(result["start"]["s0"])


def assert_general_held(result):
    assert result["status"] == "solved" and result["iterations"] > 0
    assert not any(check["violated"] for check in result["checks"].values())
    assert all(result["checks"][f"general-{k}"]["held"] for k in (1, 2, 3, 4))


@pytest.mark.parametrize("precision, digits", [("double", 15), ("256", 75)])
def test_the_start_is_feasible_centred_and_repeats(whlcp, root, precision, digits):
    path = root / "tests/audit/data/no-start.json"
    words = ["--variant", "repaired", "--precision", precision]
    result = whlcp.json("audit", path, *words, "--trace", "run.trace")
    x, s = start_of(result)
    assert result["checks"]["repaired-4"]["held"] == 1
    assert all(abs(a * b - 2) < 1e-6 for a, b in zip(x, s))
    assert max(abs(2 * x[0] + x[1] - 5 - s[0]), abs(x[0] + 2 * x[1] - 6 - s[1])) < 10 ** -digits
    start = {name: result["start"][name] for name in ("x0", "s0")}
    whlcp.write("given.json", {**json.loads(path.read_text()), **start})
    again = whlcp.json("audit", "given.json", *words)
    assert again["start"]["origin"] == "given"
    assert all(again[name] == result[name] for name in ("x", "s", "iterations"))
    header = json.loads((whlcp.folder / "run.trace").read_text().splitlines()[0])
    assert header["format"] == 2 and header["start"] == result["start"]
    replay = whlcp.json("audit", path, "--precision", precision, "--against", "run.trace")
    assert replay["x"] == result["x"] and replay["start"]["x0"] == start["x0"]
    assert "found by whlcp" in whlcp("audit", path, *GENERAL).stdout


def test_the_choice_of_start(whlcp):
    lcp = {"M": [[2, 1], [1, 2]], "q": [-5, -6]}
    whlcp.write("none.json", lcp)
    whlcp.write("bad.json", {**lcp, "x0": [1, 1]})
    assert "no x0" in whlcp.refuses("audit", "none.json", "--start", "given", *GENERAL)
    assert "not positive" in whlcp.refuses("audit", "bad.json", *GENERAL)
    assert_general_held(whlcp.json("audit", "bad.json", "--start", "auto", *GENERAL))


@pytest.mark.parametrize("seed", range(6))
def test_badly_scaled_horizontal_pairs(whlcp, seed):
    pick, n = random.Random(seed), 5
    A = [[pick.randint(-3, 3) for _ in range(n)] for _ in range(n)]
    M = [[A[i][j] - A[j][i] + A[i][0] * A[j][0] for j in range(n)] for i in range(n)]
    rows, columns = ([Fraction(10) ** pick.randint(-40, 40) for _ in range(n)] for _ in range(2))
    Q = [[rows[i] * M[i][j] * columns[j] for j in range(n)] for i in range(n)]
    R = [[-rows[i] * (i == j) / columns[j] for j in range(n)] for i in range(n)]
    b = [rows[i] * (sum(M[i]) - pick.randint(1, 9)) for i in range(n)]
    w = [pick.randint(0, seed) for _ in range(n)]
    whlcp.write("p.json", json.dumps({"Q": Q, "R": R, "b": b, "w": w}, default=str))
    result = whlcp.json("audit", "p.json", *GENERAL)
    assert_general_held(result)
    x, s = start_of(result)
    assert all(a > 0 and a * c >= weight for a, c, weight in zip(x, s, w))
    for i in range(n):
        terms = [a * v for a, v in zip(Q[i] + R[i], x + s)] + [-b[i]]
        assert abs(sum(terms)) <= sum(map(abs, terms)) / 10 ** 15


@pytest.mark.parametrize("width, message", [
    ("1e-25", None), ("0", "row 1 + row 2 of Qx + Rs = b forces s1, s2 to 0 (proved"),
    ("-1e-25", "no feasible point at all")])
def test_a_thin_interior_is_told_from_none(whlcp, width, message):
    whlcp.write("p.json", {"M": [[1, -1], [-1, 1]], "q": [1, str(Fraction(width) - 1)]})
    words = ["audit", "p.json", *GENERAL, "--precision", 256]
    if message:
        assert message in whlcp.refuses(*words)
    else:
        assert_general_held(whlcp.json(*words))


def test_a_pair_that_is_not_sufficient_still_gets_a_start(whlcp):
    whlcp.write("p.json", {"M": [[-1]], "q": [1], "w": [1]})  # x s is at most 1/4
    result = whlcp.json("audit", "p.json", "--theta", 0.1, "--max-iter", 0, status=3)
    (x,), (s,) = start_of(result)
    assert not result["start"]["centred"] and min(x, s) > 0 and abs(x + s - 1) < 1e-15


def test_a_program_with_a_dependent_row(whlcp):
    whlcp.write("p.mps", LP.format(2))
    result = whlcp.json("audit", "p.mps", *GENERAL, "--eps", "1e-9")
    assert_general_held(result)
    assert result["start"]["dependent_equations"] == 1 and result["kappa"]["state"] == "proved"
    assert [round(float(value), 6) for value in result["x"][:2]] == [0.75, 0.25]
    assert whlcp.json("compare", "p.mps", *GENERAL)["comparison"]["agree"]
    assert Fraction(whlcp.json("handicap", "p.mps")["upper"]) == 0
    problem = json.loads(whlcp("gen", "p.mps").stdout)
    x, s = result["start"]["x0"], result["start"]["s0"]
    whlcp.write("on.json", {**problem, "x0": x, "s0": s})
    assert whlcp.json("audit", "on.json", *GENERAL, "--eps", "1e-9")["x"] == result["x"]
    whlcp.write("off.json", {**problem, "x0": x, "s0": [float(s[0]) * (1 + 1e-9), *s[1:]]})
    assert "even with the best y" in whlcp.refuses("audit", "off.json", *GENERAL)
    whlcp.write("p.mps", LP.format(3))
    assert ("row 4 - 1/2 * row 5 of Qx + Rs + Cy = b cannot hold with x, s >= 0 (proved"
            in whlcp("audit", "p.mps", *GENERAL, status=2).stderr)


def test_a_program_without_an_interior_point_gets_advice(whlcp):
    whlcp.write("p.mps", LP.format(2).replace("E one", "L one").replace("E twice", "G twice"))
    said = whlcp("audit", "p.mps", *GENERAL, status=2).stderr
    assert "optimality conditions" in said and "forces s3, s4 to 0" in said
    assert "make such an inequality an equation" in said


@pytest.mark.parametrize("C, b, message", [
    ([[0], [PRIME]], [1, 1], "could not be settled"),
    ([[0], [0]], [1, PRIME], "no feasible point at all"),
    ([[PRIME], [0]], [1, 0], "could not be settled")])
def test_a_rank_modulo_the_prime_proves_nothing(whlcp, C, b, message):
    whlcp.write("p.json", {"Q": [[1], [0]], "R": [[-1], [0]], "C": C, "b": b})
    assert message in whlcp.refuses("audit", "p.json", *GENERAL)


def test_dependent_equations_without_free_variables_are_named(whlcp):
    whlcp.write("p.json", {"Q": [[1, 1], [2, 2]], "R": [[-1, 0], [-2, 0]], "b": [1, 2]})
    assert "singular: 1 of the equations" in whlcp.refuses("audit", "p.json", *GENERAL)


def test_free_variables_that_nothing_determines(whlcp):
    whlcp.write("p.json", {"Q": [[1], [1]], "R": [[-1], [0]], "C": [[0], [0]], "b": [0, 1]})
    assert "every Newton system" in whlcp.refuses("audit", "p.json", *GENERAL)


def test_an_exported_market_has_the_equilibrium_prices(whlcp):
    whlcp.write("bids.csv", "1,2,0\n0,0,0\n1,1,0\n")
    whlcp.write("budgets.csv", "3\n5\n1\n")
    market = whlcp.json("market", "fisher", "bids.csv", "--budgets", "budgets.csv", "--export",
                        "p.json")
    solved = whlcp.json("solve", "p.json")
    assert fractions(market["exact"]["prices"]) == [Fraction(4, 3), Fraction(8, 3), 0]
    assert [float(price) for price in solved["y"]] == pytest.approx([4 / 3, 8 / 3, 0], abs=1e-7)
    assert_general_held(whlcp.json("audit", "p.json", *GENERAL))
    assert "only a Fisher" in whlcp.refuses("market", "exchange", "bids.csv", "--export", "e.json")
    assert "would replace" in whlcp.refuses("market", "fisher", "bids.csv", "--export", "bids.csv")
