"""The Netlib LPs and Maros-Meszaros QPs, uncertified: whlcp beside CVXOPT and SciPy's HiGHS.

Reading the file is not timed; everything after it is, as the best of three runs. An answer counts
if its objective is within 1e-6 of the exact optimum. The rivals keep their default settings,
and SciPy's HiGHS takes no QP. There is no target.
"""
import collections
import ctypes as C
import os
import pathlib
import time

import cvxopt
import numpy as np
import scipy.optimize
import scipy.sparse

LIBRARY = C.CDLL(str(pathlib.Path(os.environ["WHLCP_BUILD"]) / "libwhlcp.so"))
DATA = pathlib.Path(os.environ["WHLCP_DATA"])
Program = collections.namedtuple("Program", "c0 c H A row_low row_high low high")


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
    """Enough of MPS for these two sets. The rivals' optima are compared with whlcp's."""
    found = sections(path)
    kinds = np.array([kind for kind, _ in found["ROWS"]])
    rows = {name: i for i, (_, name) in enumerate(found["ROWS"])}
    columns = {name: j for j, name in enumerate(dict.fromkeys(w[0] for w in found["COLUMNS"]))}
    A, H = np.zeros((len(rows), len(columns))), np.zeros((len(columns),) * 2)
    rhs, low, high = np.zeros(len(rows)), np.zeros(len(columns)), np.full(len(columns), np.inf)
    for words in found["COLUMNS"]:
        for name, value in pairs(words):
            A[rows[name], columns[words[0]]] = value
    for words in found["QUADOBJ"]:
        for name, value in pairs(words):
            H[columns[name], columns[words[0]]] = H[columns[words[0]], columns[name]] = value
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
    return Program(-rhs[cost], A[cost], H, A[rest], row_low[rest], row_high[rest], low, high)


def constraints(A, low, high):
    """As Gx <= h and Ex = e, sparse."""
    equal = low == high
    above, below = (low > -1e30) & ~equal, (high < 1e30) & ~equal
    return (scipy.sparse.coo_matrix(np.vstack([-A[above], A[below]])),
            np.concatenate([-low[above], high[below]]),
            scipy.sparse.coo_matrix(A[equal]), low[equal])


def highs_solver(p):
    G, h, E, e = constraints(p.A, p.row_low, p.row_high)
    bounds = np.column_stack([p.low, p.high])
    return lambda: p.c0 + scipy.optimize.linprog(p.c, G, h, E, e, bounds, method="highs").fun


def cvxopt_solver(p):
    def sparse(M):
        return cvxopt.spmatrix(M.data.tolist(), M.row.tolist(), M.col.tolist(), M.shape, "d")

    G, h, E, e = constraints(np.vstack([p.A, np.eye(len(p.c))]), np.concatenate([p.row_low, p.low]),
                             np.concatenate([p.row_high, p.high]))
    arguments = [cvxopt.matrix(p.c), sparse(G), cvxopt.matrix(h), sparse(E), cvxopt.matrix(e)]
    if p.H.any():
        arguments.insert(0, sparse(scipy.sparse.coo_matrix(p.H)))

    def solve():
        try:
            answer = (cvxopt.solvers.qp if p.H.any() else cvxopt.solvers.lp)(
                *arguments, options={"show_progress": False})
        except (ArithmeticError, ValueError):
            return np.nan
        return p.c0 + answer["primal objective"] if answer["status"] == "optimal" else np.nan
    return solve


def whlcp_solver(model, certify):
    def solve():
        optimizer, objective = C.c_void_p(), C.c_double()
        assert not (LIBRARY.whlcp_optimizer_new(C.byref(optimizer), model, None)
                    or LIBRARY.whlcp_optimizer_set(optimizer, b"certify", certify, None)
                    or LIBRARY.whlcp_optimizer_run(optimizer, None)
                    or LIBRARY.whlcp_optimizer_status(optimizer)
                    or LIBRARY.whlcp_optimizer_get(optimizer, C.byref(objective), *[None] * 4))
        LIBRARY.whlcp_optimizer_free(optimizer)
        return objective.value
    return solve


def seconds(solve, optimum):
    """NaN for a wrong answer."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        if not abs(solve() - optimum) <= 1e-6 * max(abs(optimum), 1):
            return np.nan
        times.append(time.perf_counter() - start)
    return min(times)


def compare(title, paths, rivals):
    print(f"{title + ', in ms':<28}" + "".join(f"{n:>12}" for n in ["whlcp", "certified", *rivals]))
    table = []
    for path in paths:
        model, program = C.c_void_p(), read(path)
        assert not LIBRARY.whlcp_model_read(C.byref(model), bytes(path), None)
        solvers = [whlcp_solver(model, b"false"), whlcp_solver(model, b"true")]
        optimum = solvers[1]()
        table.append([seconds(s, optimum) for s in solvers + [r(program) for r in rivals.values()]])
        LIBRARY.whlcp_model_free(model)
        print(f"  {path.stem:<26}" + "".join(
            f"{1000 * t:12.2f}" if t == t else f"{'failed':>12}" for t in table[-1]), flush=True)
    times = np.array(table)
    for k, rival in enumerate(rivals, 2):
        ratios = times[:, k] / times[:, 0]
        ratios = ratios[np.isfinite(ratios)]
        what = f"{title}: {rival} / whlcp, geometric mean of {len(ratios)} that both solve"
        print(f"{what:<72} {np.exp(np.log(ratios).mean()):8.2f}  from {ratios.min():.2f} to "
              f"{ratios.max():.2f}")


if __name__ == "__main__":
    if (DATA / "netlib").is_dir() and (DATA / "maros-meszaros").is_dir():
        compare("LP", sorted(DATA.glob("netlib/*.mps")),
                {"CVXOPT": cvxopt_solver, "HiGHS": highs_solver})
        compare("QP", sorted(DATA.glob("maros-meszaros/*.QPS")), {"CVXOPT": cvxopt_solver})
    else:
        print(f"LP and QP: skipped, as {DATA} lacks netlib/ and maros-meszaros/; set DATA")
