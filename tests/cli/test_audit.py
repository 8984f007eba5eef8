"""whlcp audit, as a user meets it."""
import json
import os
import pty
import re
import signal
import subprocess

import pytest

COUNTEREXAMPLE = "problem1:n=2,w=0.99"
CLAIMS = ([f"lemma-3.{i}" for i in (1, 2, 4, 5, 7, 9, 10, 11, 12, 13)]
          + [f"corollary-3.{i}" for i in (3, 6, 8)] + ["theorem-3.14", "theta", "tau"]
          + [f"{name}-{i}" for name in ("repaired", "general") for i in (1, 2, 3, 4)])
VERDICTS = ("held", "violated", "undecided", "not_applicable")


def test_json_has_the_promised_members(whlcp):
    result = whlcp.json("audit", COUNTEREXAMPLE, status=1)
    assert (result["status"], result["iterations"]) == ("solved", 102)
    assert result["gap"].startswith("9.70396445") and len(result["x"]) == len(result["s"]) == 2
    assert sorted(result["checks"]) == sorted(CLAIMS)
    for name, check in result["checks"].items():
        once = name in ("theorem-3.14", "repaired-4", "general-4")
        assert sum(check[verdict] for verdict in VERDICTS) == (1 if once else 102)
    lemma = result["checks"]["lemma-3.12"]
    assert lemma["first_violation"] == 1
    assert float(lemma["worst_ratio"]) == pytest.approx(0.44055 / 0.35943, rel=1e-4)
    assert result["checks"]["lemma-3.1"]["first_violation"] is None
    assert result["counts"]["paper"] == 74 and result["kappa"]["state"] == "proved"


def test_text_fits_a_screen(whlcp):
    done = whlcp("audit", COUNTEREXAMPLE, status=1)
    assert "delta_p = 0.44055 > tau t_p = 0.35943" in done.stdout
    assert "promises 74" in done.stdout and "it is 147" in done.stdout
    assert len(done.stdout.splitlines()) <= 36 and "expect about" in done.stderr


@pytest.mark.parametrize("options, status", [
    (["--variant", "repaired"], 0), (["--theta=0.5"], 0), (["--variant", "printed"], 1),
    (["--variant", "printed", "--theta", "0.5"], 3), (["--theta", "0.5", "--max-iter", "2"], 3)])
def test_exit_status(whlcp, options, status):
    done = whlcp("audit", COUNTEREXAMPLE, "--quiet", *options, status=status)
    assert done.stdout == done.stderr == ""


def test_an_unproved_kappa_is_conditional(whlcp):
    words = ("audit", "csizmadia:n=12,w=0.5", "--theta", "1e-6", "--max-iter", "3",
             "--variant", "repaired")
    result = whlcp.json(*words, "--kappa", "6e4", status=3)  # too small, but no direction shows it
    assert result["kappa"]["state"] == "assumed"
    assert result["checks"]["lemma-3.1"]["conditional"]
    assert not result["checks"]["lemma-3.2"]["conditional"]
    assert "the hypothesis failed" in whlcp(*words, "--kappa", "1", status=3).stdout


def test_kappa_is_proved_only_by_a_checked_certificate(whlcp):
    words = ("--variant", "general", "--theta", "adaptive")
    assert whlcp.json("audit", "csizmadia:n=6,w=0.5", *words)["kappa"]["state"] == "proved"
    whlcp.write("p.json", {"M": [[3, 1, -3], [3, 3, 4], [-3, -2, 3]], "q": [0, -9, 3],
                           "x0": [1, 1, 1]})
    assert whlcp.json("audit", "p.json", *words)["kappa"]["state"] == "trusted"
    assert "(trusted: no certificate)" in whlcp("audit", "p.json", *words).stdout


@pytest.mark.parametrize("options, message", [
    (["--theta", "1"], "theta must be theory or a number above 0 and below 1"),
    (["--q", "0"], "q must be a whole number from 1"), (["--eps", "0"], "eps must be above 0"),
    (["--kappa", "-1"], "kappa must be 0 or more"), (["--precision", "24"], "from 53"),
    (["--variant", "x"], "printed, tables, repaired or general"),
    (["--thetta", "1"], "no option --thetta"),
    (["--theta"], "needs a value"), (["--keep-going"], "needs max-iter"),
    (["--trace", "no/such/folder"], "cannot write"), (["another"], "does not expect")])
def test_bad_usage_names_its_cause(whlcp, options, message):
    assert message in whlcp.refuses("audit", COUNTEREXAMPLE, *options)


@pytest.mark.parametrize("words", [
    ["audit", "p.json", "--trace", "./p.json"], ["handicap", "p.json", "--certify", "p.json"],
    ["solve", "p.json", "--certify", "p.json"], ["audit", "p.json", "--report", "p.json"],
    ["compare", "problem1:n=2", "--against", "p.json", "--trace", "p.json"],
    ["solve", "p.json", "--certify", "out.csv", "--output", "out.csv"]])
def test_an_output_never_replaces_another_file(whlcp, words):
    whlcp("gen", "handicap", "-o", "p.json")
    before = (whlcp.folder / "p.json").read_text()
    assert "would replace" in whlcp.refuses(*words)
    assert "name of a file" in whlcp.refuses(*words[:-1], "-")
    assert (whlcp.folder / "p.json").read_text() == before
    assert os.listdir(whlcp.folder) == ["p.json"]


@pytest.mark.parametrize("kappa, shown", [
    ("1.0000001", "1.00001"), ("1/3", "1/3"), ("0.25", "0.25"), ("9999991", "1e+07"),
    ("1234.561e400", "1.23457e+403"), ("1.2345601e-9", "1.23457e-09")])
def test_a_proved_kappa_is_shown_rounded_up(whlcp, kappa, shown):
    done = whlcp("audit", COUNTEREXAMPLE, "--kappa", kappa, "--theta", "0.5")
    assert f"kappa    {shown}, proved" in done.stdout


@pytest.mark.parametrize("eps, verdict", [
    ("0.24179504011851383", "undecided"), ("0.2417951", "held")])
def test_a_count_met_only_within_the_rounding_of_t_is_undecided(whlcp, eps, verdict):
    """The gap at iteration 23, which is the count, is 0.2417950401185066."""
    result = whlcp.json("audit", "problem1:n=2,w=0.5", "--eps", eps, "--rigorous", status=1)
    assert result["iterations"] == result["counts"]["paper"] == 23
    assert result["checks"]["theorem-3.14"][verdict] == 1


def test_an_endless_run_is_announced_without_a_false_figure(whlcp):
    done = whlcp("audit", COUNTEREXAMPLE, "--theta", "1e-30", "--variant", "repaired", status=3)
    assert "over 10^18 iterations" in done.stderr


def test_an_interrupt_keeps_the_results_and_the_trace(whlcp):
    leader, follower = pty.openpty()
    process = subprocess.Popen(
        [whlcp.path, "audit", "problem1:n=2", "--theta", "1e-9", "--json", "--trace", "run.trace"],
        cwd=whlcp.folder, stdout=subprocess.PIPE, stderr=follower)
    os.close(follower)
    shown = b""
    try:
        while b"s left" not in shown:
            shown += os.read(leader, 1000)
    finally:
        process.send_signal(signal.SIGINT)
    result = json.loads(process.communicate(timeout=60)[0])
    os.close(leader)
    assert re.search(rb"expect about \d{10}", shown) and process.returncode in (1, 3)
    assert result["status"] == "interrupted" and result["iterations"] > 0
    *_, last, closing = map(json.loads, (whlcp.folder / "run.trace").read_text().splitlines()[-2:])
    assert last["x"] == result["x"] and closing["status"] == "interrupted"
    assert os.listdir(whlcp.folder) == ["run.trace"]
