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


def test_the_checker_links_to_gmp_alone(whlcp, root, tmp_path):
    """Links every function of src/check, and what those call. MPFR only prints an objective."""
    sources = sorted((root / "src/check").glob("*.c"))
    assert not any(re.search(r"\b(double|float)\b", path.read_text()) for path in sources)
    below = [path for folder in ("problem", "scalar", "core")
             for path in (root / "src" / folder).glob("*.c")]
    build = whlcp.path.parent
    objects = [build / "obj" / path.relative_to(root).with_suffix(".o") for path in sources]

    def run(*words):
        return subprocess.run(words, cwd=tmp_path, capture_output=True, text=True,
                              check=True).stdout

    linked = run("cc", "-shared", "-Wl,--no-undefined,-t,-t", *objects, build / "libwhlcp.a",
                 "-lmpfr", "-lgmp", "-lm", "-o", "whole.so")
    members = set(re.findall(r"libwhlcp\.a\)(\w+)\.o", linked))
    called = [path for path in below if path.stem in members and path.stem != "decimal"]
    assert members == {path.stem for path in called} | {"decimal"}
    # Function by function, and with the printing left out, nothing needs more than GMP.
    (tmp_path / "print.c").write_text("void wh_text_add_decimal(void) {}\n")
    run("cc", "-r", *objects, "-o", "check.o")
    kept = [f"-Wl,-u,{line.split()[0]}" for line in run("nm", "-Pg", "--defined-only", "check.o")
            .splitlines()]
    assert "-Wl,-u,wh_check_convexity" in kept and "-Wl,-u,whlcp_market_verify" in kept
    (tmp_path / "main.c").write_text("int main(void) { return 0; }\n")
    run("cc", "-D_GNU_SOURCE", f"-I{root}/src", "-ffunction-sections", "-Wl,--gc-sections", *kept,
        "main.c", "print.c", "check.o", *called, "-lgmp", "-o", "alone")
