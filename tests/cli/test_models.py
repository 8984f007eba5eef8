"""`solve` and `verify` on LPs and QPs."""
import csv
import json
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
import scipy.optimize

DIET = """NAME diet
ROWS
 N cost
 G protein
 G energy
COLUMNS
 oats cost 0.3 protein 4
 oats energy 110
 milk cost 0.9 protein 16
 milk energy 160
RHS
 rhs protein 55 energy 1000
 rhs cost -2
ENDATA
"""


def fractions(values):
    return {name: Fraction(value) for name, value in values.items()}


def test_result_is_exact_and_in_the_models_names(whlcp):
    whlcp.write("diet.mps", DIET)
    result = whlcp.json("solve", "diet.mps", "--certify", "proof.json")
    exact = result["exact"]
    assert fractions(exact["primal"]) == {"oats": Fraction(45, 7), "milk": Fraction(205, 112)}
    assert fractions(exact["dual"]) == {"protein": Fraction(51, 1120), "energy": Fraction(3, 2800)}
    assert Fraction(exact["objective"]) == 2 + Fraction(801, 224)
    assert exact["x"] == list(exact["primal"].values())
    assert list(map(Fraction, exact["s"])) == [0, 0]
    assert float(result["objective"]) == float(Fraction(exact["objective"]))
    assert "minimum, about 5.5758928571" in whlcp("verify", "diet.mps", "proof.json").stdout
    text = whlcp("solve", "-", input=DIET).stdout
    assert "oats" in text and "protein" in text and "5.57589285" in text


def test_digits(whlcp):
    whlcp.write("diet.mps", DIET)
    result = whlcp.json("solve", "diet.mps", "--digits", 60)
    assert abs(Fraction(result["primal"]["oats"]) - Fraction(45, 7)) < Fraction(1, 10**59)
    assert result["digits"] == 60 and result["digits_proved"]


@pytest.mark.parametrize("decimals, options", [(500, []), (21, ["--precision", "double"])])
def test_an_exact_optimum_beyond_the_working_precision(whlcp, decimals, options):
    whlcp.write("far.mps", "NAME\nROWS\n N o\n G a\n G b\nCOLUMNS\n x o 1 a 1\n x b -1\n"
                f" y a -1 b 1.{1:0{decimals}}\nRHS\n a 1\nENDATA\n")
    done = whlcp("solve", "far.mps", "--json", *options)
    assert Fraction(json.loads(done.stdout)["exact"]["objective"]) == 10**decimals + 1
    assert "exactly and verified" in whlcp("solve", "far.mps", *options).stdout


def test_slight_infeasibility_is_proved_before_the_precision_climbs(whlcp):
    """Row c is at least a + b = 20."""
    columns = [(7, 8, 16), (7, 7, 14), (1, 5, 6), (5, 8, 13), (9, 6, 15)]
    entries = "".join(f" x{j} a {a} b {b}\n x{j} c {c}\n" for j, (a, b, c) in enumerate(columns))
    whlcp.write("near.mps", f"NAME\nROWS\n N o\n E a\n E b\n L c\nCOLUMNS\n{entries}"
                "RHS\n a 10 b 10\n c 19.9999\nENDATA\n")
    result = whlcp.json("solve", "near.mps", status=3)
    assert result["status"] == "infeasible" and result["precision"] <= 128


def test_output_files(whlcp):
    whlcp.write("diet.mps", DIET)
    whlcp("solve", "diet.mps", "--output", "out.mat")
    saved = scipy.io.loadmat(whlcp.folder / "out.mat")
    assert saved["primal"].ravel() == pytest.approx([45 / 7, 205 / 112])
    assert saved["dual"].ravel() == pytest.approx([51 / 1120, 3 / 2800])
    whlcp("solve", "diet.mps", "--output", "out.csv", "--certify", "proof.json")
    with open(whlcp.folder / "out.csv", encoding="utf-8-sig") as file:
        assert any({"milk", "205/112"} <= set(row) for row in csv.reader(file))


def test_a_certificate_belongs_to_its_model(whlcp):
    whlcp.write("diet.mps", DIET)
    whlcp("solve", "diet.mps", "--certify", "proof.json")
    for old, new in ("cost -2", "cost -3"), ("55", "55.000000000000000000001"), ("0.9", "0.91"):
        whlcp.write("other.mps", DIET.replace(old, new))
        assert "rejected" in whlcp("verify", "other.mps", "proof.json", status=1).stdout
    whlcp("verify", "murty:n=2", "proof.json", status=1)
    whlcp("solve", "murty:n=2", "--certify", "murty.json")
    whlcp("verify", "diet.mps", "murty.json", status=1)


@pytest.mark.parametrize("old, new, words", [
    (" milk cost", " M 'MARKER' 'INTORG'\n milk cost",
     'line 10: the variable "milk" is an integer'),
    ("ENDATA", "QUADOBJ\n oats oats 1\n milk milk -1e-30\nENDATA", "not convex: it curves "
     'downwards along a direction in which "milk"'),
    ("ENDATA\n", "", "without ENDATA")])
def test_refusals(whlcp, old, new, words):
    whlcp.write("bad.mps", DIET.replace(old, new))
    message = whlcp.refuses("solve", "bad.mps")
    assert "bad.mps" in message and words in message


def test_options_of_other_problems_are_refused(whlcp):
    whlcp.write("diet.mps", DIET)
    assert "--weights" in whlcp.refuses("solve", "diet.mps", "--weights", "w.csv")


def random_program(seed, rows, columns):
    """Small whole numbers, so that degeneracy is common, and every kind of row and of bound."""
    random = np.random.default_rng(seed)
    A = random.integers(-3, 4, (rows, columns)) * (random.random((rows, columns)) < 0.5)
    point = random.integers(-3, 4, columns)

    def ranges(centre, missing):
        low, high = (centre + sign * random.integers(0, 3, len(centre)) * 1.0 for sign in (-1, 1))
        low[random.random(len(centre)) < missing] = -np.inf
        high[random.random(len(centre)) < missing] = np.inf
        return low, high

    shift = random.integers(-4, 5, rows) * (seed % 3 == 0)
    return (random.integers(-3, 4, columns), A, ranges(A @ point + shift, 0.3),
            ranges(point, 0.6 if seed % 2 else 0.3))


def as_mps(c, A, rows, bounds, maximise, H=None):
    lines = ["NAME", "OBJSENSE", " MAX" if maximise else " MIN", "ROWS", " N obj"]
    kinds = ["E" if a == b else "G" if a > -np.inf else "L" if b < np.inf else "N"
             for a, b in zip(*rows)]
    lines += [f" {kind} r{i}" for i, kind in enumerate(kinds)] + ["COLUMNS"]
    for j, column in enumerate(A.T):
        lines += [f" x{j} obj {c[j]}"] + [f" x{j} r{i} {a}" for i, a in enumerate(column) if a]
    lines += ["RHS"] + [f" b r{i} {rows[k == 'L'][i]}" for i, k in enumerate(kinds) if k != "N"]
    lines += ["RANGES"] + [f" d r{i} {rows[1][i] - rows[0][i]}"
                           for i, k in enumerate(kinds) if k == "G"] + ["BOUNDS"]
    for j, (low, high) in enumerate(zip(*bounds)):
        lines += [f" LO b x{j} {low}", f" UP b x{j} {high}"]
    if H is not None:
        lines += ["QMATRIX"] + [f" x{i} x{j} {H[i, j]}" for i, j in zip(*np.nonzero(H))]
    return "\n".join(lines + ["ENDATA", ""])


def highs(c, A, rows, bounds):
    """The status and the minimum. Feasibility is settled first, as HiGHS may leave that open."""
    def run(cost):
        return scipy.optimize.milp(cost, constraints=scipy.optimize.LinearConstraint(A, *rows),
                                   bounds=scipy.optimize.Bounds(*bounds))
    if run(0 * c).status != 0:
        return "infeasible", None
    answer = run(c)
    return ("solved", answer.fun) if answer.status == 0 else ("unbounded", None)


def test_seeded_lps_agree_with_highs(whlcp):
    seen = set()
    for seed in range(12):
        c, A, rows, bounds = random_program(seed, 5, 6)
        sense = -1 if seed % 4 == 1 else 1
        whlcp.write("lp.mps", as_mps(c, A, rows, bounds, sense < 0))
        status, minimum = highs(sense * c, A, rows, bounds)
        result = whlcp.json("solve", "lp.mps", "--certify", "proof.json",
                            status=0 if status == "solved" else 3)
        assert result["status"] == status
        if status == "solved":
            assert float(Fraction(result["exact"]["objective"])) == pytest.approx(sense * minimum)
        assert {"solved": "exact", "infeasible": "farkas"}.get(status, status) in result
        whlcp("verify", "lp.mps", "proof.json")
        seen.add(status)
    assert seen == {"solved", "infeasible", "unbounded"}


@pytest.mark.parametrize("name", ["optimum", "no_feasible_point", "unbounded"])
def test_version_1_certificates_are_accepted(whlcp, root, name):
    folder = root / "tests" / "model" / "data"
    assert json.loads((folder / f"{name}.json").read_text())["format"] == 1
    assert whlcp.json("verify", folder / f"{name}.mps", folder / f"{name}.json")["kind"] == name


@pytest.mark.parametrize("n, noted", [(6, False), (200, True)])
def test_convexity_to_within_rounding_is_noted(whlcp, n, noted):
    B = np.random.default_rng(1).integers(-10**6, 10**6, (n // 2, n))
    H = B.T @ B
    lines = ["NAME", "ROWS", " N o", "COLUMNS", *(f" x{j} o 1" for j in range(n)), "QUADOBJ",
             *(f" x{i} x{j} {H[i, j]}e-12" for j in range(n) for i in range(j + 1)), "ENDATA", ""]
    whlcp.write("singular.qps", "\n".join(lines))
    result = whlcp.json("solve", "singular.qps")
    assert result["status"] == "solved"
    assert any("to within rounding" in note for note in result["notes"]) == noted
