"""Problems of every form, each with a valid certificate, as pairs of a path and a dictionary."""
import json
import random
import subprocess
from fractions import Fraction

from checkers import BUILD


def planted(whlcp, count):
    subprocess.run([BUILD / "tests/checker/plant", str(count)], cwd=whlcp.folder, check=True)
    for seed in range(count):
        path = whlcp.folder / f"{seed}.json"
        yield path, json.loads(path.with_suffix(".proof").read_text())


def found(whlcp, path, command, *options):
    """The certificate that a command writes, if it writes one."""
    proof = whlcp.folder / "found"
    proof.unlink(missing_ok=True)
    whlcp(command, path, *options, proof, status=None)
    return [(path, json.loads(proof.read_text()))] if proof.exists() else []


def integers(seeded, rows, columns):
    return [[seeded.choice([-3, -2, -1, 0, 0, 0, 1, 2, 3]) for _ in range(columns)]
            for _ in range(rows)]


def gram(seeded, n):
    B = integers(seeded, seeded.randint(1, n), n)
    return [[sum(row[i] * row[j] for row in B) for j in range(n)] for i in range(n)]


def monotone(seeded, n):
    S, K = gram(seeded, n), integers(seeded, n, n)
    return [[S[i][j] + K[i][j] - K[j][i] for j in range(n)] for i in range(n)]


def boxes(whlcp):
    """Enclosures with a diagonal, a banded and a dense inverse, and with corners."""
    for k, spec in enumerate(["problem1:n=12", "problem2-monotone:n=8", "obstacle:side=4,w=0.5",
                              "problem3:n=8", "handicap:n=7,kappa=3"]):
        whlcp("gen", spec, "--output", f"box{k}.json")
        yield from found(whlcp, whlcp.folder / f"box{k}.json", "solve", "--certify")
    for k, weak in enumerate([0, 1, -1]):
        path = whlcp.write(f"corner{k}.json", {
            "M": [[4, weak, 0], [weak, 4, 0], [0, 0, 1]], "q": [0, 0, 0], "w": [0, 0, 1]})
        yield path, {"format": 1, "kind": "enclosure",
                     "x_low": [0, 0, "0.99"], "x_high": ["0.01", "0.01", "1.01"],
                     "s_low": [0, 0, "0.98"], "s_high": ["0.04", "0.04", "1.02"],
                     "row_scale": [25000, 25000, 33333], "unit": 1000,
                     "inverse": [1, 0, 0, 0, 1, 0, 0, 0, 1]}


def pairs(whlcp):
    """Witnesses, and both bounds on kappa."""
    seeded = random.Random(1)
    for k in range(36):
        n = seeded.randint(2, 5) if k < 30 else 9
        M = integers(seeded, n, n) if k % 3 == 0 else (monotone if k % 2 else gram)(seeded, n)
        scales = [seeded.choice([1, 2, 5]) if k % 3 == 1 else 1 for _ in range(n)]
        M = [[scale * x for x in row] for scale, row in zip(scales, M)]
        path = whlcp.write(f"pair{k}.json", {"M": M, "q": [1] * n})
        yield from found(whlcp, path, "handicap", "--certify")
        yield from found(whlcp, path, "handicap", "--certify-upper")
    for k in range(6):
        n, m = seeded.randint(2, 4), seeded.randint(1, 2)
        M = monotone(seeded, n + m)
        yield from found(whlcp, whlcp.write(f"mixed{k}.json", {
            "Q": [row[:n] for row in M], "C": [row[n:] for row in M], "b": [1] * (n + m),
            "R": [[-(i == j) for j in range(n)] for i in range(n + m)]}),
            "handicap", "--certify-upper")
    for k, spec in enumerate(["csizmadia:n=5", "problem3:n=10", "fathi:n=12"]):
        whlcp("gen", spec, "--output", f"family{k}.json")
        yield from found(whlcp, whlcp.folder / f"family{k}.json", "handicap", "--certify-upper")
    path = whlcp.write("shear.json", {"M": [[1, 0], [-4, 1]], "q": [1, 1]})
    for proof in [{"form_scale": [2, 1]},
                  {"form_pivots": [2], "form_factor_starts": [0, 2], "form_factor_rows": [0, 1],
                   "form_factor": [1, -2]},
                  {"form_shear_starts": [0, 0, 1], "form_shear_rows": [0], "form_shear": [2]}]:
        yield path, {"format": 1, "kind": "handicap_upper", "kappa": "3/4", "scaling": [1, 4],
                     "gram_weights": [0, 0, 1, 1], **proof}
    for k, (M, z) in enumerate([([[0, 1], [0, 1]], [2, -1]),
                                ([[0, 1, 0], [0, 1, 0], [0, 0, -1]], [2, -1, 1])]):
        path = whlcp.write(f"rows{k}.json", {"M": M, "q": [1] * len(z)})
        yield path, {"format": 1, "kind": "not_sufficient", "z": z}
        yield path, {"format": 1, "kind": "not_sufficient", "z": z, "x": [0] * len(z),
                     "s": [2] * len(z), "distance": 2}


def bounded(whlcp):
    seeded = random.Random(2)
    for k in range(30):
        n = seeded.randint(1, 5)
        M = monotone(seeded, n) if k % 2 else gram(seeded, n)
        yield from found(whlcp, whlcp.write(f"bounded{k}.json", {
            "M": M, "q": integers(seeded, 1, n)[0],
            "lower": [seeded.choice([None, "-inf", -2, 0, 1]) for _ in range(n)],
            "upper": [seeded.choice([None, "inf", 1, "5/2"]) for _ in range(n)]}),
            "solve", "--certify")
    for k, w in enumerate([0, 2]):
        path = whlcp.write(f"near{k}.json",
                           {"M": [[1, -1], [-1, 1]], "q": [-1, "0.9"], "w": [w, 0]})
        yield path, {"format": 1, "kind": "infeasible", "z": [1, 1], "x": [2, 1], "s": [w // 2, 0],
                     "distance": 1}


def program_text(seeded, quadratic):
    n, m, sense = seeded.randint(1, 5), seeded.randint(1, 4), seeded.choice([1, -1])
    lines = ["NAME sample", "OBJSENSE", " MIN" if sense > 0 else " MAX", "ROWS", " N cost"]
    lines += [f" {seeded.choice('ELLGGN')} r{i}" for i in range(m)] + ["COLUMNS"]
    for j, column in enumerate(integers(seeded, n, m + 1)):
        lines += [f" x{j} cost {column[m]}"] + [f" x{j} r{i} {column[i]}" for i in range(m)]
    lines += ["RHS", " rhs cost 1.5"] + [f" rhs r{i} {seeded.randint(-3, 3)}" for i in range(m)]
    lines += ["RANGES"]
    lines += [f" r{i} {seeded.randint(-3, 3)}" for i in range(m) if seeded.random() < .3]
    lines += ["BOUNDS"]
    for j in range(n):
        for kind in seeded.sample(["LO", "UP", "FX", "FR", "MI", "PL"], seeded.randint(0, 2)):
            lines += [f" {kind} set x{j} {seeded.randint(-3, 3) if kind in 'LO UP FX' else ''}"]
    if quadratic:
        H, both = gram(seeded, n), seeded.random() < .5
        lines += ["QMATRIX" if both else "QUADOBJ"]
        lines += [f" x{i} x{j} {sense * H[i][j]}" for i in range(n)
                  for j in range(n if both else i + 1)]
    return "\n".join(lines + ["ENDATA", ""])


def programs(whlcp):
    seeded = random.Random(3)
    for k in range(60):
        path = whlcp.write(f"program{k}.mps", program_text(seeded, k % 2))
        for _, proof in found(whlcp, path, "solve", "--certify"):
            yield path, proof
            if proof["kind"] == "optimum":
                best = Fraction(proof["objective"])
                yield path, {"format": 1, "kind": "optimum_enclosure", "primal": proof["primal"],
                             "tangent": proof["primal"], "dual": proof["dual"],
                             "objective_low": str(best - 1), "objective_high": str(best + 1)}
