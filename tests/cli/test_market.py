"""`market`, and `verify` on its certificates."""
import csv
import itertools
import random
from fractions import Fraction

import pytest
import scipy.io
from support.equilibrium import assert_equilibrium

BIDS = ",tea,café,salt\nAda,1,2,0\nBen,1,1,0\n"


def table(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def test_the_table_has_the_users_names(whlcp):
    whlcp.write("bids.csv", BIDS)
    whlcp.write("budgets.csv", "Ben,1\nAda,3\n")
    lines = whlcp("market", "fisher", "bids.csv", "--budgets", "budgets.csv").stdout.splitlines()
    words = [line.split() for line in lines]
    assert ["café", "1", "2.666666667", "8/3"] in words
    assert ["salt", "1", "0", "0", "nobody", "wants", "it"] in words
    assert ["Ben", "1", "0.75", "tea", "0.75", "3/4"] in words
    result = whlcp.json("market", "fisher", "bids.csv", "--budgets", "budgets.csv")
    assert result["trader_names"] == ["Ada", "Ben"] and result["good_names"][1] == "café"
    assert list(map(Fraction, result["exact"]["spending"])) == [3, 1]
    assert list(map(Fraction, result["exact"]["utilities"])) == [Fraction(9, 4), Fraction(3, 4)]


def test_x_and_s_keep_near_ties_and_huge_prices(whlcp):
    utilities = [[1, 1 + Fraction(1, 10**60), 0], [1, 0, 0], [0, 1, 0], [0, 0, 0], [1, 3, 0]]
    budgets = [10**400, 3 * 10**400, 2 * 10**400, 1, 0]
    whlcp.write("u.csv", table(utilities))
    whlcp.write("b.csv", table([budgets]))
    result = whlcp.json("market", "fisher", "u.csv", "--budgets", "b.csv")
    assert_equilibrium(result, utilities, budgets)
    assert float(Fraction(result["s"][0]) / 10**340) == pytest.approx(3)


def test_names_cannot_drive_a_terminal(whlcp):
    whlcp.write("bids.csv", ',"a\x1b[2J\tb",c\nAda,1,2\nBen,1,1\n')
    assert "\x1b" not in whlcp("market", "fisher", "bids.csv").stdout


def test_output_files(whlcp):
    whlcp.write("bids.csv", BIDS)
    whlcp.write("budgets.csv", "3,1\n")
    for name in "out.mat", "out.csv":
        whlcp("market", "fisher", "bids.csv", "--budgets", "budgets.csv", "--output", name)
    saved = scipy.io.loadmat(whlcp.folder / "out.mat")
    assert saved["prices"].ravel().tolist() == [4 / 3, 8 / 3, 0]
    assert saved["allocation"].tolist() == [[0.25, 1, 0], [0.75, 0, 0]]
    with open(whlcp.folder / "out.csv", encoding="utf-8-sig") as file:
        assert any({"Ben", "tea", "3/4"} <= set(row) for row in csv.reader(file))


def test_one_mat_file_can_hold_the_whole_market(whlcp):
    scipy.io.savemat(whlcp.folder / "m.mat", {"utilities": [[1, 2], [1, 1]], "budgets": [3, 1]})
    result = whlcp.json("market", "fisher", "m.mat", "--budgets", "m.mat")
    assert result["exact"]["prices"] == ["4/3", "8/3"]


def test_a_certificate_belongs_to_its_market(whlcp):
    whlcp.write("bids.csv", BIDS)
    whlcp.write("budgets.csv", "3\n1\n")
    whlcp.write("other.csv", BIDS.replace("Ben,1,1", "Ben,1,2.000000000000000000001"))
    whlcp("market", "fisher", "bids.csv", "--budgets", "budgets.csv", "--certify", "proof.json")
    whlcp("verify", "bids.csv", "proof.json", "--budgets", "budgets.csv")
    assert "Ada spends too much" in whlcp("verify", "bids.csv", "proof.json", status=1).stdout
    done = whlcp("verify", "other.csv", "proof.json", "--budgets", "budgets.csv", status=1)
    assert "Ben would get more for the money from café" in done.stdout


def test_the_traders_to_blame_are_named(whlcp):
    whlcp.write("wants.csv", ",figs,nuts,oil\nAda,0,1,0\nBen,0,0,1\nCy,0,0,1\n")
    done = whlcp("market", "exchange", "wants.csv", "--certify", "proof.json", "-o", "out.csv",
                 status=3)
    assert "Ben and Cy own" in done.stdout and "from nuts" in done.stdout
    assert "out.csv was not written" in done.stderr
    assert "no equilibrium" in whlcp("verify", "wants.csv", "proof.json").stdout
    result = whlcp.json("market", "exchange", "wants.csv", status=3)
    assert result["x"] is None and result["s"] is None
    assert result["status"] == "infeasible"
    assert (result["cause"]["traders"], result["cause"]["good"]) == ([2, 3], 2)


@pytest.mark.parametrize("kind, option, content, words", [
    ("fisher", "--budgets", "1,2,3\n", "extra.csv: there are 3 budgets for 2 buyers"),
    ("fisher", "--budgets", "1,-2\n", "the entry for Ben"),
    ("fisher", "--budgets", "Ada,1\nBob,2\n", 'no entry for "Ben"'),
    ("fisher", "--endowments", "1,1,1\n1,1,1\n", "not endowments"),
    ("exchange", "--endowments", "1,1\n1,1\n", "the endowments are 2 x 2"),
    ("exchange", "--supplies", "1,1,1\n", "needs endowments"),
    ("barter", "--supplies", "1,1,1\n", "fisher or exchange")])
def test_refusals(whlcp, kind, option, content, words):
    whlcp.write("bids.csv", BIDS)
    whlcp.write("extra.csv", content)
    assert words in whlcp.refuses("market", kind, "bids.csv", option, "extra.csv")


def gale_condition_holds(utilities, endowments):
    """No group owns all that it wants, and also a good that only others want."""
    goods = range(len(utilities[0]))
    traders = [i for i, wants in enumerate(utilities) if any(wants)]
    for size in range(1, len(traders) + 1):
        for group in itertools.combinations(traders, size):
            wanted = {j for i in group for j in goods if utilities[i][j]}
            owned, elsewhere = ({j for i, row in enumerate(endowments) for j in goods
                                 if row[j] and (i in group) == inside} for inside in (True, False))
            if not wanted & elsewhere and any(row[j] for j in owned - wanted for row in utilities):
                return False
    return True


def test_seeded_markets_with_ties_and_zeros(whlcp):
    outcomes = set()
    for seed in range(14):
        draw = random.Random(seed)
        traders, goods, zeros = draw.randint(2, 7), draw.randint(2, 7), draw.randint(2, 9)
        utilities, endowments = ([[draw.choice([0] * zeros + [1, 1, 2]) for _ in range(goods)]
                                  for _ in range(traders)] for _ in range(2))
        budgets = [Fraction(draw.randint(1, 3), 3) for _ in range(traders)]
        whlcp.write("u.csv", table(utilities))
        whlcp.write("w.csv", table(endowments))
        whlcp.write("b.csv", table([budgets]))
        assert_equilibrium(whlcp.json("market", "fisher", "u.csv", "--budgets", "b.csv"), utilities,
                           budgets)
        exists = gale_condition_holds(utilities, endowments)
        result = whlcp.json("market", "exchange", "u.csv", "--endowments", "w.csv",
                            status=0 if exists else 3)
        if exists:
            assert sum(assert_equilibrium(result, utilities, endowments=endowments)) == 1
        outcomes.add(exists)
    assert outcomes == {True, False}


@pytest.mark.parametrize("kind, utilities", [
    ("fisher_equilibrium", "chain.csv"), ("exchange_equilibrium", "cycle.csv"),
    ("no_exchange_equilibrium", "chain.csv"), ("no_fisher_equilibrium", "chain.csv")])
def test_version_1_certificates_are_accepted(whlcp, root, kind, utilities):
    folder = root / "tests" / "model" / "data"
    whlcp.write("budgets.csv", "0,1,1\n")
    options = ["--budgets", "budgets.csv"] if kind == "no_fisher_equilibrium" else []
    verdict = whlcp.json("verify", folder / utilities, folder / f"{kind}.json", *options)
    assert verdict["accepted"] and verdict["kind"] == kind
