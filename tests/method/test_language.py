"""Method files: what they mean, what rounding may not do to a verdict, and their errors."""
import signal
import subprocess
import time

import pytest

PROBLEM = "problem1:n=4,w=0"
MODES = [(), ("--precision", 128), ("--rigorous",)]
STEP = "dx, ds = newton(mu - x * s)\nx = x + dx\ns = s + ds\n"
# A direction of 0, which makes the judge begin the ball of x anew at every pass.
STILL = "dx, ds = newton(0 * e)\nx = x + dx\n"


def audit(whlcp, text, *options, problem=PROBLEM):
    whlcp.write("m.method", text)
    return whlcp.json("audit", problem, "--method", "m.method", *options, status=None)


def verdicts(result, claim):
    """The first letters of the verdicts that the claim had."""
    counts = result["checks"][claim]
    return "".join(v[0] for v in ("held", "violated", "undecided", "not_applicable") if counts[v])


@pytest.mark.parametrize("mode", MODES)
def test_values(whlcp, mode):
    values = {
        "-2^2": -4, "2^3^2": 512, "2^-1": 0.5, "8/2/2": 2, "1 - 2 - 3": -4, "4^0.5": 2,
        "sum(e)": 4, "mean(3 * e)": 3, "dot(2, e)": 8, "norm(e)": 2, "norm1(-e)": 4,
        "norminf(-3 * e)": 3, "pos(-2) + neg(-3)": 3, "min(3, 1, 2)": 1, "ceil(2.5)": 3,
        "floor(-2.5)": -3, "log(exp(2))": 2, "sin(pi/6)": 0.5, "cot(pi/4)": 1,
        "tanh(atanh(.5))": .5, "f'(2)": 12.5, "f''(2)": 11.75,
        "f'''(2)": 6.25, "sum(f'(2 * e))": 50,
        "g'''(0)": 0, "h'(-1)": -1, "tan'(pi/4)": 2, "acos'(0.6)": -1.25, "asinh'(0.75)": 0.8,
        "acosh'(1.25)": 4 / 3, "atan''(1)": -0.5, "cosh''(0)": 1, "p'(1)": 1,
        "largest(a, 3, a^2 <= 4)": 2, "largest(a, 1, a < 2)": 1, "largest(a, 1, a > 2)": 0,
        "largest(a, 1, min(e - 4 * a * e) > 0)": 0.25, "‖2·e‖ − √4 + |−1|²": 3,
        "‖−2·e‖₁": 8, "‖−2·e‖_2": 4, "‖−2·e‖_∞": 2, "‖−3·e‖∞²": 9}
    text = ("let f(t) = t^3 + log(t)\nlet g(t) = t^2\nlet h(t) = max(abs(t), 0.5)\n"
            "let p(t) = t^t\n")
    for k, (formula, value) in enumerate(values.items()):
        text += f"claim c{k}: {value} - 1e-9 < {formula} < {value} + 1e-9\n"
    result = audit(whlcp, text, *mode)
    assert [f for k, f in enumerate(values) if verdicts(result, f"c{k}") != "h"] == []


def test_what_people_paste(whlcp):
    plain = whlcp("methods", "square-root").stdout
    pasted = plain
    for old, new in [("theta", "θ"), ("sigma", "σ"), ("mu", "μ"), ("kappa", "κ"), ("eps", "ε"),
                     ("<=", "≤"), (">=", "≥"), (" - ", " − "), (" * ", " .* "), (" / ", "./"),
                     ("^", ".^"), ("=>", "⇒"), ("\n", "\r\n"), ("    ", "\t")]:
        pasted = pasted.replace(old, new)
    results = [audit(whlcp, text, "--set", "theta=0.2") for text in (plain, "\ufeff" + pasted)]
    assert results[0]["x"] == results[1]["x"] and results[0]["summary"] == results[1]["summary"]
    assert results[0]["summary"]["held"] > 100


@pytest.mark.parametrize("mode", MODES)
def test_ties_are_exact_or_undecided(whlcp, mode):
    result = audit(whlcp, """require 0.1 * 3 == 0.3 and x * s == mean(x * s)
claim exact: 0.1 + 0.2 <= 0.3
claim strict: 0.1 + 0.2 > 0.3
claim root: sqrt(2)^2 <= 2
claim near: sqrt(2)^2 == 2 + 1e-25
claim guarded: sqrt(2)^2 <= 2 => 1 < 0
""", *mode)
    found = {claim: verdicts(result, claim) for claim in result["checks"]}
    assert found == {"exact": "h", "strict": "v", "root": "u", "near": "v", "guarded": "u"}


@pytest.mark.parametrize("mode", MODES)
def test_the_drift_of_a_run_decides_nothing(whlcp, mode):
    result = audit(whlcp, f"""mu = 1
a = 0
old = sum(x * s)
while k < 200
claim kept: old - sum(x * s) <= 0
claim lost: old - sum(x * s) < 0
claim on: norm(residual) <= 0
claim off: norm(residual) > 0
claim sum: a <= k / 10
claim short: a < k / 10
claim power: mu == 0.9^k
a = a + 0.1
mu = 0.9 * mu
{STEP}claim identity: x * s == mu + dx * ds
claim wrong: x * s == mu + 1.001 * dx * ds
old = sum(x * s)
end
""", *mode)
    for true in ("kept", "on", "sum", "power", "identity"):
        assert "v" not in verdicts(result, true), true
    for false in ("lost", "off", "short", "wrong"):
        assert "h" not in verdicts(result, false), false
    assert verdicts(result, "identity") == "u" and "v" in verdicts(result, "wrong")
    assert result["checks"]["identity"]["parts"]["identity"]["agreeing_digits"] >= 8


@pytest.mark.parametrize("mode", MODES)
def test_a_carried_difference_keeps_the_error_of_its_terms(whlcp, mode):
    """In the exact run g, total and r are 0. Only r goes into a Newton system."""
    result = audit(whlcp, """mu = 1
g = 0; total = 0; r = residual
while k < 30
claim zero: g == 0 and total == 0 and norm(r) == 0
claim tiny: abs(g) < 1e-60 and abs(total) < 1e-60 and norm(r) < 1e-60
claim large: abs(g) > 1e-60 or abs(total) > 1e-60 or norm(r) > 1e-60
claim small: abs(g) + abs(total) + norm(r) < 1e-6
mu = 0.9 * mu
dx, ds = newton(mu - x * s, r)
x = x + dx
s = s + ds
g = sum(x * s) - n * mu - dot(dx, ds)
total = total + g
r = residual
end
""", *mode)
    assert "v" not in verdicts(result, "zero") + verdicts(result, "tiny")
    assert "h" not in verdicts(result, "large") and verdicts(result, "small") == "h"


@pytest.mark.parametrize("mode", MODES)
def test_rounding_in_the_state_violates_nothing(whlcp, mode):
    """With M = 0 every step lands on the path, and a long one loses digits of x."""
    whlcp.write("p.json", '{"M": [[0]], "q": [1], "w": [0], "x0": [1], "s0": [1]}')
    for factor in ("1e-7", "0.7"):
        result = audit(whlcp, f"""mu = 1
while k < 4
claim on: x * s == mu
claim guarded: norm(x * s - mu) > 1e-90 => 1 < 0
mu = {factor} * mu
{STEP}end
""", *mode, problem="p.json")
        assert "v" not in verdicts(result, "on") + verdicts(result, "guarded")
    text = whlcp("audit", "p.json", "--method", "m.method", *mode, status=None).stdout
    assert ("estimated, not proved" in text) == ("--rigorous" in mode)


@pytest.mark.parametrize("mode", MODES)
def test_amplified_rounding_violates_nothing(whlcp, mode):
    """The exact x stays 0.1. By the end, the second run has lost it too."""
    result = audit(whlcp, f"""x = 0.1 * e
while k < 250
{STILL}x = abs(4 * x - 0.3)
claim near: abs(x - 0.1) < 1e-6
claim late: k > 240 => abs(x - 0.1) < 1e-6
claim wrong: k == 9 => x > 0.2
end
claim last: abs(x - 0.1) < 1
""", *mode)
    found = {claim: verdicts(result, claim) for claim in result["checks"]}
    assert found == {"near": "hu", "late": "un", "wrong": "vn", "last": "u"}
    assert result["checks"]["near"]["parts"]["near"]["first_unconfirmed"] >= 18
    assert "first_unconfirmed" not in result["checks"]["wrong"]["parts"]["wrong"]


def test_two_runs_that_rounding_takes_to_one_place_confirm_nothing(whlcp):
    result = audit(whlcp, f"x = 0.1 * e\nwhile k < 300\n{STILL}x = (x + 0.7) - 0.7\n"
                   "x = min(0.1 + 4 * abs(x - 0.1), 1)\nend\nclaim stays: x < 0.5\n")
    assert float(result["x"][0]) == pytest.approx(1) and verdicts(result, "stays") == "u"
    assert result["checks"]["stays"]["parts"]["stays"]["first_unconfirmed"] == 300


def test_more_bits_settle_what_is_not_confirmed(whlcp):
    text = f"x = 0.1 * e\nwhile k < 60\n{STILL}x = 4 * x - 0.3\nend\nclaim c: abs(x - 0.1) < 1e-6\n"
    assert verdicts(audit(whlcp, text, "--precision", 256), "c") == "h"
    report = whlcp("audit", PROBLEM, "--method", "m.method", status=None).stdout
    assert "c fails at iteration 60" in report and "raise --precision" in report
    assert "VIOLATED" not in report
    moved = text.replace("0.1 * e", "(0.1 + 1e-25) * e")
    assert verdicts(audit(whlcp, moved), "c") == "u"
    assert verdicts(audit(whlcp, moved, "--precision", 256), "c") == "v"


def test_a_long_decay_stays_decided(whlcp):
    result = audit(whlcp, "mu = 1\nwhile mu > 1e-30\nmu = mu - 0.3 * mu\nend\nclaim c: k == 194\n")
    assert verdicts(result, "c") == "h"


def test_a_branch_follows_the_exact_value_or_leaves_doubt(whlcp):
    text = "b = 0\nif {} > {}\nb = 1\nend\nclaim after: b == 0\nx = x + b\n"
    exact = audit(whlcp, text.format("0.1 + 0.2", "0.3"))
    assert verdicts(exact, "after") == "h" and float(exact["x"][0]) == 1
    tie = audit(whlcp, text.format("sqrt(2)^2", "2"))
    assert verdicts(tie, "after") == "u" and tie["method"]["objection"]["line"] == 2
    tenths = audit(whlcp, "a = 0\nwhile a < 1\na = a + 0.1\nend\nclaim count: k <= 10\n")
    assert "v" not in verdicts(tenths, "count")


@pytest.mark.parametrize("mode", MODES)
def test_largest_stops_at_the_first_failure(whlcp, mode):
    result = audit(whlcp, "a = largest(t, 1, abs(t - 0.3) > 0.0001)\nx = a * e\n"
                   "claim first: a < 0.3\nclaim edge: a <= 0.2999\n", *mode)
    assert float(result["x"][0]) == pytest.approx(0.2999, rel=1e-12)
    assert (verdicts(result, "first"), verdicts(result, "edge")) == ("h", "u")


@pytest.mark.parametrize("mode", MODES)
def test_newton_with_a_residual_and_other_diagonals(whlcp, mode):
    result = audit(whlcp, """x = 3 * e
s = 2 * e
r = residual
dx, ds = newton(e, r / 4, 5 * e, 7 * e)
x = x + dx
s = s + ds
claim first: norm(residual - 3/4 * r) < 1e-9 and norm(r) > 1
claim second: norm(5 * dx + 7 * ds - 1) < 1e-9
""", *mode)
    assert verdicts(result, "first") == verdicts(result, "second") == "h"


def test_a_violation_shows_its_line_its_sides_and_its_values(whlcp):
    whlcp.write("m.method", f"mu = 0.5\nwhile k < 2\n{STEP}claim big: x >= 2 * mu  # no\nend\n")
    text = whlcp("audit", PROBLEM, "--method", "m.method", status=1).stdout
    for words in ("m.method, line 6", "claim big: x >= 2 * mu", ">= 1 is false in component",
                  "mu = 0.5", "x = ("):
        assert words in text


def test_a_failed_require_or_a_refuted_kappa_leaves_no_claim(whlcp):
    result = audit(whlcp, "claim early: 1 < 0\nrequire n > 9\nclaim late: 1 > 0\n")
    assert verdicts(result, "early") == verdicts(result, "late") == "n"
    assert not result["theorem"]["applied"] and result["status"] == "solved"
    whlcp("audit", PROBLEM, "--method", "m.method", "--strict", status=4)
    assert audit(whlcp, "require w > 0\nr = x / w\n")["method"]["objection"]["line"] == 1
    refuted = whlcp.json("audit", "csizmadia:n=6,w=0", "--method", "classical", "--kappa", 0,
                         status=None)
    assert refuted["kappa"]["state"] == "refuted" and verdicts(refuted, "near") == "n"


def test_how_a_run_ends(whlcp):
    outside = audit(whlcp, f"mu = 1\nx = -x\n{STEP}claim last: 1 > 0\n")
    assert outside["status"] == "left_interior" and verdicts(outside, "last") == "u"
    assert audit(whlcp, "while 1 > 0\nx = x\nend\n")["status"] == "stalled"
    inner = audit(whlcp, "j = 0\nwhile 1 > 0\nwhile 1 > 0\nj = j + 1\nend\nend\n")
    assert inner["status"] == "max_iterations" and "line 3" in inner["detail"]
    fine = audit(whlcp, f"mu = 0.7\nwhile norm(x * s - mu) + 1e-20 > 1e-30 * k\n{STEP}end\n")
    assert fine["status"] in ("precision_exhausted", "stalled")


def test_an_endless_loop_can_be_interrupted(whlcp):
    whlcp.write("m.method", f"mu = 1\nwhile 1 > 0\nwhile 1 > 0\nmu = 3 - mu\n{STEP}end\nend\n")
    with subprocess.Popen([whlcp.path, "audit", "problem1:n=60,w=0", "--method", "m.method"],
                          cwd=whlcp.folder, stdout=subprocess.PIPE, text=True) as process:
        time.sleep(1.5)
        process.send_signal(signal.SIGINT)
        assert "interrupted" in process.communicate(timeout=20)[0]


@pytest.mark.parametrize("text, place, cause", [
    ("theta = 1\nx = thetta * x", (2, 5), "did you mean theta?"),
    ("θ = 1; a = sqr(θ)", (1, 12), "did you mean sqrt?"),
    ("let f(t) = t + nn", (1, 16), 'no name "nn"'),
    ("mu = 1\nmu = x * s", (2, 1), "mu is a scalar"),
    ("param a = x", (1, 11), "a param is a scalar"),
    ("a = largest(t, x, t < 1)", (1, 16), "must be a scalar"),
    ("a = norm(n)", (1, 5), "needs a vector"),
    ("a = 2 n", (1, 7), "a product needs its *"),
    ("a = (1 + 2", (1, 5), "not closed"),
    ("require n = 4", (1, 11), "write =="),
    ("while n > 1\na = 1", (1, 1), "has no end"),
    ("while k < 1\na = 1\nend\nb = a", (4, 5), "may have no value"),
    ("let f(t) = f(t)", (1, 12), "cannot call itself"),
    ("fordat 1", (1, 1), "a line is NAME = VALUE"),
    ("eps = 1", (1, 1), "--eps"),
    ("format 2\na = 1", (1, 8), "format 1 only"),
    ("claim a: 1 > 0\nclaim a: 2 > 0", (2, 7), "line 1 has a claim"),
    ("a = x[1]", (1, 6), "no index"),
    ("a = " + "(" * 200 + "1" + ")" * 200, None, "nested over"),
    ("let f0(t) = t\n" + "".join(f"let f{k + 1}(t) = f{k}(t) + f{k}(t)\n" for k in range(40)),
     None, "expand to over"),
    ("a = 1 + sqrt(1 - n)", (1, 9), "-3 is outside the domain of sqrt"),
    ("a = 1 / (x - 1)", (1, 7), "division by 0, in component 1"),
    ("while k < 5\nclaim c: log(3 - k) < 9\nend", (2, 10), "of iteration 4"),
])
def test_errors_point_to_their_cause(whlcp, text, place, cause):
    whlcp.write("m.method", text)
    first, line, caret = whlcp.refuses("audit", PROBLEM, "--method", "m.method").splitlines()
    assert cause in first and caret.strip() == "^"
    if place:
        assert "m.method, line {}, column {}:".format(*place) in first
        assert line[4:] == text.split("\n")[place[0] - 1] and len(caret) == 4 + place[1]


def test_settings(whlcp):
    shipped = ("audit", PROBLEM, "--method", "classical")
    result = whlcp.json(*shipped, "--set", "theta=1/(2*n)", "--set", "tau=0.6")
    assert result["iterations"] == 80 and result["settings"]["set"] == "theta=1/(2*n); tau=0.6"
    assert "it has theta, tau" in whlcp.refuses(*shipped, "--set", "rho=1")
    assert "--set theta=" in whlcp.refuses(*shipped, "--theta", 0.1)
    assert "needs a --method" in whlcp.refuses("audit", PROBLEM, "--set", "a=1")
    assert "whlcp methods" in whlcp.refuses("audit", PROBLEM, "--method", "clasical")
    assert "--kappa" in whlcp.refuses("audit", PROBLEM, "--method", "kernel", "--kappa", "none")


def test_traces_comparisons_and_pages(whlcp):
    shipped = (PROBLEM, "--method", "kernel")
    whlcp("audit", *shipped, "--set", "theta=0.7", "--trace", "t", "--report", "r.html")
    assert "decrease" in (whlcp.folder / "r.html").read_text()
    assert whlcp.json("compare", *shipped, "--against", "t")["comparison"]["agree"]
    assert "--method" in whlcp.refuses("compare", PROBLEM, "--against", "t")
    both = whlcp.json("compare", *shipped)
    assert both["comparison"]["compared"] == both["iterations"] + 1
