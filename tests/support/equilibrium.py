"""The definition of an equilibrium, in Python's fractions: a check that shares nothing with C."""
from fractions import Fraction


def assert_equilibrium(result, utilities, budgets=None, endowments=None):
    """For a Fisher market with unit supplies, or an exchange."""
    prices = [Fraction(p) for p in result["exact"]["prices"]]
    bundles = [[Fraction(x) for x in row] for row in result["exact"]["allocation"]]

    def worth(bundle):
        return sum(p * x for p, x in zip(prices, bundle))

    supplies = list(map(sum, zip(*endowments))) if endowments else [1] * len(prices)
    incomes = list(map(worth, endowments)) if endowments else budgets
    assert len(bundles) == len(utilities) and len(prices) == len(utilities[0])
    for price, supply, amounts, wants in zip(prices, supplies, zip(*bundles), zip(*utilities)):
        assert min(amounts) >= 0
        assert (price > 0 and sum(amounts) == supply) if any(wants) else price == 0
    for income, bundle, wants in zip(incomes, bundles, utilities):
        best = max([u / p for u, p in zip(wants, prices) if u], default=0)
        assert worth(bundle) <= income
        assert sum(u * x for u, x in zip(wants, bundle)) == best * income
    assert_pair(result, utilities, prices, bundles)
    return prices


def assert_pair(result, utilities, prices, bundles):
    """x is the allocation, and s what each good costs beyond the trader's best value for money."""
    slacks = []
    for wants in utilities:
        cost = min([p / u for u, p in zip(wants, prices) if u], default=0)
        slacks += [p - u * cost if cost else 0 for u, p in zip(wants, prices)]
    amounts = [amount for bundle in bundles for amount in bundle]
    assert not any(x * s for x, s in zip(amounts, slacks))
    for printed, exact in (result["x"], amounts), (result["s"], slacks):
        assert len(printed) == len(exact)
        assert all(abs(Fraction(a) - b) * 10**15 <= b for a, b in zip(printed, exact))
