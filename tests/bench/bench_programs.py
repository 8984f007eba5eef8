"""The Netlib LPs: whole processes of whlcp, reading included, beside QSopt_ex and HiGHS.

Certified, the rival is the whole process of `esolver`, which solves in rationals and writes no
proof. Uncertified, it is one call of SciPy's `linprog` with HiGHS's default settings: that leaves
out reading, but includes SciPy's conversions, and a ranged row is passed as two. Both sides read
the same unpacked file. A run under a fifth of a second is the best of five.

esolver is stopped after ESOLVER_SECONDS, and that time is used, so such a ratio is a lower bound.
With WHLCP_BENCH_CPU set, processor time replaces the wall clock.
"""
import collections
import gzip
import os
import pathlib
import re
import resource
import shutil
import subprocess
import tempfile
import time

import numpy as np
import scipy.optimize
import scipy.sparse

WHLCP = pathlib.Path(os.environ["WHLCP_BUILD"]) / "whlcp"
DATA = pathlib.Path(os.environ["WHLCP_DATA"])
ESOLVER_SECONDS = 15
Program = collections.namedtuple("Program", "c0 c A row_low row_high low high")


def clock():
    if "WHLCP_BENCH_CPU" not in os.environ:
        return time.perf_counter()
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def sections(path):
    found = collections.defaultdict(list)
    for line in path.read_text().splitlines():
        if line[:1].isalpha():
            records = found[line.split()[0]]
        elif line.strip() and line[0] != "*":
            records.append(line.split())
    return found


def pairs(words):
    words = words[len(words) % 2:]
    return zip(words[::2], map(float, words[1::2]))


def read(path):
    """Enough of MPS for these files. The rival's optimum is compared with whlcp's."""
    found = sections(path)
    kinds = np.array([kind for kind, _ in found["ROWS"]])
    rows = {name: i for i, (_, name) in enumerate(found["ROWS"])}
    columns = {name: j for j, name in enumerate(dict.fromkeys(w[0] for w in found["COLUMNS"]))}
    A = scipy.sparse.dok_matrix((len(rows), len(columns)))
    rhs, low, high = np.zeros(len(rows)), np.zeros(len(columns)), np.full(len(columns), np.inf)
    for words in found["COLUMNS"]:
        for name, value in pairs(words):
            A[rows[name], columns[words[0]]] = value
    for name, value in (pair for words in found["RHS"] for pair in pairs(words)):
        rhs[rows[name]] = value
    row_low, row_high = np.where(kinds == "L", -np.inf, rhs), np.where(kinds == "G", np.inf, rhs)
    for name, value in (pair for words in found["RANGES"] for pair in pairs(words)):
        i = rows[name]
        if kinds[i] == "G" or (kinds[i] == "E" and value > 0):
            row_high[i] = rhs[i] + abs(value)
        else:
            row_low[i] = rhs[i] - abs(value)
    for kind, _, name, *value in found["BOUNDS"]:
        if kind in ("LO", "FX", "MI", "FR"):
            low[columns[name]] = float(value[0]) if kind in ("LO", "FX") else -np.inf
        if kind in ("UP", "FX", "PL", "FR"):
            high[columns[name]] = float(value[0]) if kind in ("UP", "FX") else np.inf
    cost, rest = list(kinds).index("N"), kinds != "N"
    A = A.tocsr()
    return Program(-rhs[cost], A[cost].toarray()[0], A[rest], row_low[rest], row_high[rest],
                   low, high)


def highs(p):
    equal = p.row_low == p.row_high
    above, below = (p.row_low > -1e30) & ~equal, (p.row_high < 1e30) & ~equal
    G = scipy.sparse.vstack([-p.A[above], p.A[below]])
    h = np.concatenate([-p.row_low[above], p.row_high[below]])
    arguments = p.c, G, h, p.A[equal], p.row_low[equal], np.column_stack([p.low, p.high])
    return lambda: p.c0 + scipy.optimize.linprog(*arguments, method="highs").fun


def process(*words, timeout=None):
    def run():
        try:
            return subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                  timeout=timeout).stdout.decode(errors="replace")
        except subprocess.TimeoutExpired:
            return None
    return run


def timed(run):
    times = []
    while len(times) < (5 if not times or times[0] < 0.2 else 1):
        start = clock()
        result = run()
        times.append(clock() - start)
    return min(times), result


def certified(path):
    ours, text = timed(process(WHLCP, "solve", path, "--certify", path.with_suffix(".json")))
    assert re.search(r"^status +(solved, exactly and verified|infeasible)$", text, re.M), path
    theirs, text = timed(process("esolver", path, timeout=ESOLVER_SECONDS))
    assert text is None or re.search("Problem (Solved Exactly|Is Infeasible)", text), path
    return ours, theirs, "  stopped" if text is None else ""


def uncertified(path):
    ours, text = timed(process(WHLCP, "solve", path))
    theirs, optimum = timed(highs(read(path)))
    objective = float(re.search(r"^objective +(\S+)", text, re.M)[1])
    assert abs(objective - optimum) <= 1e-6 * max(abs(optimum), 1), path
    return ours, theirs, ""


def compare(title, measure, rival, paths):
    """The rival's times over ours."""
    print(f"{title + ', in ms':<40}{'whlcp':>10}{rival:>10}")
    ratios = []
    for path in paths:
        ours, theirs, remark = measure(path)
        ratios.append(theirs / ours)
        print(f"  {path.stem:<38}{1000 * ours:10.1f}{1000 * theirs:10.1f}{remark}", flush=True)
    return np.array(ratios)


def judge(what, ratio, sign, target):
    met = ratio >= target if sign == ">=" else ratio <= target
    print(f"{what:<72} {ratio:8.2f}  target {sign} {target}{'' if met else '  MISSED'}")


def unpacked(name, folder):
    for path in sorted((DATA / name).glob("*.mps*")):
        content, copy = path.read_bytes(), folder / path.name.removesuffix(".gz")
        copy.write_bytes(gzip.decompress(content) if path.suffix == ".gz" else content)
        yield copy


def main(folder):
    small, hard, infeasible = (list(unpacked(name, folder))
                               for name in ("netlib", "netlib-hard", "netlib-infeasible"))
    if not (small and hard and infeasible):
        return print(f"LP: skipped, as {DATA} lacks the Netlib sets; set DATA")
    ratios = compare("uncertified", uncertified, "HiGHS", hard)
    judge("netlib-hard: whlcp / HiGHS, geometric mean", np.exp(-np.log(ratios).mean()), "<=", 3)
    if not shutil.which("esolver"):
        return print("certified: skipped, as esolver (package qsopt-ex) is missing")
    ratios = compare("certified", certified, "esolver", small + hard)
    judge("netlib and netlib-hard: esolver / whlcp, geometric mean",
          np.exp(np.log(ratios).mean()), ">=", 1.5)
    judge("netlib and netlib-hard: whlcp / esolver, at worst", 1 / ratios.min(), "<=", 3)
    ratios = compare("infeasible", certified, "esolver", infeasible)
    judge("netlib-infeasible: whlcp / esolver, at worst", 1 / ratios.min(), "<=", 3)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(pathlib.Path(scratch))
