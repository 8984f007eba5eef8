"""Errors planted in the shipped methods, and the long campaign that `make test-methods` runs.

Each entry is a method, the claim that becomes false, and a text with its replacement. A factor
before a bound is 10% below the sharpest ratio that the campaign has seen.
"""
import json
import os
import pathlib
import resource
import subprocess
import sys
import tempfile

NO_KAPPA = ("kappa == 0 and ", "")
PLANTED = [
    ("classical", "quadratic", "<= before^2", "<= 0.9 * before^2"),
    ("classical", "quadratic", *NO_KAPPA),
    ("classical", "near", "theta = 1 / sqrt(2 * n)", "theta = 1 / sqrt(n)"),
    ("square-root", "quadratic", "<= before^2", "<= 0.9 * before^2"),
    ("square-root", "quadratic", *NO_KAPPA),
    ("square-root", "near", "theta = 1 / (2 * sqrt(n))", "theta = 0.75 / sqrt(n)"),
    ("t-minus-root", "quadratic", "<= (3 - sqrt(3))", "<= 0.53 * (3 - sqrt(3))"),
    ("t-minus-root", "quadratic", "(3 + 4 * kappa) * before^2", "3 * before^2"),
    ("t-minus-root", "near", "theta = 1 / (5 *", "theta = 4 / (5 *"),
    ("mizuno-todd-ye", "step", "=> alpha >=", "=> 0.9 * alpha >="),
    ("mizuno-todd-ye", "product", *NO_KAPPA),
    ("mizuno-todd-ye", "near", "outer = 1/2", "outer = 0.7"),
    ("infeasible", "quadratic", "<= before^2", "<= 0.81 * before^2"),
    ("infeasible", "quadratic", *NO_KAPPA),
    ("infeasible", "reduction", "theta = 1 / (8 * n)", "theta = 0.4"),
    ("kernel", "decrease", ">= alpha * delta^2", ">= alpha * delta^2 / 0.5"),
    ("kernel", "feasible", "alpha = 1 /", "alpha = 25 /"),
    ("kernel", "count", "k <= ceil(", "k <= 0.75 * ceil("),
    ("general", "general-3", "<= gamma * (rho", "<= 0.9 * gamma * (rho"),
    ("general", "general-2", "H = q + 2 + 4 * kappa", "H = q + 2"),
    ("general", "general-2", "step = 1 / (2 + H * rho)", "step = 1.9 / (2 + rho)"),
    ("repaired", "repaired-3", "<= scale * t", "<= 0.85 * scale * t"),
    ("repaired", "lemma-3.1", "K = (1 + 4 * kappa) * r", "K = r"),
    ("repaired", "repaired-2", "(1 + t) / (4 * sqrt(10 * n) * K)", "(1 + t) / (sqrt(3 * n) * K)"),
    ("printed", "lemma-3.9", "<= D(delta)", "<= 0.45 * D(delta)"),
    ("printed", "lemma-3.12", "and delta <= tau * t\n", "\n"),
    ("printed", "lemma-3.12", "(1 + t) / (4 * sqrt(10 * n) * K)", "(1 + t) / (sqrt(3 * n) * K)"),
    ("tables", "lemma-3.7", "<= h(eta(delta))", "<= 0.26 * h(eta(delta))"),
    ("tables", "lemma-3.4", "feasible: C(delta) =>", "feasible:"),
    ("tables", "theta", "(1 + t) / (4 * sqrt(10 * n) * K)", "(1 + t) / (sqrt(10 * n) * K)"),
]
PASSES = 10**6


def plant(text, old, new):
    assert old in text, old
    return text.replace(old, new)


def search(program, folder, *words):
    """The result, and the processor's seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([program, "search", *map(str, words), "--json"], cwd=folder, text=True,
                          stdout=subprocess.PIPE)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return json.loads(done.stdout), sum(after[:2]) - sum(before[:2])


def survives(program, folder, name):
    climbs = 8
    while True:
        result, _ = search(program, folder, "--method", name, "--climbs", climbs,
                           "--checkpoint", f"{name}.json")
        passes = result["iterations"]
        if passes >= PASSES:
            break
        climbs = int(climbs * min(8, 1.05 * PASSES / passes)) + 1
    broken = sorted({violation["claim"] for violation in result["violations"]})
    ratios = ", ".join(f"{claim} {float(check['worst_ratio']):.4g}"
                       for claim, check in result["checks"].items() if check["worst_ratio"])
    print(f"{name}: {passes} passes, broken: {broken or 'none'}; {ratios}", flush=True)
    errata = {"printed": {"lemma-3.13", "theorem-3.14"},
              "tables": {"lemma-3.11", "lemma-3.12", "theorem-3.14"}}
    return set(broken) <= errata.get(name, set())


def is_found(program, folder, name, claim, old, new):
    text = subprocess.check_output([program, "methods", name], text=True)
    pathlib.Path(folder, "planted.method").write_text(plant(text, old, new))
    pathlib.Path(folder, "planted.json").unlink(missing_ok=True)
    found, seconds, climbs = False, 0, 2
    while not found and seconds < 60:
        result, used = search(program, folder, "--method", "planted.method", "--claim", claim,
                              "--climbs", climbs, "--checkpoint", "planted.json")
        found = any(violation["confirmed"] for violation in result["violations"])
        seconds, climbs = seconds + used, 2 * climbs
    print(f"{name}, {claim}, {new!r}: {'found' if found else 'MISSED'} in {seconds:.1f} s",
          flush=True)
    return found and seconds < 60


def main():
    program = os.path.abspath(sys.argv[1])
    names = sys.argv[2:] or dict.fromkeys(entry[0] for entry in PLANTED)
    with tempfile.TemporaryDirectory() as folder:
        results = [is_found(program, folder, *entry) for entry in PLANTED if entry[0] in names]
        results += [survives(program, folder, name) for name in names]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
