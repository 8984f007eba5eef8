"""Exact optima of the Netlib LPs and the Maros-Meszaros QPs, against the published values."""
import csv
import gzip
import os
import random
import sys
from fractions import Fraction

import pytest

NETLIB = """adlittle afiro blend boeing2 bore3d brandy capri e226 israel kb2 recipe sc105 sc50a
scagr7 share2b vtpbase""".split()
MAROS_MESZAROS = """CVXQP1_S DUAL1 DUALC1 GENHS28 HS118 HS21 HS268 HS35 HS51 HS53 HS76 LOTSCHD
PRIMALC1 QADLITTL QAFIRO QPCBLEND QRECIPE TAME ZECEVIC2""".split()

# The published optimum of e226 leaves out the constant that its RHS section gives the objective.
OMITTED_CONSTANT = {"e226": Fraction("7.113")}

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)  # an exact optimum can have tens of thousands


def listed_optimum(path):
    with open(path.parent / "optima.csv") as file:
        return Fraction(dict(csv.reader(file))[path.name.split(".")[0]])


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


def quick_then_slow(quick, slow):
    """The slow ones run only in `make test-programs`."""
    mark = pytest.mark.skipif("WHLCP_SLOW" not in os.environ, reason="see make test-programs")
    return quick.split() + [pytest.param(name, marks=mark) for name in slow.split()]


@pytest.mark.parametrize("name", quick_then_slow(
    "25fv47 80bau3b bnl1 bnl2 cycle degen3 greenbea perold woodw", "d2q06c maros-r7 pilot"))
def test_larger_netlib_optimum_agrees_to_25_digits(whlcp, data, name):
    path = data / "netlib-hard" / f"{name}.mps.gz"
    listed = listed_optimum(path)
    assert abs(verified_optimum(whlcp, path) - listed) <= abs(listed) / 10**25


@pytest.mark.parametrize("name", "bgetam cplex1 galenet gosh gran klein2 pang refinery".split())
def test_infeasible_lp_is_proved_so(whlcp, data, name):
    path = data / "netlib-infeasible" / f"{name}.mps.gz"
    assert whlcp.json("solve", path, "--certify", "proof.json", status=3)["status"] == "infeasible"
    assert "no feasible point" in whlcp.json("verify", path, "proof.json")["statement"]


@pytest.mark.parametrize("name", quick_then_slow(
    "CONT-100 LISWET7", "AUG2DC CVXQP2_L LASER LISWET3"))
def test_larger_qp_is_exact_or_enclosed(whlcp, data, name):
    path = data / "maros-meszaros-hard" / f"{name}.QPS.gz"
    result = whlcp.json("solve", path, "--certify", "proof.json")
    assert whlcp.json("verify", path, "proof.json")["accepted"]
    ends = result["enclosure"].values() if "enclosure" in result else [result["exact"]["objective"]]
    listed = listed_optimum(path)
    assert all(abs(Fraction(end) - listed) <= abs(listed) / 10**6 for end in ends)


def with_curvature(path):
    """The LP with a tridiagonal H on three tenths of its columns."""
    text = gzip.decompress(path.read_bytes()).decode()
    records = text[text.index("\nCOLUMNS"):text.index("\nRHS")].splitlines()[2:]
    columns = list(dict.fromkeys(record.split()[0] for record in records))
    chance = random.Random(1)
    chosen = [columns[j] for j in sorted(chance.sample(range(len(columns)),
                                                       int(0.3 * len(columns))))]
    entries = [f" {name} {name} 10\n" for name in chosen]
    entries += [f" {a} {b} {chance.randint(1, 4)}\n" for a, b in zip(chosen, chosen[1:])]
    return text[:text.index("ENDATA")] + "QUADOBJ\n" + "".join(entries) + "ENDATA\n"


def test_qp_with_huge_multipliers_is_solved_in_double(whlcp, data):
    whlcp.write("cycle.qps", with_curvature(data / "netlib-hard" / "cycle.mps.gz"))
    result = whlcp.json("solve", "cycle.qps")
    assert (result["status"], result["precision"]) == ("solved", 53)
    assert float(result["objective"]) == pytest.approx(-0.001316188625, abs=1e-7)
