"""Outside problems, audited under the variant general from a start that whlcp finds.

These take adaptive steps. `make test-outside-theory` takes the theorem's own, which is far slower.
"""
import json
import os
from fractions import Fraction

import pytest

from test_lp_and_qp import MAROS_MESZAROS, NETLIB

GENERAL = ["--variant", "general", "--theta", os.environ.get("WHLCP_THETA", "adaptive")]
SICONOS = """CPS_1 CPS_4 CPS_4bis CPS_5 deudeu deudeu_block exp_murty exp_murty2 inf_sol_perturbed
mmc ortiz ortiz_block trivial trivial_block""".split()
WITHOUT_INTERIOR = """lcp_CPS_5 lcp_inf_sol_perturbed adlittle boeing2 bore3d brandy e226 recipe
sc105 sc50a vtpbase QADLITTL QRECIPE""".split()
FILES = ([f"siconos/lcp_{name}.dat" for name in SICONOS] + [f"netlib/{name}.mps" for name in NETLIB]
         + [f"maros-meszaros/{name}.QPS" for name in MAROS_MESZAROS])


def audit_to_the_end(whlcp, path):
    result = whlcp.json("audit", path, *GENERAL, timeout=3600)
    assert result["status"] == "solved" and result["kappa"]["state"] == "proved"
    assert result["start"]["centred"] and 0 < result["iterations"] <= result["counts"]["general"]
    for claim in ("general-1", "general-2", "general-3"):
        assert result["checks"][claim]["held"] == result["iterations"]
    assert result["checks"]["general-4"]["held"] == 1
    return result


@pytest.mark.parametrize("name", FILES)
def test_it_is_audited_or_has_no_interior_point(whlcp, data, name):
    path = data / name
    if path.stem in WITHOUT_INTERIOR:
        message = whlcp.refuses("audit", path, *GENERAL)
        assert "has no interior point" in message and "proved" in message
    else:
        audit_to_the_end(whlcp, path)


@pytest.mark.parametrize("keeps_unwanted", [False, True])
def test_the_course_bids(whlcp, data, keeps_unwanted):
    rows = [line.split(",") for line in (data / "markets/course-bids.csv").read_text().split()]
    kept = rows if keeps_unwanted else [row[:13] + row[14:] for row in rows]
    whlcp.write("bids.csv", "\n".join(",".join(row) for row in kept))
    market = whlcp.json("market", "fisher", "bids.csv", "--export", "p.json")
    assert sum(map(Fraction, json.loads((whlcp.folder / "p.json").read_text())["w"])) == len(rows)
    utilities = audit_to_the_end(whlcp, "p.json")["s"][:len(rows)]
    assert [float(value) for value in utilities] == pytest.approx(
        [float(Fraction(value)) for value in market["exact"]["utilities"]], rel=1e-2)
