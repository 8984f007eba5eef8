"""Models, bounds, the handicap, methods, the search and reports, from Python."""
import math
import pickle
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import scipy.optimize
import scipy.sparse

from whlcp import (Market, Method, Model, Note, Problem, audit, fisher, handicap, methods, search,
                   solve, verify)

SMALL = Problem.generate("problem1:n=3,w=0.5")


def test_a_users_loop_is_audited(root):
    loop = re.findall(r"```python\n(.*?)```", (root / "src/python/README.md").read_text(), re.S)[1]
    names = {}
    exec(loop, names)
    X, S = np.array(names["X"]), np.array(names["S"])
    assert np.allclose(names["ours"].iterates.x, X, rtol=1e-9, atol=0)
    S[4, 0] *= 1.01
    options = {"variant": "general", "theta": names["theta"]}
    assert audit(names["problem"], iterates=(X, S), **options).violated
    every_other = (range(0, len(X), 2), X[::2], S[::2])
    assert audit(names["problem"], against=every_other, **options).disagrees
    with pytest.raises(ValueError, match="shape"):
        audit(SMALL, iterates=(X, S))


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_matrix])
def test_seeded_lps_agree_with_highs(form):
    random = np.random.default_rng(1)
    for _ in range(10):
        c, A, b = (random.integers(-5, 6, size) for size in (4, (3, 4), 3))
        rival = scipy.optimize.linprog(c, A, b, bounds=(-2, None))
        model = Model(c, form(A), row_upper=b, lower=-2)
        ours = solve(model, certify=True)
        assert ours.status == {0: "solved", 2: "infeasible", 3: "unbounded"}[rival.status]
        assert verify(model, ours.certificate)
        if rival.status == 0:
            assert ours.objective == pytest.approx(rival.fun, abs=1e-8)


def test_a_qp_from_arrays_and_from_a_file(root):
    model = Model([1, 0], H=[[-2, 0], [0, -2]], c0="1/4", lower=[None, 1], maximise=True)
    found = solve(model, certify=True)
    assert found.certificate["objective"] == [Fraction(-1, 2)] and list(found.x) == [0.5, 1]
    with pytest.raises(ValueError, match="convex"):
        solve(Model([1], H=[[-1]]))
    read = Model.read(root / "tests/model/data/optimum.mps")
    assert (read.columns, read.rows) == (["x", "y"], ["need"])
    assert solve(read, certify=True).objective == 0
    assert audit(read, variant="general", theta="adaptive").status == "solved"


def test_bounds(tmp_path):
    problem = Problem.lcp([[1, 0], [0, 1]], [-3, 3], lower=[-1, None], upper=[1, math.inf])
    found = solve(problem, certify=True)
    assert (found.certificate["x"], found.certificate["s"]) == ([1, -3], [-2, 0])
    assert not verify(Problem.lcp([[1, 0], [0, 1]], [-3, 3]), found.certificate)
    for name in "p.json", "p.mat":
        problem.write(tmp_path / name)
        assert verify(Problem.read(tmp_path / name), found.certificate)
    assert solve(SMALL).digits_estimated >= 6


@pytest.mark.parametrize("name", ["result.csv", "result.mat"])
def test_results_are_written_as_by_the_command(whlcp, root, name):
    model, bids = root / "tests/model/data/optimum.mps", whlcp.write("bids.csv", "2,1\n1,1\n")
    ours = whlcp.folder / f"our-{name}"
    for write, words in [
            (lambda: solve(SMALL, output=ours), ["solve", "problem1:n=3,w=0.5"]),
            (lambda: solve(Model.read(model), output=ours), ["solve", model]),
            (lambda: Market.read("fisher", bids).solve().write(ours), ["market", "fisher", bids])]:
        write()
        whlcp(*words, "--output", name)
        assert ours.read_bytes() == (whlcp.folder / name).read_bytes()
    with pytest.warns(UserWarning, match="no solution to write"):
        assert solve(Problem.lcp([[0]], [-1]), output=ours).status == "infeasible"


def test_results_can_come_from_another_process():
    solution, found, searched = pickle.loads(pickle.dumps((
        solve(SMALL, certify=True), audit(SMALL, max_iter=2), search(climbs=1, steps=2))))
    assert verify(SMALL, solution.certificate) and found.iterations == 2 and searched.complete
    with pytest.raises(ValueError, match="copy"):
        found.html()


def test_what_an_audit_says_of_the_theorem():
    mixed = Problem([[1, 0], [0, 1], [1, 1]], -np.eye(3, 2), [0, 0, 3], C=[[0], [0], [1]])
    found = audit(mixed, variant="general", parts=True)
    assert sum(found.x) + found.y[0] == pytest.approx(3)
    assert found.theorem_applied and found.covers_rounding and found.passes_strict
    assert found.report != audit(mixed, variant="general").report
    hasty = audit(mixed, variant="general", theta=0.5, rigorous=np.True_)
    assert not (hasty.theorem_applied or hasty.covers_rounding or hasty.passes_strict)


def test_s0_follows_from_x0():
    found = audit(Problem.lcp([[3]], ["0.1"], x0="1/3"), variant="general", keep_iterates=True)
    assert found.details["start"]["origin"] == "given" and found.iterates.s[0, 0] == 1.1
    with pytest.raises(ValueError, match="x0 is missing"):
        Problem.lcp([[3]], [1], s0=1)


def test_masked_entries_are_refused():
    with pytest.raises(ValueError, match="masked"):
        Problem.lcp(np.eye(2), np.ma.array([1, 2], mask=[True, False]))
    assert Problem.lcp(np.eye(2), np.ma.array([1, 2])).n == 2


def test_the_time_limit():
    assert solve(Problem.generate("obstacle:side=150"), time_limit="1e-6").status == "time_limit"


def test_the_handicap():
    problem = Problem.lcp([[1, 0], [-4, 1]], [1, 1])
    found = handicap(problem)
    assert (found.status, found.lower, found.upper) == ("sufficient", 0.75, 0.75)
    assert verify(problem, found.certificate)
    monotone = Problem.generate("fathi:n=5")
    assert verify(monotone, handicap(monotone).upper_certificate)
    assert handicap(Problem.lcp([[-1]], [1])).status == "not_sufficient"


def test_methods():
    problem = Problem.generate("problem1:n=4,w=0")
    shipped = audit(problem, method="square-root")
    assert audit(problem, method=Method(methods()["square-root"])).checks == shipped.checks
    assert audit(problem, method="square-root", set={"theta": 0.1}).iterations > shipped.iterations
    with pytest.raises(ValueError, match="line 2"):
        Method("method broken\nx = sqr(x)\n")
    wrong = Method(methods()["square-root"].replace("before^2 /", "before^2 / 10 /"))
    assert [found["claim"] for found in search(method=wrong, climbs=8, threads=1).violations] == [
        "quadratic"]


def test_a_search_and_its_replay(tmp_path):
    found = search(claim="lemma-3.12", variant="tables", climbs=1, steps=20, output=tmp_path)
    violation = found.violations[0]
    replay = audit(Problem.read(violation["file"]), rigorous=True, **violation["options"])
    assert found.complete and replay.checks["lemma-3.12"].violated
    assert "lemma-3.12" in found.html() and "lemma-3.12" in found._repr_html_()


def test_the_page_is_the_commands(whlcp, monkeypatch):
    whlcp("audit", "problem1:n=3,w=0.5", "--theta", "0.2", "--report", "theirs.html", status=None)
    ours = audit(SMALL, theta=0.2)
    page = ours.html(whlcp.folder / "ours.html")
    assert page == (whlcp.folder / "ours.html").read_text()
    assert page.count("<svg") == (whlcp.folder / "theirs.html").read_text().count("<svg") > 0
    monkeypatch.setenv("PATH", "")
    with pytest.warns(UserWarning, match="lacks"):
        assert "lemma-3.2" in ours.html()


def test_mpmath_in_and_out():
    with mpmath.workprec(300):
        third = mpmath.mpf(1) / 3
        found = solve(Problem.lcp(mpmath.matrix([[1]]).tolist(), [-third]), digits=80, mpmath=True)
        assert abs(found.x[0] - third) < 1e-80
        options = {"variant": "general", "precision": 300, "eps": "1e-30", "theta": "1/20"}
        kept = audit(SMALL, keep_iterates=True, mpmath=True, **options).iterates
        assert isinstance(kept.x[1, 0], mpmath.mpf) and kept.x[1, 0] != float(kept.x[1, 0])
        assert not audit(SMALL, against=(kept.x, kept.s), **options).disagrees
        kept.x[5, 0] *= 1 + mpmath.mpf("1e-30")
        assert audit(SMALL, against=(kept.x, kept.s), **options).disagrees
    assert abs(found.x[0] - third) < 1e-80  # not rounded to mpmath's precision of the moment


def test_numbers_beyond_double():
    found = audit(SMALL, variant="repaired", precision=2048, eps="1e-400", theta=0.7,
                  keep_iterates=True)
    assert Decimal("1e-402") < found.gap <= Decimal("1e-400")
    assert abs(found.iterates.gap[-1] / found.gap - 1) < Decimal("1e-10")


def test_notes_are_warnings(tmp_path):
    (tmp_path / "M.csv").write_text("A title\n2,1\n1,2\n")
    (tmp_path / "q.csv").write_text("-5\n-6\n")
    with pytest.warns(Note, match='line 1: "A title"'):
        assert Problem.read(M=tmp_path / "M.csv", q=tmp_path / "q.csv").n == 2
    with pytest.warns(Note, match='line 1: "A title"'):
        market = Market.read("fisher", tmp_path / "M.csv")
    assert market.solve().prices == [1, 1]
    assert audit(market.problem(), variant="general", theta="adaptive").status == "solved"


def test_tables_for_a_notebook():
    assert "<td>&lt;b&gt;</td><td>1</td>" in fisher([[1]], goods=["<b>"])._repr_html_()
    assert "and 40 more rows" in solve(Problem.generate("murty:n=100"))._repr_html_()
    assert "<td>C1</td><td>2</td>" in solve(Model([1], lower=2))._repr_html_()
    assert "<td>lower</td><td>0</td>" in handicap(SMALL)._repr_html_()
    found = audit(SMALL, variant="general", keep_iterates=True)
    assert f"<td>general-1</td><td>{found.iterations}</td>" in found._repr_html_()
    assert "<th>gap</th>" in found.iterates._repr_html_()


def test_memory_errors_are_as_the_manual_says(root):
    script = ("import resource, whlcp\n"
              "resource.setrlimit(resource.RLIMIT_AS, (2 ** 30, 2 ** 30))\n"
              "try: whlcp.Problem.generate('fathi:n=20000')\n"
              "except MemoryError: print('raised')")
    assert subprocess.check_output([sys.executable, "-Bc", script], text=True,
                                   cwd=root / "src/python") == "raised\n"
