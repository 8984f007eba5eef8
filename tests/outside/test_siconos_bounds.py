"""The relay and mixed problems of Siconos, checked again with Fractions on the files' own words."""
from fractions import Fraction


def read(path):
    """M by columns, q, and the bounds, with None for an absent one."""
    words = [Fraction(word) for word in path.read_text().split()]
    if "mlcp" in path.name:
        free, n, words = int(words[2]), int(words[2] + words[3]), words[14:]
        bounds = [None] * free + [0] * (n - free) + [None] * n
    else:
        n, words = int(words[0]), words[6:]
        bounds = words[n * n + n:]
    return words[:n * n], words[n * n:n * n + n], bounds[:n], bounds[n:]


def test_each_is_certified(whlcp, data):
    paths = sorted((data / "siconos-bounds").glob("*.dat"))
    assert len(paths) == 8
    for path in paths:
        result = whlcp.json("solve", path, "--certify", "c.json")
        assert whlcp.json("verify", path, "c.json")["accepted"]
        M, q, lower, upper = read(path)
        x = [Fraction(value) for value in result["exact"]["x"]]
        for i, xi in enumerate(x):
            s = q[i] + sum(a * v for a, v in zip(M[i::len(x)], x, strict=True))
            assert (lower[i] is None or lower[i] <= xi) and (upper[i] is None or xi <= upper[i])
            assert s == 0 or xi == (lower[i] if s > 0 else upper[i])
