"""Every Siconos problem ends in a certificate, checked by verify and again with Fractions."""
import json
from fractions import Fraction

INFEASIBLE = "lcp_Pang_isolated_sol_perturbed"
ANSWERS = {"lcp_deudeu": "4/3 7/3", "lcp_ortiz": "2/3 0 1/3 0", "lcp_CPS_4": "2 2 2 92"}


def fractions(values):
    return [Fraction(value) for value in values]


def dot(a, b):
    return sum(u * v for u, v in zip(fractions(a), fractions(b), strict=True))


def test_each_is_solved_exactly_or_proved_infeasible(whlcp, data):
    paths = sorted((data / "siconos").glob("*.dat"))
    assert len(paths) == 20
    for path in paths:
        infeasible = path.stem == INFEASIBLE
        result = whlcp.json("solve", path, "--certify", "c.json", status=3 if infeasible else 0)
        assert result["status"] == ("infeasible" if infeasible else "solved")
        assert whlcp.json("verify", path, "c.json")["accepted"]
        problem = json.loads(whlcp("gen", path).stdout, parse_float=Fraction)
        Q, R, b = problem["Q"], problem["R"], fractions(problem["b"])
        certificate = json.loads((whlcp.folder / "c.json").read_text())
        if infeasible:
            z = certificate["z"]
            assert dot(b, z) > 0 and all(dot(column, z) <= 0 for column in [*zip(*Q), *zip(*R)])
            continue
        x, s = fractions(certificate["x"]), fractions(certificate["s"])
        assert min(x + s) >= 0 and dot(x, s) == 0
        assert [dot(q, x) + dot(r, s) for q, r in zip(Q, R)] == b
        assert path.stem not in ANSWERS or x == fractions(ANSWERS[path.stem].split())
