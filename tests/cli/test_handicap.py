"""whlcp handicap."""
import json
import signal
import subprocess
import time
from fractions import Fraction

import numpy
import pytest


def lcp(matrix):
    return {"M": matrix, "q": [0] * len(matrix)}


def hard_problem():
    """Sufficient, with n = 10 and a bracket that takes long to close."""
    entries = numpy.random.RandomState(1).randint(-9, 10, (10, 10))
    scales = numpy.diag([1, 4, 2, 3, 1, 2, 4, 3, 1, 2])
    return lcp((scales @ (entries - entries.T + 2 * numpy.eye(10, dtype=int))).tolist())


def wait_for_handler(process):
    for _ in range(2000):
        with open(f"/proc/{process.pid}/status") as lines:
            caught = next(line for line in lines if line.startswith("SigCgt")).split()[1]
        if int(caught, 16) >> (signal.SIGINT - 1) & 1:
            return
        time.sleep(0.005)


def forced_by(witness):
    products = [Fraction(u) * Fraction(r) for u, r in zip(witness["u"], witness["r"])]
    return -sum(products) / (4 * sum(p for p in products if p > 0))


def test_problem_2_is_not_sufficient(whlcp):
    result = whlcp.json("handicap", "problem2:n=50", "--certify", "witness.json")
    assert result["status"] == "not_sufficient" and result["upper"] is None
    assert "not sufficient" in whlcp("verify", "problem2:n=50", "witness.json").stdout
    whlcp("verify", "problem2:n=50,seed=2", "witness.json", status=1)


@pytest.mark.parametrize("n", [4, 5, 12, 21, 30])
def test_csizmadia_reaches_the_known_bound(whlcp, n):
    result = whlcp.json("handicap", f"csizmadia:n={n}", "--certify", "witness.json")
    lower, upper = Fraction(result["lower"]), Fraction(result["upper"])
    assert 2 ** (2 * n - 8) - Fraction(1, 4) <= lower == forced_by(result["witness"])
    assert lower <= upper <= lower * (1 + Fraction(1, 10 ** 6))
    whlcp("verify", f"csizmadia:n={n}", "witness.json")


def test_a_monotone_pair_has_no_witness(whlcp):
    done = whlcp("handicap", "problem1:n=1000", "--certify", "none.json")
    assert done.stdout.startswith("sufficient: kappa = 0\n") and "no witness" in done.stderr
    assert not (whlcp.folder / "none.json").exists()


def test_many_blocks(whlcp):
    result = whlcp.json("handicap", "handicap:n=2000,kappa=5/7")
    assert result["lower"] == result["upper"] == "5/7"


def test_only_the_rows_refute(whlcp):
    whlcp.write("p.json", lcp([[0, 1], [0, 1]]))
    result = whlcp.json("handicap", "p.json", "--certify", "witness.json")
    assert result["status"] == "not_sufficient" and list(result["witness"]) == ["z"]
    whlcp("verify", "p.json", "witness.json")


def test_free_variables(whlcp):
    """y = u_1 turns this into M = [1 0; -4 1]."""
    whlcp.write("p.json", {"Q": [[1, 0], [0, 1], [1, 0]], "R": [[-1, 0], [0, -1], [0, 0]],
                           "C": [[0], [-4], [-1]], "b": [0, 0, 0]})
    result = whlcp.json("handicap", "p.json", "--certify", "witness.json")
    assert result["lower"] == result["upper"] == "3/4" and len(result["witness"]["y"]) == 1
    whlcp("verify", "p.json", "witness.json")


def test_decimal_bounds_are_rounded_outwards(whlcp):
    whlcp.write("p.json", lcp([[3, 1], [-8, 1]]))
    result = whlcp.json("handicap", "p.json")
    words = whlcp("handicap", "p.json").stdout.split()
    low, high = Fraction(words[1]), Fraction(words[5])
    assert low <= Fraction(result["lower"]) < Fraction(result["upper"]) <= high < low + 1e-8


def test_entries_beyond_the_range_of_double(whlcp):
    whlcp.write("p.json", lcp([["1e-400", 0], ["-4e-400", "1e-400"]]))
    assert whlcp.json("handicap", "p.json")["upper"] == "3/4"
    whlcp.write("p.json", lcp([[1, 0], ["-4e400", 1]]))
    assert Fraction(whlcp.json("handicap", "p.json")["upper"]) == 10 ** 800 - Fraction(1, 4)


def test_a_time_limit_keeps_the_bracket(whlcp):
    whlcp.write("p.json", hard_problem())
    result = whlcp.json("handicap", "p.json", "--time-limit", 0.5, status=None, timeout=20)
    assert result["stop"] == "time_limit"
    assert 0 < Fraction(result["lower"]) <= Fraction(result["upper"] or 1) <= 1
    result = whlcp.json("handicap", "problem2:n=200", "--time-limit", "1e-6", status=3)
    assert (result["status"], result["lower"], result["upper"]) == ("unknown", "0", None)


def test_an_interrupt_keeps_the_bracket(whlcp):
    path = whlcp.write("p.json", hard_problem())
    with subprocess.Popen([whlcp.path, "handicap", path, "--json", "--time-limit", "20"],
                          stdout=subprocess.PIPE) as process:
        wait_for_handler(process)
        time.sleep(0.3)
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
    assert result["stop"] == "interrupted" and Fraction(result["lower"]) <= Fraction(3, 4)


def test_bad_settings(whlcp):
    assert "time-limit" in whlcp.refuses("handicap", "murty:n=2", "--time-limit", "-1")
    assert "tolerance" in whlcp.refuses("handicap", "murty:n=2", "--tolerance", "0")


def test_a_rounded_handicap_is_shown_as_a_bracket(whlcp):
    text = whlcp("handicap", "handicap:kappa=1/30001").stdout
    assert "3.33322222592e-5 <= kappa <= 3.33322222593e-5" in text


def test_an_unwritable_certificate_is_refused_before_the_search(whlcp):
    assert "cannot write" in whlcp.refuses("handicap", "csizmadia:n=5", "--certify", "no/such")


@pytest.mark.parametrize("spec, kappa, other", [
    ("problem1:n=3000", "0", None), ("fathi:n=150", "0", None), ("problem3:n=40", "0", None),
    ("csizmadia:n=6", "63/4", "problem2:n=6"),
    ("handicap:n=200,kappa=5/7", "5/7", "handicap:n=200,kappa=0.72")])
def test_an_upper_bound_has_a_certificate(whlcp, spec, kappa, other):
    result = whlcp.json("handicap", spec, "--certify-upper", "bound.json")
    assert result["upper"] == result["certified_upper"] == kappa
    assert whlcp("verify", spec, "bound.json").stdout.endswith(f"is at most {kappa}.\n")
    if other:
        whlcp("verify", other, "bound.json", status=1)


def test_a_bound_by_sign_patterns_is_not_called_proved(whlcp):
    """A P-matrix that no diagonal scaling makes monotone, and one whose best scaling loses."""
    whlcp.write("p.json", lcp([[1, 3, 0], [0, 1, 3], [3, 0, 1]]))
    done = whlcp("handicap", "p.json", "--certify-upper", "bound.json")
    assert "has no certificate" in done.stdout and "proved" not in done.stdout
    assert "no file was written" in done.stderr and not (whlcp.folder / "bound.json").exists()
    whlcp.write("p.json", lcp([[2, 0, 0, 2, 0], [-2, 2, 0, 0, 0], [0, 0, 1, 0, 0],
                               [-2, 2, 3, 1, 0], [-3, -1, 3, 1, 2]]))
    result = whlcp.json("handicap", "p.json", "--certify-upper", "bound.json")
    assert result["method"] == "sign_patterns"
    assert Fraction(result["upper"]) < Fraction(result["certified_upper"])
    whlcp("verify", "p.json", "bound.json")


def test_the_handicap_of_a_program(whlcp, root):
    model = root / "tests/model/data/optimum.mps"
    assert whlcp.json("handicap", model, "--certify-upper", "bound.json")["upper"] == "0"
    assert "at most 0" in whlcp("verify", model, "bound.json").stdout
    assert "another file" in whlcp.refuses("handicap", model, "--certify", "a",
                                           "--certify-upper", "a")


def test_the_certificate_does_not_replace_the_problem(whlcp):
    whlcp.write("p.json", lcp([[1]]))
    assert "another file" in whlcp.refuses("handicap", "p.json", "--certify-upper", "./p.json")
    assert json.loads((whlcp.folder / "p.json").read_text()) == lcp([[1]])
