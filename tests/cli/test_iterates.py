"""Others' iterates, one iteration from a state, richer traces, and numbers beyond double."""
import json
from decimal import Decimal

import numpy as np
import pytest

from pages import WITHOUT_GNUPLOT, Page

M, Q, W = np.array([[4.0, -2], [1, 4]]), np.array([-1.0, -4]), np.array([0.5, 0.25])
LCP = {"M": M.tolist(), "q": Q.tolist(), "w": W.tolist()}
THETA = 1 / (2 + 7 * np.linalg.norm(1 - W))
GENERAL = [f"general-{k}" for k in (1, 2, 3, 4)]


def own_run(theta=THETA, eps=1e-4):
    """The variant general from (e, e), written apart from the library."""
    x, s, t = np.ones(2), np.ones(2), 1.0
    rows = [np.concatenate([x, s])]
    while np.linalg.norm(x * s - W) > eps:
        target = t + (1 - t) * W
        for is_corrector, step in ((True, 1), (False, theta)):
            right = 0.4 * x * s * ((target / (x * s)) ** 2.5 - 1) if is_corrector else W - x * s
            dx = np.linalg.solve(np.diag(s) + x[:, None] * M, right)
            x, s = x + step * dx, s + step * M @ dx
        t *= 1 - theta
        rows.append(np.concatenate([x, s]))
    return np.array(rows)


def judge(whlcp, rows, *words, style="%.17g", start=True, option="--iterates", status=0):
    whlcp.write("p.json", {**LCP, "x0": [1, 1]} if start else LCP)
    np.savetxt(whlcp.folder / "mine.csv", rows, fmt=style, delimiter=",")
    return whlcp.json("audit", "p.json", "--variant", "general", *words, option, "mine.csv",
                      status=status)


def verdicts(result, verdict):
    return [result["checks"][claim][verdict] for claim in GENERAL]


@pytest.mark.parametrize("start", [True, False])
def test_a_right_program_meets_the_theorem(whlcp, start):
    rows = own_run()
    count = len(rows) - 1
    result = judge(whlcp, rows, start=start)
    assert verdicts(result, "held") == [count, count, count, 1] and result["status"] == "solved"
    assert result["checks"]["lemma-3.1"]["not_applicable"] == count
    assert result["iterates"]["equations"]["held"] == count
    ours = whlcp.json("audit", "problem1:n=2", "--weights", whlcp.write("w.json", W.tolist()),
                      "--variant", "general")
    assert ours["iterations"] == count
    assert float(result["checks"]["general-3"]["worst_ratio"]) == pytest.approx(
        float(ours["checks"]["general-3"]["worst_ratio"]), rel=1e-6)


@pytest.mark.parametrize("style", ["%.4g", "%.5f"])
def test_few_digits_leave_checks_undecided_and_none_violated(whlcp, style):
    result = judge(whlcp, own_run(), style=style)
    assert not any(verdicts(result, "violated"))
    assert verdicts(result, "held")[1] > 10 and verdicts(result, "undecided")[1] > 0


def with_full_start(rows):
    return np.vstack([rows[0] + 1e-13, np.round(rows[1:], 5)])


@pytest.mark.parametrize("change, style", [
    (np.array, "%.2f"), (np.array, "%.2e"), (np.array, ["%.9f"] * 2 + ["%.3e"] * 2),
    (np.array, ["%g"] * 2 + ["%.17g"] * 2), (lambda rows: np.round(rows, 6), "%.18e"),
    (np.float32, "%.18e"), (with_full_start, "%.14g")])
def test_a_right_run_is_not_accused_however_it_was_rounded(whlcp, change, style):
    rows = own_run()
    result = judge(whlcp, change(rows), style=style, status=None)
    assert not any(verdicts(result, "violated")) and any(verdicts(result, "held"))
    for start in [True] if style == "%.2f" else [True, False]:
        compared = judge(whlcp, change(rows), style=style, start=start, option="--against")
        assert compared["comparison"]["agree"]
    rows[7, 3] += 0.2
    assert verdicts(judge(whlcp, change(rows), style=style, status=1), "first_violation")[0] == 7


def test_each_kind_of_fault_is_named(whlcp):
    rows = own_run()
    off, astray, negative = rows.copy(), rows.copy(), rows.copy()
    off[7, 3] += 1e-6
    result = judge(whlcp, off, status=1)
    assert verdicts(result, "first_violation") == [7, None, None, None]
    assert result["iterates"]["equations"]["row"] == 2
    assert judge(whlcp, off, "--theta", 0.5, status=1)["checks"]["general-1"]["violated"] == 1
    astray[9] = rows[12]
    assert verdicts(judge(whlcp, astray, status=1), "first_violation") == [None, 9, None, None]
    negative[5] = [0.1, 0.1, -0.8, -3.5]
    result = judge(whlcp, negative, status=1)
    assert (result["status"], result["checks"]["general-1"]["violated"]) == ("left_interior", 1)
    assert all(verdicts(judge(whlcp, own_run(THETA / 2), status=1), "violated")[1:])
    result = judge(whlcp, rows[:20], status=3)
    assert (result["status"], verdicts(result, "undecided")) == ("max_iterations", [0, 0, 0, 1])


def test_a_start_from_the_file_must_meet_the_equations(whlcp):
    rows = own_run()
    rows[0, 2] += 1e-4
    whlcp.write("p.json", LCP)
    np.savetxt(whlcp.folder / "mine.csv", rows)
    assert "misses the problem's equations" in whlcp.refuses("audit", "p.json", "--iterates",
                                                             "mine.csv")


def test_a_short_start_is_refused_or_blamed(whlcp):
    whlcp.write("p.json", LCP)
    np.savetxt(whlcp.folder / "mine.csv", own_run(), fmt="%.1f")
    assert "too few digits" in whlcp.refuses("audit", "p.json", "--against", "mine.csv")
    np.savetxt(whlcp.folder / "mine.csv", own_run(), fmt="%g")
    assert "start, of 6 digits" in whlcp("audit", "p.json", "--theta", 0.1, "--against",
                                         "mine.csv", status=1).stdout


def test_theta_decides_what_applies(whlcp):
    rows = own_run(0.3)
    assert verdicts(judge(whlcp, rows, "--theta", 0.3), "held") == [0, 0, 0, 0]
    assert all(verdicts(judge(whlcp, rows, "--theta", "adaptive"), "held"))
    slow = judge(whlcp, own_run(THETA / 2), "--theta", "adaptive", status=1)
    assert verdicts(slow, "violated")[3]


def test_numbered_rows_may_be_left_out_or_count_from_1(whlcp):
    rows = own_run()
    numbered = np.column_stack([np.arange(len(rows)), rows])
    assert verdicts(judge(whlcp, numbered[[0, 5, 40, -1]]), "held") == [3, 3, 3, 1]
    numbered[:, 0] += 1
    assert judge(whlcp, numbered)["iterations"] == len(rows) - 1
    whlcp.write("p.json", LCP)
    assert "no start point" in whlcp.refuses("audit", "p.json", "--iterates", "mine.csv")


@pytest.mark.parametrize("variant", ["printed", "tables", "repaired"])
def test_a_trace_gets_the_verdicts_of_its_own_audit(whlcp, variant):
    problem = "problem1:n=2,w=0.99"
    own = whlcp.json("audit", problem, "--variant", variant, "--max-iter", 200, "--trace", "t",
                     status=None)
    judged = whlcp.json("audit", problem, "--iterates", "t", status=None)
    claims = (["repaired-2", "repaired-3", "repaired-4"] if variant == "repaired"
              else ["lemma-3.12", "lemma-3.13", "theorem-3.14"])
    for claim in claims:
        for member in ("held", "violated", "first_violation"):
            assert judged["checks"][claim][member] == own["checks"][claim][member]


def test_free_variables_are_fitted(whlcp):
    whlcp.write("bids.csv", "1,2\n1,1\n")
    whlcp("market", "fisher", "bids.csv", "--export", "p.json")
    own = whlcp.json("audit", "p.json", "--variant", "general", "--trace", "t")
    lines = [json.loads(line) for line in (whlcp.folder / "t").read_text().splitlines()[1:-1]]
    rows = np.array([line["x"] + line["s"] for line in lines], dtype=float)
    for miss, status in ((0, 0), (1e-3, 1)):
        rows[3, -1] += miss
        np.savetxt(whlcp.folder / "mine.csv", rows, fmt="%.8g")
        result = whlcp.json("audit", "p.json", "--variant", "general", "--iterates", "mine.csv",
                            status=status)
        assert result["iterates"]["equations"]["held"] == len(rows) - 1 - status
        assert result["start"]["origin"] == "saved"
        assert np.array(result["y"], float) == pytest.approx(np.array(own["y"], float), rel=1e-6)


def test_a_column_of_text_is_passed_over_with_a_note(whlcp, root):
    path = root / "tests/audit/data/iterates-text-column.csv"
    words = ["compare", "problem1:n=2,w=0.5", "--variant", "repaired", "--theta", 0.5, "--against"]
    done = whlcp(*words, path)
    assert "The runs agree: 2 of" in done.stdout and 'passed over: "status"' in done.stdout
    whlcp.write("a.tsv", "note\ts2\ts1\tx2\tx1\tmu\nfirst go\t1\t1\t1\t1\tNaN\n"
                         "\t0.787037\t0.814815\t0.962963\t0.935185\t\n")
    assert whlcp.json(*words, "a.tsv")["comparison"]["compared"] == 2
    whlcp.write("b.csv", path.read_text().replace("0.814815", "oops"))
    assert "line 3, column 4" in whlcp.refuses(*words, "b.csv")


@pytest.mark.parametrize("share, agree", [(1e-13, True), (1e-3, False)])
def test_runs_that_stop_one_apart_agree_only_at_the_edge_of_eps(whlcp, share, agree):
    rows = own_run()
    eps = np.linalg.norm(rows[-2, :2] * rows[-2, 2:] - W) * (1 + share + 1e-11)
    result = judge(whlcp, rows, "--eps", repr(float(eps)), style="%.12g", option="--against",
                   status=0 if agree else 1)
    assert result["iterations"] == len(rows) - 2
    assert result["comparison"]["agree"] == result["comparison"]["ends_at_edge"] == agree


def test_one_iteration_from_a_state(whlcp):
    words = ["audit", "problem1:n=2,w=0.5", "--variant", "general", "--step-from"]
    for sigma, verdict in ((0.99, "held"), (1.01, "not_applicable")):
        result = whlcp.json(*words, f"t=0.5,s1={0.75 + sigma * 0.5 / 7},s2=0.75", status=None)
        assert verdicts(result, verdict)[:3] == [1, 1, 1]
    for state in ("t=2", "x3=1", "s1=-1", "t", "t=0.5,"):
        assert "step-from takes" in whlcp.refuses(*words, state)


def test_a_trace_can_hold_the_steps(whlcp):
    result = whlcp.json("audit", "problem1:n=3", "--variant", "general", "--trace", "t",
                        "--trace-steps")
    header, *lines, _ = map(json.loads, (whlcp.folder / "t").read_text().splitlines())
    assert header["format"] == 1
    for before, line in zip(lines, lines[1:]):
        for name in "xs":
            old, middle, new, first, second = (np.array(values, dtype=float) for values in (
                before[name], line[name + "c"], line[name], line["corrector"]["d" + name],
                line["predictor"]["d" + name]))
            assert (old + first == middle).all()
            assert middle + float(line["theta"]) * second == pytest.approx(new, rel=1e-14)
    place = header["claims"].index("general-3")
    assert max(float(line["margins"][place]) for line in lines[1:]) == float(
        result["checks"]["general-3"]["worst_ratio"])


def test_numbers_beyond_double_stay_numbers(whlcp):
    result = whlcp.json("audit", "problem1:n=4,w=0.5", "--variant", "repaired", "--precision", 2048,
                        "--eps", "1e-400", "--theta", 0.9, "--report", "r.html", "--trace", "t",
                        env=WITHOUT_GNUPLOT)
    page = Page(whlcp.folder / "r.html")
    gaps = [Decimal(row["gap"]) for row in page.rows("gap.csv") if row["series"] == "gap"]
    assert float(gaps[-1] / Decimal(result["gap"])) == pytest.approx(1)
    assert 0 < gaps[-1] <= Decimal("1e-400")
    for name, column in (("delta.csv", "delta"), ("corrector.csv", "ratio")):
        values = [Decimal(row[column]) for row in page.rows(name)]
        assert all(values) and min(map(abs, values)) < Decimal("1e-400")
    last = json.loads((whlcp.folder / "t").read_text().splitlines()[-2])
    assert 0 < Decimal(last["delta"]) < Decimal("1e-790")
