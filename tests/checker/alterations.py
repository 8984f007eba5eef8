"""Seeded changes to a certificate. Many of them leave it valid."""
from fractions import Fraction

KINDS = ["exact", "enclosure", "infeasible", "not_sufficient", "handicap", "handicap_upper",
         "optimum", "optimum_enclosure", "no_feasible_point", "unbounded"]


def members(certificate):
    return [name for name in certificate if name not in ("format", "kind")]


def listed(member):
    return list(member) if isinstance(member, list) else [member]


def change(random):
    """A function of one number. Whole numbers mostly stay so, lest all fail at the first test."""
    small = Fraction(random.choice([-1, 1]), 2 ** random.choice([1, 2, 4, 10, 30, 60, 100, 200]))
    step = random.choice([-1, 1])
    return random.choice([
        lambda x: x * (1 + small), lambda x: x + small, lambda x: round(x * (1 + small)),
        lambda x: x + step, lambda x: x * Fraction(2) ** step, lambda x: -x, lambda x: 0])


def altered(certificate, random):
    result = dict(certificate)
    name = random.choice(members(certificate))
    values, apply = listed(result[name]), change(random)
    way = random.choices(["entry", "member", "all", "swap", "length", "drop", "kind", "extra"],
                         [24, 8, 4, 4, 1, 1, 1, 1])[0] if values else "length"
    i, j = (random.randrange(len(values) or 1) for _ in range(2))
    if way == "entry":
        values[i] = str(apply(Fraction(values[i])))
    elif way == "swap":
        values[i], values[j] = values[j], values[i]
    elif way == "length":
        values = random.choice([values[:-1], values + [0]])
    result[name] = values
    for each in {"member": [name], "all": members(certificate)[:6]}.get(way, []):
        result[each] = [str(apply(Fraction(x))) for x in listed(result[each])]
    if way == "drop":
        del result[name]
    elif way == "kind":
        result["kind"] = random.choice(KINDS)
    elif way == "extra":
        result[random.choice(["note", "z", "y", "distance"])] = values
    return result


def meaning(certificate):
    return certificate["kind"], *((name, *map(str, listed(certificate[name])))
                                  for name in sorted(members(certificate)))


def distinct(certificate, random, count):
    """Up to `count` certificates that differ from this one and from each other."""
    found = {meaning(certificate): certificate}
    for _ in range(4 * count):
        if len(found) <= count:
            result = altered(certificate, random)
            if members(result) and random.random() < 0.1:
                result = altered(result, random)
            found.setdefault(meaning(result), result)
    return list(found.values())[1:]


def threshold(certificate, name, index, far, is_accepted):
    """Moves one entry towards `far`, and gives the certificates on either side of the place where
    the verdict turns: neighbours if the entry is a whole number, and otherwise 2^-40 of the way
    apart. Only checkers that compute the very same bound agree on both."""
    def moved(value):
        values = listed(certificate[name])
        values[index] = str(value)
        return {**certificate, name: values}

    near = Fraction(listed(certificate[name])[index])
    if is_accepted(moved(far)):
        return [moved(far)]
    whole = name in ("unit", "inverse")
    least = 1 if whole else abs(far - near) / 2 ** 40
    while abs(far - near) > least:
        middle = (near + far) // 2 if whole else (near + far) / 2
        near, far = (middle, far) if is_accepted(moved(middle)) else (near, middle)
    return [moved(near), moved(far)]
