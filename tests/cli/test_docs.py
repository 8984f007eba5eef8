"""The documentation: its shell examples run, and its links lead somewhere."""
import os
import pathlib
import re
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
PAGES = sorted([ROOT / "README.md", *(page for folder in ("src", "theory", "proofs", "tests")
                                      for page in (ROOT / folder).rglob("*.md"))])


def examples(page):
    return "".join(re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.M | re.S))


def name(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=name)
def test_examples_run_in_order_from_an_empty_folder(whlcp, page):
    (whlcp.folder / "build").symlink_to(whlcp.path.parent)
    environment = dict(os.environ, PATH=f"{whlcp.path.parent}:{os.environ['PATH']}")
    done = subprocess.run(["sh", "-ex", "-c", examples(page)], cwd=whlcp.folder, env=environment,
                          capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr[-2000:]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def assert_leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    assert target.exists() and (not anchor or anchor in anchors(target)), link


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "code", page.read_text(), flags=re.S)
    for link in re.findall(r"\]\(([^)\s:]+)\)", prose):
        assert_leads_somewhere(page, link)


def test_violations_point_to_real_explanations():
    pointers = re.findall(r'"(theory/[^"]+)"', (ROOT / "src/audit/claims.c").read_text())
    assert pointers
    for link in pointers:
        assert_leads_somewhere(ROOT / "README.md", link)


def test_the_manual_names_every_option(whlcp):
    commands = re.findall(r"^  (\w+) ", whlcp("--help").stdout, re.M)
    assert len(commands) == 10
    manual = ROOT / "src/cli/manual"
    shared = "".join((manual / f"{page}.md").read_text() for page in ("README", "problems"))
    for command in commands:
        text = shared + (manual / f"{command}.md").read_text()
        text += (manual / "audit.md").read_text() if command == "compare" else ""
        for option in re.findall(r"^  (?:-\w, )?(--[\w-]+)", whlcp(command, "--help").stdout, re.M):
            assert option in text, (command, option)
