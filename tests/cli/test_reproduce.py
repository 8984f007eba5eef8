"""whlcp reproduce, on the smallest sizes."""
import json
import signal
import statistics
import subprocess
import time

import pytest

from pages import WITHOUT_GNUPLOT, Page

TINY = ["reproduce", "--max-size", 50, "--seeds", 1]


def counts(folder, seeds=11):
    runs = json.loads((folder / "checkpoint.json").read_text())["runs"]
    return [{key: value for key, value in run.items() if key != "microseconds"}
            for run in runs if run["seed"] <= seeds]


def test_the_page_has_every_table_and_figure(whlcp):
    result = whlcp.json("reproduce", "--max-size", 80, "--seeds", 3)
    page = Page(whlcp.folder / result["page"])
    page.assert_self_contained()
    assert result["plots_missing"] == 0 and page.count("svg") >= 14
    assert result["left_out"] in page.text and "every n above 80" in result["left_out"]
    stems = {"-".join(name[:-4].split("-")[:2]) for name in page.downloads}
    assert stems == {"runs", *(f"table-{k}" for k in range(2, 8)),
                     *(f"figure-{k}" for k in range(1, 11))}
    for name, content in page.downloads.items():
        assert (whlcp.folder / "reproduction" / name).read_text() == content
        assert all(None not in row and None not in row.values() for row in page.rows(name))

    verdicts = {name: finding["verdict"] for name, finding in result["findings"].items()}
    assert verdicts["table-4"] == verdicts["table-7"] == "matches_so_far"
    assert verdicts["table-5-printed"] == verdicts["problem-2-pair"] == "differs"
    assert all(finding["text"] in page.text for finding in result["findings"].values())
    assert [cell["ours"] and float(cell["ours"]) for cell in result["tables"]["table-7"][:6]] == [
        37, 23, 16, 12, 9, None]

    seeds = [whlcp.json("audit", f"problem1:n=60,s0=0.5,seed={seed}", "--theta", 0.2)["iterations"]
             for seed in (1, 2, 3)]
    cell = page.rows("table-4.csv")[0]
    assert [int(cell[key]) for key in ("paper", "ours", "least", "most")] == [
        48, statistics.median(seeds), min(seeds), max(seeds)]


def test_no_cell_says_that_a_number_differs_from_itself(whlcp):
    result = whlcp.json("reproduce", "--max-size", 50, "--seeds", 5, env=WITHOUT_GNUPLOT)
    text = Page(whlcp.folder / result["page"]).text
    assert "12 / 12but only 4 solved" in text and "12 ≠ 12" not in text


def test_an_interrupted_run_resumes_to_the_same_counts(whlcp):
    words = ["reproduce", "--max-size", "100"]
    with subprocess.Popen([whlcp.path, *words, "--threads", "1", "--json"], cwd=whlcp.folder,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not list(whlcp.folder.glob("*/checkpoint.json")):
            time.sleep(0.002)
        time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        output, remarks = process.communicate(timeout=60)
    stopped = json.loads(output)
    assert process.returncode == 3 and stopped["status"] == "interrupted" and "resumes" in remarks
    assert not (whlcp.folder / "reproduction/index.html").exists()
    assert len(counts(whlcp.folder / "reproduction")) == stopped["runs"]["done"]
    words += ["--seeds", "2"]  # the rest would take seconds
    kept = len(counts(whlcp.folder / "reproduction", 2))
    assert whlcp.json(*words, env=WITHOUT_GNUPLOT)["runs"]["resumed"] == kept
    whlcp(*words, "-o", "whole", "--threads", 3, env=WITHOUT_GNUPLOT)
    assert counts(whlcp.folder / "whole") == counts(whlcp.folder / "reproduction", 2)


def test_a_smaller_run_keeps_what_the_checkpoint_has(whlcp, root):
    folder = whlcp.folder / "reproduction"
    folder.mkdir()
    whlcp.write("reproduction/checkpoint.json",
                (root / "tests/reproduce/checkpoint-1.json").read_text())
    done = whlcp(*TINY, "--quiet", env=WITHOUT_GNUPLOT)
    assert done.stdout == "" and "gnuplot is not installed" in done.stderr
    assert "gnuplot is not installed" in Page(folder / "index.html").text
    assert any(run["n"] == 2000 for run in counts(folder))
    assert whlcp.json(*TINY, "--restart", env=WITHOUT_GNUPLOT)["runs"]["resumed"] == 0
    assert all(run["n"] == 50 for run in counts(folder))


@pytest.mark.parametrize("old, new, cause", [
    ('"format":1', '"format":2', "format"), ("reproduce", "search", "not a checkpoint"),
    ("2000", "2001", "run 1: no table has such a cell"), ('"seed":2', '"seed":12', "seed"),
    ("left_interior", "interrupted", "finished run"), ("]}", "", "checkpoint.json")])
def test_a_bad_checkpoint_is_refused_and_kept(whlcp, root, old, new, cause):
    text = (root / "tests/reproduce/checkpoint-1.json").read_text().replace(old, new)
    path = whlcp.write("checkpoint.json", text)
    message = whlcp.refuses(*TINY, "-o", ".")
    assert cause in message and "--restart" in message and path.read_text() == text


def test_bad_usage_is_refused_before_the_run(whlcp):
    whlcp.write("file", "")
    (whlcp.folder / "taken/index.html").mkdir(parents=True)
    for words in (["-o", "file"], ["-o", "no/such"], ["-o", ""], ["-o", "taken"], ["--seeds", 0],
                  ["--seeds", 12], ["--threads", "many"], ["--max-size", -1], ["operand"]):
        whlcp.refuses("reproduce", *words, timeout=30)
    assert not (whlcp.folder / "reproduction").exists()
