"""The verify command, the saved samples of the format, and what the checker is linked to."""
import json
import pathlib
import re
import subprocess
from fractions import Fraction

import pytest

SAMPLES = pathlib.Path(__file__).resolve().parent.parent / "certify" / "data"
KINDS = ["exact", "enclosure", "infeasible", "not_sufficient", "handicap"]
DEUDEU = {"M": [[2, 1], [1, 2]], "q": [-5, -6]}


def sample(kind):
    return SAMPLES / f"{kind}.problem.json", SAMPLES / f"{kind}.json"


@pytest.mark.parametrize("kind", KINDS)
def test_files_of_version_1_are_accepted(whlcp, kind):
    result = whlcp.json("verify", *sample(kind))
    assert (result["kind"], result["accepted"]) == (kind, True)
    assert whlcp("verify", *sample(kind)).stdout == f"accepted: {result['statement']}.\n"


@pytest.mark.parametrize("kind", KINDS)
def test_each_field_can_be_made_false(whlcp, kind):
    problem, path = sample(kind)
    certificate = json.loads(path.read_text())
    for name, value in certificate.items():
        if name == "format":
            continue
        if name == "kind":
            altered = KINDS[KINDS.index(kind) - 2]
        elif isinstance(value, list):
            shift = 1000 if name.endswith("_low") else -1000
            altered = [str(shift - Fraction(entry)) for entry in value]
        else:
            altered = str(2 * Fraction(value) if name == "kappa" else Fraction(value) / 4)
        whlcp.write("altered.json", {**certificate, name: altered})
        assert not whlcp.json("verify", problem, "altered.json", status=1)["accepted"], name


def test_a_certificate_is_about_one_problem(whlcp):
    whlcp.write("p.json", DEUDEU)
    whlcp.write("other.json", {**DEUDEU, "q": [-5, "-6.000000000000000000000000000001"]})
    whlcp("solve", "p.json", "--certify", "c.json")
    assert whlcp("verify", "p.json", "c.json", "--quiet").stdout == ""
    assert whlcp("verify", "other.json", "c.json", status=1).stdout == \
        "rejected: row 2 of Qx + Rs = b does not hold.\n"
    assert "needs 3" in whlcp("verify", "murty:n=3", "c.json", status=1).stdout


def test_either_file_may_be_standard_input_and_the_problem_may_be_in_parts(whlcp):
    whlcp.write("p.json", DEUDEU)
    whlcp.write("M.csv", "2,1\n1,2\n")
    whlcp.write("q.csv", "-5\n-6\n")
    whlcp("solve", "p.json", "--certify", "c.json")
    whlcp("verify", "-", "c.json", input=json.dumps(DEUDEU))
    whlcp("verify", "p.json", "-", input=(whlcp.folder / "c.json").read_text())
    whlcp("verify", "--matrix-m", "M.csv", "--vector-q", "q.csv", "c.json")
    assert "both" in whlcp.refuses("verify", "-", "-")
    assert "PROBLEM and a CERTIFICATE" in whlcp.refuses("verify", "c.json")


def test_a_file_that_cannot_be_read_is_not_a_rejection(whlcp):
    whlcp.write("p.json", DEUDEU)
    whlcp.write("cut.json", '{"format": 1, "kind": "exact", "x": ["4/3", ')
    whlcp.write("new.json", {"format": 2, "kind": "exact"})
    whlcp.write("result.json", whlcp.json("solve", "p.json", "--certify", "c.json"))
    for name in ["absent.json", "cut.json", "new.json", "result.json"]:
        assert name in whlcp.refuses("verify", "p.json", name)
    assert "p.json: not a certificate" in whlcp.refuses("verify", "c.json", "p.json")


def test_the_checker_computes_in_gmp_alone(whlcp, root):
    sources = sorted((root / "src/check").glob("*.c"))
    objects = [whlcp.path.parent / "obj" / path.relative_to(root).with_suffix(".o")
               for path in sources]

    def symbols(option):
        listing = subprocess.run(["nm", option, *objects], capture_output=True, text=True,
                                 check=True).stdout
        return {line.split()[-1] for line in listing.splitlines() if " " in line}

    outside = symbols("--undefined-only") - symbols("--defined-only")
    allowed = re.compile(r"__gmp[zq]?_\w+|wh_text_\w+|wh_certificate_member"
                         r"|whlcp_certificate_(length|kind_name)|calloc|free|mem(set|cpy)"
                         r"|__(asan|ubsan|stack_chk)_\w+|_GLOBAL_OFFSET_TABLE_")
    assert "__gmpq_mul" in outside
    assert [name for name in outside if not allowed.fullmatch(name)] == []
    assert not any(re.search(r"\b(double|float)\b", path.read_text()) for path in sources)
