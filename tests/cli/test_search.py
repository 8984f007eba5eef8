"""whlcp search."""
import json
import os
import signal
import subprocess
import time
from fractions import Fraction

import pytest

SMALL = ["--claim", "lemma-3.5,lemma-3.12", "--climbs", "16", "--steps", "40", "--seed", "7"]
KNOWN = {("lemma-3.11", "next-target", "tables"), ("lemma-3.12", "delta", "tables"),
         ("lemma-3.13", "gap", "printed"), ("theorem-3.14", "(3.39)", "printed"),
         ("theorem-3.14", "(3.39)", "tables")}


def shell(whlcp, command):
    path = f"{whlcp.path.parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(command, shell=True, cwd=whlcp.folder, capture_output=True, text=True,
                          env={**os.environ, "PATH": path, "HOME": str(whlcp.folder)}, timeout=120)


def test_finds_the_errata_and_nothing_else(whlcp):
    folder = "-it's `here` $HOME"
    result = whlcp.json("search", "--climbs", 96, "--steps", 100, f"--output={folder}", status=1)
    violations = result["violations"]
    assert {(v["claim"], v["part"], v["variant"]) for v in violations} == KNOWN
    for violation in violations:
        problem = violation["problem"]
        assert violation["confirmed"] and len(problem["M"]) == 2
        assert json.loads((whlcp.folder / violation["file"]).read_text()) == problem
        entries = [*sum(problem["M"], []), *problem["w"], *problem["s0"]]
        assert all(Fraction(entry).denominator <= 10 ** 4 for entry in entries)
        done = shell(whlcp, violation["command"] + " --json")
        check = json.loads(done.stdout)["checks"][violation["claim"]]
        assert done.returncode == 1 and check["first_violation"] == violation["iteration"]
    assert shell(whlcp, "sh ./-it*/lemma-3.12-*.sh").returncode == 1
    for claim, check in result["checks"].items():
        assert check["held"] > 0
        if claim not in {known[0] for known in KNOWN}:
            assert check["violated"] == 0 and 0 < float(check["worst_ratio"]) <= 1


def test_the_closest_case_replays_with_a_proved_kappa(whlcp):
    result = whlcp.json("search", "--claim", "lemma-3.1", "--variant", "repaired", "--climbs", 8)
    assert result["violations"] == [] and not (whlcp.folder / "counterexamples").exists()
    case = result["checks"]["lemma-3.1"]["parts"][0]
    whlcp.write("p.json", case["problem"])
    options = [f"--{name}={value}" for name, value in case["options"].items()]
    audit = whlcp.json("audit", "p.json", "--rigorous", *options, status=None)
    assert 0.9 < float(case["ratio"]) <= float(audit["checks"]["lemma-3.1"]["worst_ratio"]) <= 1
    assert Fraction(whlcp.json("handicap", "p.json")["lower"]) <= Fraction(case["options"]["kappa"])


def test_the_edges_test_what_runs_do_not(whlcp):
    result = whlcp.json("search", "--claim", "general-2,repaired-2", "--climbs", 6)
    for claim in ("general-2", "repaired-2"):
        run, edge = (result["checks"][claim][kind][0] for kind in ("parts", "edge_parts"))
        assert edge["held"] >= 390 and edge["violated"] == edge["undecided"] == 0
        # Each edge state meets the hypotheses, but repaired-2 also tries too large a theta.
        assert edge["not_applicable"] == (0 if claim == "general-2" else 400 - edge["held"])
        assert float(run["ratio"]) < float(edge["ratio"]) < 1
        whlcp.write("p.json", edge["problem"])
        options = [f"--{name}={value}" for name, value in edge["options"].items()]
        audit = whlcp.json("audit", "p.json", "--rigorous", *options, status=None)
        assert audit["checks"][claim]["parts"][edge["part"]]["worst_ratio"] == edge["ratio"]


def test_a_checkpoint_of_format_1_resumes_and_merges(whlcp, root):
    old = json.loads((root / "tests/search/checkpoint-1.json").read_text())
    words = ["search", "--claim", "lemma-3.12", "--variant", "tables", "--steps", 60, "--climbs", 4]
    whlcp.write("state.json", old)
    resumed = whlcp.json(*words, "--checkpoint", "state.json", status=1)
    assert (resumed["status"], resumed["runs"]) == ("complete", 240)
    assert resumed["campaign"]["no-edge"] == "true"
    whlcp.write("1.json", {**old, "campaign": {**old["campaign"], "climbs": "4", "shard": "1/2"}})
    whlcp(*words, "--shard", "2/2", "--checkpoint", "2.json")
    for order in (("1.json", "2.json"), ("2.json", "1.json")):
        merged = whlcp.json("search", "--merge", *order, status=1)
        assert (merged["status"], merged["runs"]) == ("complete", 360)


def test_shards_through_gnu_parallel_merge_to_one_run(whlcp):
    whole = whlcp("search", *SMALL, "--threads", 1, "--json", status=1).stdout
    assert whlcp("search", *SMALL, "--threads", 5, "--json", status=1).stdout == whole
    assert whlcp("search", *SMALL, "--seed", 8, "--json", status=None).stdout != whole
    done = shell(whlcp, f"parallel whlcp search {' '.join(SMALL)} --shard {{}}/2 "
                        "--checkpoint {}.json ::: 1 2")
    assert done.returncode == 0, done.stderr
    assert whlcp("search", "--merge", "2.json", "1.json", "--json", status=1).stdout == whole
    half = whlcp.json("search", "--merge", "1.json", status=None)
    assert (half["status"], half["climbs"]) == ("partial", 8)
    assert "counted twice" in whlcp.refuses("search", "--merge", "1.json", "1.json")
    assert "its seed is 7, not 8" in whlcp.refuses("search", "--merge", "1.json", "--seed", 8)


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_resumes_to_the_same_result(whlcp, how):
    words = ["search", "--claim", "lemma-3.7", "--variant", "repaired", "--climbs", "40", "--json"]
    state = whlcp.folder / "state.json"
    with subprocess.Popen([whlcp.path, *words, "--checkpoint", state, "--threads", "1"],
                          stdout=subprocess.PIPE) as process:
        while not state.exists() and process.poll() is None:
            time.sleep(0.002)
        time.sleep(0.05)
        process.send_signal(how)
        printed = process.stdout.read()
    if how == signal.SIGINT:
        assert process.returncode == 3 and json.loads(printed)["status"] == "interrupted"
    assert whlcp("search", "--checkpoint", state, "--json").stdout == whlcp(*words).stdout


def test_a_campaign_can_be_extended(whlcp):
    whlcp("search", *SMALL, "--climbs", 5, "--checkpoint", "state.json", status=None)
    longer = whlcp("search", *SMALL, "--checkpoint", "state.json", status=1).stdout
    assert longer == whlcp("search", *SMALL, status=1).stdout
    before = (whlcp.folder / "state.json").read_text()
    assert "another campaign" in whlcp.refuses("search", "--size", 5, "--checkpoint", "state.json")
    assert (whlcp.folder / "state.json").read_text() == before


def test_only_the_claims_aimed_at_set_the_status(whlcp):
    done = whlcp("search", "--claim", "lemma-3.7", "--variant", "tables", "--climbs", 2)
    assert "use --claim lemma-3.11" in done.stdout
    assert not (whlcp.folder / "counterexamples").exists()


def test_a_time_limit(whlcp):
    result = whlcp.json("search", "--variant", "repaired", "--climbs", "1e9", "--time-limit", 0.05,
                        status=3)
    assert result["status"] == "partial"


def test_bad_usage(whlcp):
    whlcp.write("mine.json", {"M": [[1]], "q": [1]})
    for words, message in [(["--claim", "lemma-3.1,3.2"], "lemma-3.2"), (["--size", 9], "size"),
                           (["--shard", "0/2"], "I/N"), (["--shard", "1/2"], "checkpoint"),
                           (["--claim", "repaired-2", "--variant", "tables"], "none of those"),
                           (["mine.json"], "--merge"), (["--merge"], "--merge"),
                           (["--checkpoint", "mine.json"], "not a file that a search wrote"),
                           (["--checkpoint", "no/such.json"], "no/such.json"),
                           (["--output", "mine.json"], "Not a directory")]:
        assert message in whlcp.refuses("search", *words)
    assert json.loads((whlcp.folder / "mine.json").read_text()) == {"M": [[1]], "q": [1]}
