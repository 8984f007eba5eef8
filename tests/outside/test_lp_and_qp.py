"""Exact optima of the Netlib LPs and the Maros-Meszaros QPs, against the published values."""
import csv
from fractions import Fraction

import pytest

NETLIB = """adlittle afiro blend boeing2 bore3d brandy capri e226 israel kb2 recipe sc105 sc50a
scagr7 share2b vtpbase""".split()
MAROS_MESZAROS = """CVXQP1_S DUAL1 DUALC1 GENHS28 HS118 HS21 HS268 HS35 HS51 HS53 HS76 LOTSCHD
PRIMALC1 QADLITTL QAFIRO QPCBLEND QRECIPE TAME ZECEVIC2""".split()

# The published optimum of e226 leaves out the constant that its RHS section gives the objective.
OMITTED_CONSTANT = {"e226": Fraction("7.113")}


def listed_optimum(path):
    with open(path.parent / "optima.csv") as file:
        return Fraction(dict(csv.reader(file))[path.stem])


def verified_optimum(whlcp, path):
    """The exact optimum, once `verify` has accepted it and a plain solve has come close to it."""
    result = whlcp.json("solve", path, "--certify", "proof.json")
    assert result["status"] == "solved"
    verdict = whlcp.json("verify", path, "proof.json")
    assert verdict["accepted"] and "outside the checker" not in verdict["statement"]
    optimum = Fraction(result["exact"]["objective"])
    plain = Fraction(whlcp.json("solve", path)["objective"])
    assert abs(plain - optimum) <= max(abs(optimum), 1) / 10**7
    return optimum


@pytest.mark.parametrize("name", NETLIB)
def test_netlib_optimum_agrees_to_25_digits(whlcp, data, name):
    path = data / "netlib" / f"{name}.mps"
    listed = listed_optimum(path)
    optimum = verified_optimum(whlcp, path) - OMITTED_CONSTANT.get(name, 0)
    assert abs(optimum - listed) <= abs(listed) / 10**25


@pytest.mark.parametrize("name", MAROS_MESZAROS)
def test_maros_meszaros_optimum_agrees_to_6_digits(whlcp, data, name):
    path = data / "maros-meszaros" / f"{name}.QPS"
    listed = listed_optimum(path)
    scale = abs(listed) if abs(listed) > Fraction(1, 10**6) else 1
    assert abs(verified_optimum(whlcp, path) - listed) <= scale / 10**6
