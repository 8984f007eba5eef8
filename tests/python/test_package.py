"""The Python package."""
import os
import re
import signal
import threading
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

import whlcp as package
from whlcp import Certificate, Problem, audit, exchange, fisher, solve, verify

M = [[2, 1], [1, 2]]


def test_the_example_in_its_readme_runs(root, capsys):
    exec(re.search(r"```python\n(.*?)```", (root / "src/python/README.md").read_text(), re.S)[1])
    assert "VIOLATED lemma-3.12" in capsys.readouterr().out


def test_its_version_is_that_of_the_library(whlcp):
    assert whlcp("--version").stdout.split() == ["whlcp", package.__version__]


@pytest.mark.parametrize("form", [
    list, np.array, np.asfortranarray, scipy.sparse.csr_matrix, scipy.sparse.coo_array,
    lambda a: np.array(a, dtype=np.float32), lambda a: np.array(a, dtype=np.longdouble),
    lambda a: np.array(a).astype(str), lambda a: np.repeat(np.array(a), 2, axis=1)[:, ::2],
    lambda a: [[Fraction(v) for v in row] for row in a]])
def test_every_form_of_matrix_gives_the_same_answer(form):
    problem = Problem(form([[2, 1], [0, 4]]), form([[-1, 0], [0, -1]]), np.array([[5], [6]]))
    solution = solve(problem, certify=True)
    assert solution.status == "solved" and solution.x == pytest.approx([1.75, 1.5])
    assert solution.certificate["x"] == [Fraction(7, 4), Fraction(3, 2)]


@pytest.mark.parametrize("entry", [
    0.1, Fraction(1, 10), Decimal("0.1"), 2 ** 60 + 1, np.int64(2 ** 60 + 1),
    Fraction(10 ** 5000 + 1, 10 ** 5000)], ids=lambda entry: type(entry).__name__)
def test_nothing_is_rounded_on_the_way(entry):
    solution = solve(Problem.lcp([[1.0, 0], [0, 1]], [-entry, -0.5]), certify=True)
    assert solution.certificate["x"] == [Fraction(entry), Fraction(1, 2)]


def test_free_variables_digits_and_a_warm_start():
    problem = Problem([[1], [0]], [[0], [1]], [0, 0], w=2, C=[[-1], [-1]])  # x = y = s
    solution = solve(problem, digits=40)
    assert solution.y == pytest.approx([2 ** 0.5])
    assert abs(Fraction(solution.details["x"][0]) ** 2 - 2) < Fraction(1, 10 ** 39)
    assert solve(problem, start=solution).iterations <= 1


def test_certificates_travel_and_can_be_rejected(tmp_path):
    problem = Problem.lcp(M, [-5, -6])
    solve(problem, certify=True).certificate.write(tmp_path / "proof.json")
    problem.write(tmp_path / "problem.json")
    certificate = Certificate.read(tmp_path / "proof.json")
    assert verify(Problem.read(tmp_path / "problem.json"), certificate)
    verdict = verify(Problem.lcp(M, [-5, -7]), certificate)
    assert not verdict and verdict.statement
    impossible = solve(Problem.lcp([[0]], [-1]))
    assert impossible.status == impossible.certificate.kind == "infeasible"


def test_an_audit_takes_the_options_of_the_command():
    problem = Problem.generate("problem1:n=2,w=0.99")
    result = audit(problem, variant="repaired", theta=0.2, compare=True, max_iter=100)
    assert (result.iterations, result.violated, result.disagrees) == (23, False, False)
    assert result.details["settings"]["theta"] == "1/5"
    assert result.checks["lemma-3.1"].held == 23 and result.checks["theta"].worst_ratio is None


def test_markets():
    swap = exchange([[1, 2], [2, 1]], traders=["ann", "bo"])
    assert swap.prices == [Fraction(1, 2)] * 2 and swap.allocation == [[0, 1], [1, 0]]
    assert "ann" in swap.report and verify(swap.market, swap.certificate)
    assert not verify(exchange([[2, 1], [1, 2]]).market, swap.certificate)
    none = exchange([[1, 0], [0, 1]], [[1, 1], [0, 1]])
    assert none.status == "infeasible" and none.prices == []
    assert verify(none.market, none.certificate)
    assert fisher(scipy.sparse.csr_matrix([[1, 0]]), supplies=[2, 1]).prices == [Fraction(1, 2), 0]


@pytest.mark.parametrize("mistake, kind, words", [
    (lambda: Problem.lcp(M, [1, 2, 3]), ValueError, "q must have 2 entries"),
    (lambda: Problem.lcp([[1, 2], [3]], [1, 2]), ValueError, "equal length"),
    (lambda: Problem(M, np.eye(3), [1, 2]), ValueError, "R must have the shape"),
    (lambda: Problem.lcp(M, [1, np.nan]), ValueError, "row 2"),
    (lambda: Problem.lcp(M, np.array([1j, 2])), TypeError, "not a real number"),
    (lambda: Problem.lcp(M, [1, 2], w=-1), ValueError, "negative"),
    (lambda: Problem.read("no such file"), OSError, "no such file"),
    (lambda: solve(M), TypeError, "Problem"), (lambda: Certificate("{"), ValueError, "line 1"),
    (lambda: audit(Problem.lcp(M, [1, 2])), ValueError, "general"),
    (lambda: audit(Problem.generate("problem1"), thetta=1), ValueError, "thetta"),
    (lambda: fisher([[1, -1]]), ValueError, "negative")])
def test_mistakes_raise_ordinary_exceptions(mistake, kind, words):
    with pytest.raises(kind, match=words):
        mistake()


def test_a_run_can_be_stopped():
    problem = Problem.generate("problem1:n=2")
    stopped = audit(problem, theta=1e-9, callback=lambda progress: progress.iteration == 3)
    assert (stopped.status, stopped.iterations) == ("interrupted", 3)
    with pytest.raises(ZeroDivisionError):
        audit(problem, theta=1e-9, callback=lambda progress: 1 / 0)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
            audit(problem, theta=1e-9)
    finally:
        signal.signal(signal.SIGINT, previous)
