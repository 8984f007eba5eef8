"""The shipped methods, and the search in method files."""
import subprocess

import pytest

from planted import PLANTED, plant

OTHERS = ["classical", "square-root", "t-minus-root", "mizuno-todd-ye", "infeasible", "kernel"]
BRIEF = ("--climbs", 4, "--steps", 100, "--threads", 1)


def test_the_list_is_the_folder(whlcp, root):
    files = {path.stem: path.read_text() for path in (root / "src/method/library").iterdir()}
    assert {m["name"]: m["text"] for m in whlcp.json("methods")["methods"]} == files
    assert whlcp("methods", "kernel").stdout == files["kernel"]
    assert "no shipped method" in whlcp.refuses("methods", "other")


@pytest.mark.parametrize("precision", ["double", 128])
@pytest.mark.parametrize("name", [*OTHERS, "repaired", "general"])
def test_each_solves_a_problem_with_no_start(whlcp, name, precision):
    whlcp.write("p.json", {"M": [[2, 1, 0, 0], [-1, 2, 1, 0], [0, -1, 2, 1], [0, 0, -1, 2]],
                           "q": [-2, 2, -4, 5]})
    result = whlcp.json("audit", "p.json", "--method", name, "--precision", precision)
    assert [float(x) for x in result["x"]] == pytest.approx([1, 0, 2, 0], abs=1e-3)
    assert result["theorem"]["applied"] and result["summary"]["held"] >= result["iterations"]


@pytest.mark.parametrize("name", OTHERS)
def test_a_brief_search_breaks_nothing(whlcp, name):
    result = whlcp.json("search", "--method", name, *BRIEF)
    assert result["violations"] == []
    assert any(part["held"] for check in result["checks"].values() for part in check["edge_parts"])


@pytest.mark.parametrize("name, claim, old, new", PLANTED[::3])
def test_a_planted_error_is_found_and_replayed(whlcp, name, claim, old, new):
    whlcp.write("it's.method", plant(whlcp("methods", name).stdout, old, new))
    result = whlcp.json("search", "--method", "it's.method", "--claim", claim, "--climbs", 6,
                        status=1)
    command = next(v["command"] for v in result["violations"] if v["confirmed"])
    done = subprocess.run(f"{whlcp.path.parent}/{command}", shell=True, cwd=whlcp.folder, text=True,
                          capture_output=True)
    assert done.returncode == 1 and f"VIOLATED {claim}" in done.stdout


def test_a_variable_that_names_a_formula_follows_a_perturbation(whlcp):
    whlcp.write("m.method", """require kappa == 0 and w == 0
mu = mean(x * s)
require x * s == mu
v = sqrt(x * s / mu)
while k < 5
    invariant near: norm(v - 1) <= 1/4
    claim same: abs(v^2 - x * s / mu) < 1e-6
    dx, ds = newton(mu - x * s)
    x = x + dx
    s = s + ds
    v = sqrt(x * s / mu)
end
""")
    result = whlcp.json("search", "--method", "m.method", *BRIEF)
    assert float(result["checks"]["near"]["edge_parts"][0]["ratio"]) > 0.01
    assert result["checks"]["same"]["held"] > 100


def test_shards_and_checkpoints_carry_the_method(whlcp):
    common = ("search", "--method", "classical", "--set", "theta=0.9", "--steps", 40, "--climbs", 4)
    whole = whlcp.json(*common, status=1)
    for k in (1, 2):
        whlcp(*common, "--shard", f"{k}/2", "--checkpoint", f"{k}.json")
    assert whlcp.json("search", "--merge", "1.json", "2.json", "--report", "r.html",
                      status=1) == whole
    assert "--set 'theta=0.9'" in whole["violations"][0]["command"]
    assert "near" in (whlcp.folder / "r.html").read_text()
    assert "params differ" in whlcp.refuses("search", "--method", "classical", "--merge", "1.json")


def test_a_search_that_checks_nothing_says_so(whlcp):
    whlcp.write("m.method", "require n > 50\nclaim c: 1 < 0\n")
    assert "nothing was checked" in whlcp.refuses("search", "--method", "m.method", *BRIEF)
