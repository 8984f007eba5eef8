"""The last line of an audit, and --strict: how much was checked, and what would check more."""
import json
import re

import pytest

VERDICTS = ("held", "violated", "undecided", "not_applicable")
GENERAL = ("--variant", "general")


@pytest.fixture
def case(root):
    return lambda name: root / "tests/audit/data" / f"{name}.json"


def last_line(whlcp, *words, **options):
    return whlcp(*words, **options).stdout.splitlines()[-1]


def advice(line):
    return re.search(r"Try (.*)\.$", line).group(1).split()


@pytest.mark.parametrize("command", ["audit", "compare"])
@pytest.mark.parametrize("options, status", [([], 1), (["--variant", "repaired"], 0)])
def test_the_totals_are_those_of_the_checks(whlcp, command, options, status):
    words = (command, "problem1:n=2,w=0.99", *options)
    result = whlcp.json(*words, status=status)
    totals = {v: sum(check[v] for check in result["checks"].values()) for v in VERDICTS}
    assert result["summary"] == totals and result["theorem"]["applied"]
    line = last_line(whlcp, *words, "--strict", status=status)
    assert re.search(r"{held} (checks )?held, {undecided} undecided, {not_applicable} not app"
                     .format(**totals), line)
    assert line.startswith(f"Violated: {totals['violated']} " if status else "No claim was viol")


def test_some_zero_weights_lead_to_general(whlcp, case):
    words = ("audit", case("some-zero-weights"))
    line = last_line(whlcp, *words, "--theta", "0.1", "--strict", status=4)
    assert "Theorem 3.14 did not apply" in line and advice(line)[:2] == list(GENERAL)
    assert "The general theorem applied" in last_line(whlcp, *words, *advice(line), "--strict")
    assert "--variant general" in whlcp.refuses(*words)


def test_a_refuted_kappa_is_in_the_last_line(whlcp):
    words = ("audit", "csizmadia:n=6,w=0.9", "--kappa", "0", "--variant", "repaired")
    line = last_line(whlcp, *words, "--strict", status=4)
    assert "kappa was refuted" in line
    result = whlcp.json("audit", words[1], *advice(line), "--theta", "adaptive", "--strict")
    assert result["kappa"]["restarts"] > 0 and result["kappa"]["state"] == "assumed"


def test_a_start_below_the_weights_stays_within_the_contract(whlcp, case):
    words = ("audit", case("start-below-weights"), "--strict")
    result = whlcp.json(*words, "--variant", "repaired", status=4)
    assert result["kappa"]["tilde"] == "0"
    assert result["theorem"] == {"applied": False, "conditional": False,
                                 "reason": "needs x0 s0 >= w"}
    whlcp(*words, *result["advice"].split())


@pytest.mark.parametrize("options", [["--theta", "0.01"], ["--variant", "repaired"], GENERAL])
def test_the_corrector_is_checked_for_zero_weights(whlcp, options):
    result = whlcp.json("audit", "problem1:n=3,w=0", *options, status=None)
    for claim in ("lemma-3.1", "corollary-3.3", "lemma-3.4", "lemma-3.5", "corollary-3.6",
                  "lemma-3.7", "corollary-3.8"):
        assert result["checks"][claim]["held"] == result["iterations"] > 0
    assert result["summary"]["violated"] == 0


def test_lost_digits_are_noted(whlcp, case):
    words = ("audit", case("ill-conditioned"), "--variant", "repaired", "--eps", "1e-21")
    text = whlcp(*words).stdout
    assert "double was not enough" in text
    rough, fine = whlcp.json(*words), whlcp.json(*words, *advice(text.splitlines()[-1]))
    error = abs(float(rough["s"][0]) / float(fine["s"][0]) - 1)
    assert error / 2 < float(rough["rounding"]["iterate_error"]) < 2 * error
    assert rough["rounding"]["lost_digits"] and not fine["rounding"]["lost_digits"]
    assert "In double the iterate has lost" in last_line(whlcp, "compare", *words[1:], status=1)


@pytest.mark.parametrize("options", [
    ("problem1:n=3", "--variant", "repaired", "--eps", "1e-17"),
    ("problem1:n=3,w=0", *GENERAL, "--theta", "adaptive", "--eps", "1e-200")])
def test_a_run_that_lacks_bits_names_enough(whlcp, options):
    line = last_line(whlcp, "audit", *options, status=3)
    whlcp("audit", *options, *advice(line), "--strict")


def test_lemma_3_12_fails_with_k_under_the_root(whlcp, case, tmp_path):
    """There theta and delta are bounded as in theory/errata.md, with K = 1e4 / 0.99 and n = 2."""
    theta, k, trace = 0.0011, 1e4 / 0.99, tmp_path / "step.trace"
    whlcp("audit", case("lemma-3.12-root"), "--variant", "printed", "--theta", str(theta),
          "--max-iter", "1", "--rigorous", "--trace", trace, status=3)
    delta = float(json.loads(trace.read_text().splitlines()[2])["delta"])
    assert theta <= 2 / (4 * (20 * k) ** 0.5)
    assert delta == pytest.approx(0.0075988, abs=1e-7) and delta > (1 - theta) / (6 * k) ** 0.5


def test_strict_minds_an_undecided_check(whlcp):
    words = ("audit", "problem1:n=4,w=0.5", "--variant", "repaired", "--strict")
    whlcp(*words)
    assert "without --no-recheck" in last_line(whlcp, *words, "--no-recheck", status=4)
    assert "larger --max-iter" in last_line(whlcp, *words, "--max-iter", "3", status=4)


def test_rounding_is_covered_or_bits_are_named(whlcp):
    words = ("audit", "problem1:n=4,w=0.5", *GENERAL)
    assert re.search(r"covers this very run.*\n.*b has moved by at most \d\.\de-1[456]",
                     whlcp(*words).stdout)
    rounding = whlcp.json(*words, "--eps", "1e-14")["rounding"]
    assert rounding["covered"] is False and float(rounding["allowance_used"]) > 1
    text = whlcp(*words, "--eps", "1e-14").stdout
    assert f"{rounding['bits_needed']} bits would do" in text
    assert "does not cover this run's rounding" in text.splitlines()[-1]
    assert "\nrounding" not in whlcp(*words, "--step-from", "t=0.999", status=3).stdout


@pytest.mark.parametrize("kappa, proved", [("auto", True), ("16", True), ("10", False),
                                           ("learn", False)])
def test_only_a_proved_kappa_covers_the_run(whlcp, kappa, proved):
    words = ("audit", "csizmadia:n=6,w=0.9", *GENERAL, "--theta", "adaptive", "--kappa", kappa)
    result, text = whlcp.json(*words), whlcp(*words).stdout
    assert result["rounding"]["covered"] is (True if proved else None)
    assert result["theorem"] == {"applied": True, "conditional": not proved, "reason": None}
    assert ("covers this very run" if proved else "covers this run if kappa holds") in text
    assert ("1 restart, after 1 iteration not counted" in text) == (kappa == "learn")


def test_a_singular_system_is_outside_the_theorem(whlcp):
    whlcp.write("singular.json", {"Q": [[1]], "R": [[1]], "b": [2], "x0": [1], "s0": [1]})
    line = last_line(whlcp, "audit", "singular.json", *GENERAL, "--kappa", "learn", status=3)
    assert line.endswith("did not apply: it needs a regular Newton system.")


def test_free_variables_are_reported(whlcp):
    """x - s = 1 and y = x + 4, with xs = 2."""
    whlcp.write("mixed.json", {"Q": [[1], [1]], "R": [[-1], [0]], "C": [[0], [-1]], "b": [1, -4],
                               "w": [2], "x0": [3], "s0": [2]})
    result = whlcp.json("audit", "mixed.json", *GENERAL, "--eps", "1e-9", "--rigorous")
    assert [float(result[part][0]) for part in "xsy"] == pytest.approx([2, 1, 6])


@pytest.mark.parametrize("option", [("--theta", "adaptive"), ("--kappa", "learn")])
def test_two_options_belong_to_general(whlcp, option):
    assert "needs --variant general" in whlcp.refuses("audit", "problem1:n=2", *option)
