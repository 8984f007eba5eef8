"""Students' bids on courses, as a Fisher market."""
import csv
from fractions import Fraction

from support.equilibrium import assert_equilibrium


def test_the_market_clears_exactly(whlcp, data):
    path = data / "markets" / "course-bids.csv"
    with open(path) as file:
        bids = [[Fraction(bid) for bid in row] for row in csv.reader(file)]
    result = whlcp.json("market", "fisher", path, "--certify", "proof.json")
    prices = assert_equilibrium(result, bids, [1] * len(bids))
    assert [course for course, price in enumerate(prices, 1) if price == 0] == [14]
    assert sum(prices) == len(bids)
    whlcp("verify", path, "proof.json")
