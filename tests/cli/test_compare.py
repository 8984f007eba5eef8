"""whlcp compare, traces, and iterates from another program."""
import json

import numpy as np
import pytest

PROBLEM = "problem1:n=3,w=0.25"


def own_program(theta=0.25, factor=2 / 5):
    """The variant `tables`, written straight from the paper with the full 2n x 2n system."""
    Q = np.array([[4., -2, 0], [1, 4, -2], [0, 1, 4]])
    x, s, w, t = np.ones(3), np.ones(3), np.full(3, 0.25), 1.0
    rows = [[*x, *s]]

    def direction(rhs):
        system = np.block([[Q, -np.eye(3)], [np.diag(s), np.diag(x)]])
        return np.split(np.linalg.solve(system, np.concatenate([np.zeros(3), rhs])), 2)

    while np.linalg.norm(x * s - w) > 1e-4:
        target = t + (1 - t) * w
        dx, ds = direction(factor * (target * (x * s / target) ** -1.5 - x * s))
        x, s = x + dx, s + ds
        dx, ds = direction(-x * s)
        x, s, t = x + theta * t * dx, s + theta * t * ds, (1 - theta) * t
        rows.append([*x, *s])
    return rows


def csv(rows, style="%.17g", header=""):
    return header + "".join(",".join(style % value for value in row) + "\n" for row in rows)


def against(whlcp, content, status):
    path = whlcp.write("mine.csv", content)
    words = ("compare", PROBLEM, "--theta", "0.25", "--against", path)
    return whlcp.json(*words, status=status)["comparison"]


def test_double_beside_mpfr(whlcp):
    result = whlcp.json("compare", PROBLEM, "--theta", "0.25")
    comparison = result["comparison"]
    assert result["bits"] == 256 and comparison["other"]["arithmetic"] == "double"
    assert comparison["agree"] and comparison["first_divergence"] is None
    assert [d["iteration"] for d in comparison["digits"]] == [*range(1, result["iterations"] + 1)]
    assert all(13 <= d["digits"] <= 15 for d in comparison["digits"])
    assert "The runs agree" in whlcp("compare", PROBLEM, "--theta", "0.25").stdout
    assert "itself" in whlcp.refuses("compare", PROBLEM, "--precision", "double")


@pytest.mark.parametrize("layout", [
    csv, lambda rows: csv(rows[1:]), lambda rows: csv(rows[:5]),
    lambda rows: csv(rows, "%.5g"), lambda rows: csv(rows, "%.6f"),
    lambda rows: csv([[k, *row] for k, row in enumerate(rows)][::3]),
    lambda rows: csv([[7, *row[3:], k, *row[:3]] for k, row in enumerate(rows)],
                     header="gap,s_1,s_2,s_3,iter,x[0],x[1],x[2]\n")])
def test_a_right_program_agrees_in_any_layout(whlcp, layout):
    comparison = against(whlcp, layout(own_program()), 0)
    assert comparison["agree"] and comparison["compared"] >= 5


def test_a_wrong_program_is_caught_where_it_first_differs(whlcp):
    first = against(whlcp, csv(own_program(factor=1 / 2)), 1)["first_divergence"]
    assert (first["iteration"], first["vector"], first["component"]) == (2, "x", 1)
    rows = own_program()
    rows[9][4] *= 1 + 1e-6
    first = against(whlcp, csv(rows), 1)["first_divergence"]
    assert (first["iteration"], first["vector"], first["component"]) == (9, "s", 2)
    assert float(first["other_value"]) == rows[9][4]
    rows = own_program()
    assert against(whlcp, csv(rows + rows[-1:]), 1)["ends_differ"]


@pytest.mark.parametrize("content, message", [
    ("1,1,1\n1,1,1\n", "has 3 columns"), ("0.5,1,1,1,1,1,1\n", "iteration numbers"),
    ("k,x1,x2,x3,s1,s2\n0,1,1,1,1,1\n", "has 6 columns"),
    ("900,1,1,1,1,1,1\n", "nothing to compare"), ('{"Q": 1}\n', "not a trace")])
def test_a_file_that_cannot_be_compared_is_refused(whlcp, content, message):
    path = whlcp.write("mine.csv", content)
    assert message in whlcp.refuses("compare", PROBLEM, "--theta", "0.25", "--against", path)


@pytest.fixture
def trace(whlcp):
    whlcp("audit", PROBLEM, "--variant", "repaired", "--q", "3", "--theta", "1/4", "--trace", "t")
    return [json.loads(line) for line in (whlcp.folder / "t").read_text().splitlines()]


def save(whlcp, lines):
    return whlcp.write("edited", "".join(json.dumps(line) + "\n" for line in lines))


def test_a_trace_brings_its_settings(whlcp, trace):
    assert trace[0]["format"] == 1 and len(trace) == trace[-1]["iterations"] + 3
    for command in ("compare", "audit"):
        result = whlcp.json(command, PROBLEM, "--against", "t")
        assert result["settings"] == trace[0]["settings"]
        assert result["comparison"]["compared"] == len(trace) - 2
    text = whlcp("compare", PROBLEM, "--against", "t", "--q", "5", status=1).stdout
    assert "DIVERGED first at iteration 2, in x1" in text


def test_verdicts_that_conflict_are_named(whlcp, trace):
    assert trace[5]["verdicts"][0] == "h"
    trace[5]["verdicts"] = "v" + trace[5]["verdicts"][1:]
    result = whlcp.json("compare", PROBLEM, "--against", save(whlcp, trace), status=1)
    assert result["comparison"]["conflicts"] == [
        {"claim": "lemma-3.1", "count": 1, "iteration": 4, "verdict": "held"}]


@pytest.mark.parametrize("damage, message", [
    (lambda t: t.pop(), "without its closing line"), (lambda t: t.pop(4), "line 5: iteration 4"),
    (lambda t: t[0].update(format=3), "format"), (lambda t: t[0].update(n=4), "n = 4"),
    (lambda t: t[3].update(x=[1, 2, "z"]), "line 4: entry 3 of x"),
    (lambda t: t.append(t[1]), "more after")])
def test_a_damaged_trace_is_refused(whlcp, trace, damage, message):
    damage(trace)
    assert message in whlcp.refuses("compare", PROBLEM, "--against", save(whlcp, trace))


def test_a_trace_of_format_1_still_opens_and_matches(whlcp, root):
    folder = root / "tests/audit/data"
    result = whlcp.json("compare", folder / "handicap-3.json", "--against",
                        folder / "handicap-3.format-1.trace")
    assert result["iterations"] == 41 and result["comparison"]["compared"] == 42
    assert result["comparison"]["least_digits"] >= 13


def test_a_table_with_only_the_start_shows_no_agreement(whlcp):
    whlcp.write("start.csv", "1,1,1,1\n")
    assert "only the start" in whlcp.refuses("compare", "problem1:n=2", "--theta", "0.5",
                                             "--against", "start.csv")


@pytest.mark.parametrize("first, hinted", [(1, True), (0, False)])
def test_a_table_numbered_from_1_is_told_so(whlcp, first, hinted):
    whlcp.write("mine.csv", f"{first},1,1,1,1\n{first + 1},0.9,0.9,0.8,0.8\n")
    done = whlcp("compare", "problem1:n=2", "--theta", "0.5", "--against", "mine.csv", status=1)
    assert "DIVERGED first at iteration 1" in done.stdout
    assert ("is the start point" in done.stdout) == hinted
