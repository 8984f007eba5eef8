"""verify and whlcp-check give the same exit status on valid certificates and on altered ones."""
import collections
import os
import random
from fractions import Fraction

import pytest

import samples
from alterations import distinct, listed, members, threshold
from checkers import ACCEPTED, REJECTED, proved_statuses, verify

GRADED = ["unit", "inverse", "row_scale", "x_high", "s_low", "s_high", "kappa", "scaling", "slack",
          "form_scale", "form_pivots", "form_factor", "gram_weights", "distance", "objective_low",
          "objective_high", "tangent"]


def thresholds(path, certificate, seeded, count):
    names = [name for name in members(certificate) if name in GRADED and certificate[name] != []]
    for name in seeded.sample(names, min(count, len(names))):
        index = seeded.randrange(len(listed(certificate[name])))
        near = Fraction(listed(certificate[name])[index])
        far = near + seeded.choice([-2, 2]) * (abs(near) or 1)
        yield from threshold(certificate, name, index, far, lambda c: verify(path, c) == ACCEPTED)


def compare(cases, alterations, graded):
    """Counts the verdicts on altered certificates by their kind."""
    seeded, counts, originals = random.Random(4), collections.Counter(), 0
    for path, certificate in cases:
        changed = distinct(certificate, seeded, alterations)
        changed += thresholds(path, certificate, seeded, graded)
        first, *statuses = proved_statuses(path, [certificate] + changed)
        assert first == verify(path, certificate) == ACCEPTED, (path, certificate)
        for each, status in zip(changed, statuses):
            assert status == verify(path, each), (path, each)
            counts[each["kind"], status] += 1
        originals += 1
    accepted = sum(count for (_, status), count in counts.items() if status == ACCEPTED)
    print(f"agreed on {originals} valid certificates and {counts.total()} altered ones, "
          f"of which {accepted} are accepted")
    return counts


def test_ten_thousand_altered_planted_certificates(whlcp):
    cases = list(samples.planted(whlcp, int(os.environ.get("PLANTED", 240))))
    if cases[240:]:
        compare(cases[240:], 0, 0)
    counts = compare(cases[:240], 43, 1)
    assert counts.total() >= 10000
    for kind in ["exact", "enclosure", "infeasible"]:
        assert min(counts[kind, ACCEPTED], counts[kind, REJECTED]) >= 100


@pytest.mark.parametrize("family, kinds", [
    (samples.boxes, ["enclosure"]),
    (samples.pairs, ["not_sufficient", "handicap", "handicap_upper"]),
    (samples.bounded, ["exact", "infeasible"]),
    (samples.programs, ["optimum", "optimum_enclosure", "no_feasible_point", "unbounded"])])
def test_other_forms(whlcp, family, kinds):
    counts = compare(family(whlcp), 30, 6)
    for kind in kinds:
        assert min(counts[kind, ACCEPTED], counts[kind, REJECTED]) >= 10
