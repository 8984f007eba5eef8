"""--report on audit, compare and search."""
import os
import shutil

import pytest

from pages import WITHOUT_GNUPLOT, Page

COUNTEREXAMPLE = "problem1:n=2,w=0.99"


def report(whlcp, *words, **options):
    done = whlcp(*words, "--report", "page.html", **options)
    page = Page(whlcp.folder / "page.html")
    page.assert_self_contained()
    return page, done


def with_gnuplot(whlcp, script):
    """An environment in which gnuplot is this shell script."""
    (whlcp.folder / "bin").mkdir()
    whlcp.write("bin/gnuplot", "#!/bin/sh\n" + script).chmod(0o755)
    return dict(os.environ, PATH=f"{whlcp.folder / 'bin'}:{os.environ['PATH']}")


def test_the_audit_page_shows_the_counterexample(whlcp):
    page, _ = report(whlcp, "audit", COUNTEREXAMPLE, status=1)
    assert page.count("svg") == page.count("figure") == 5
    assert "VIOLATED lemma-3.12" in page.text and "measured side / bound" in page.text
    first = {row["series"]: float(row["delta"]) for row in page.rows("delta.csv")
             if row["iteration"] == "1"}
    assert first == pytest.approx({"δ": 0.44055, "bound of lemma-3.12": 0.35943}, abs=1e-5)
    assert {row["claim"] for row in page.rows("closest.csv") if row["series"] == "violated"} == {
        "lemma-3.11", "lemma-3.12", "theorem-3.14"}


def test_the_compare_page_has_the_digits_and_excuses_a_bound_that_does_not_apply(whlcp):
    page, _ = report(whlcp, "compare", "problem1:n=9", "--theta", 0.2)
    digits = [float(row["digits"]) for row in page.rows("digits.csv")]
    assert len(digits) > 40 and 13 < min(digits) < 17
    assert "does not apply to this run" in page.text


def test_the_search_page_holds_its_counterexample(whlcp):
    page, _ = report(whlcp, "search", "--claim", "lemma-3.12", "--variant", "tables",
                     "--climbs", 2, "--steps", 40, status=1)
    assert "lemma-3.12, part delta, under tables: violated, and confirmed" in page.text
    assert page.count("svg") == page.count("figure") >= 3
    saved = {path.read_text() for path in (whlcp.folder / "counterexamples").glob("*.json")}
    assert {text for name, text in page.downloads.items() if name.endswith(".json")} == saved


@pytest.mark.parametrize("words, status", [
    ([COUNTEREXAMPLE, "--eps", 10], 0), ([COUNTEREXAMPLE, "--max-iter", 1], 1),
    (["problem2", "--theta", 0.5], 3),
    (["problem1:n=2,w=0", "--theta", 0.9, "--variant", "repaired", "--precision", 64,
      "--eps", "1e-400"], 0)])
def test_odd_runs_are_drawn_without_complaint(whlcp, words, status):
    page, done = report(whlcp, "audit", *words, "--quiet", status=status)
    assert done.stderr == "" and "missing" not in page.text


def test_a_long_run_gives_a_small_page(whlcp):
    page, _ = report(whlcp, "audit", "problem1:n=2,w=0.02", "--variant", "repaired", "--eps", 1e-9)
    assert "the worst of" in page.text and int(page.rows("gap.csv")[-1]["iteration"]) > 10000
    assert (whlcp.folder / "page.html").stat().st_size < 400_000


def test_a_name_full_of_markup_stays_text(whlcp):
    name = "<script>alert(1)<\\script><img src=x onerror=y>`touch ran`$(touch ran)\"'&amp;%s"
    problem = whlcp.json("gen", COUNTEREXAMPLE)
    problem.pop("name", None)
    whlcp.write(name, problem)
    whlcp("audit", name, "--trace", name + ".trace", status=1)
    environment = with_gnuplot(whlcp, f"tee -a scripts | {shutil.which('gnuplot')} \"$@\"\n")
    page, _ = report(whlcp, "compare", name, "--against", name + ".trace", status=1,
                     env=environment)
    assert page.text.count(name) >= 4 and page.count("svg") == 6
    scripts = (whlcp.folder / "scripts").read_text()
    assert "plot " in scripts and "alert" not in scripts and "`" not in scripts
    assert not (whlcp.folder / "ran").exists()


def test_gnuplot_start_up_files_are_not_read(whlcp):
    whlcp.write(".gnuplot", "set title 'from the start-up file'\n")
    page, _ = report(whlcp, "audit", COUNTEREXAMPLE, status=1,
                     env=dict(os.environ, HOME=str(whlcp.folder)))
    assert page.count("svg") == 5 and "start-up" not in page.text


@pytest.mark.parametrize("script, reason", [
    (None, "gnuplot is not installed"), ("echo 'no <svg> here' >&2; exit 1", "no <svg> here"),
    ("echo '<svg> cut short'", "gave no SVG")])
def test_without_a_working_gnuplot_the_tables_remain(whlcp, script, reason):
    environment = with_gnuplot(whlcp, script) if script else WITHOUT_GNUPLOT
    page, done = report(whlcp, "audit", COUNTEREXAMPLE, "--quiet", status=1, env=environment)
    assert reason in done.stderr and reason in page.text
    assert page.count("svg") == 0 and page.count("table") == 2 and page.rows("gap.csv")


@pytest.mark.parametrize("words", [["audit", "problem1:n=100000"], ["compare", "problem1:n=100000"],
                                   ["search", "--climbs", 10**8]])
def test_a_bad_path_is_refused_before_an_endless_run(whlcp, words):
    for path in ("nowhere/page.html", ".", ""):
        assert "cannot write" in whlcp.refuses(*words, "--report", path, timeout=60)
    assert not list(whlcp.folder.iterdir())


def test_the_report_replaces_no_other_file_of_the_command(whlcp):
    whlcp("gen", COUNTEREXAMPLE, "-o", "p.json")
    assert "replace" in whlcp.refuses("audit", "p.json", "--report", "./p.json")
    assert "replace" in whlcp.refuses("audit", "p.json", "--report", "t", "--trace", "t")
