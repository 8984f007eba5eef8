"""Dense Fisher markets: whlcp beside CVXOPT on the Eisenberg-Gale program, and peak memory.

Both start from the same array of doubles. whlcp's time includes the exact answer and its check;
CVXOPT stops at its default tolerances, and gets the sparse form of the program.
"""
import ctypes as C
import json
import os
import pathlib
import subprocess
import tempfile
import time

import cvxopt
import numpy as np

BUILD = pathlib.Path(os.environ["WHLCP_BUILD"])
LIBRARY = C.CDLL(str(BUILD / "libwhlcp.so"))


def whlcp_prices(utilities):
    market, prices = C.c_void_p(), np.zeros(utilities.shape[1])
    assert not (LIBRARY.whlcp_market_new(C.byref(market), 0, *utilities.shape, None)
                or LIBRARY.whlcp_market_set_dense(market, 0, 1, 0, utilities.ctypes, None)
                or LIBRARY.whlcp_market_run(market, None)
                or LIBRARY.whlcp_market_get(market, prices.ctypes, None, None))
    LIBRARY.whlcp_market_free(market)
    return prices


def cvxopt_prices(utilities):
    """Minimises -sum log v, with v_i = sum_j u_ij x_ij, sum_i x_ij = 1 and x, v >= 0."""
    m, n = utilities.shape
    size, pairs, buyers = m * n + m, np.arange(m * n), np.arange(m)
    A = cvxopt.spmatrix(np.concatenate([np.ones(m * n), utilities.ravel(), -np.ones(m)]),
                        np.concatenate([pairs % n, n + pairs // n, n + buyers]),
                        np.concatenate([pairs, pairs, m * n + buyers]))
    start = cvxopt.matrix(np.concatenate([np.full(m * n, 1 / m), utilities.sum(axis=1) / m]))

    def objective(point=None, weight=None):
        if point is None:
            return 0, start
        v = np.array(point[m * n:]).ravel()
        if v.min() <= 0:
            return None
        value = float(-np.log(v).sum())
        gradient = cvxopt.spmatrix(-1 / v, 0 * buyers, m * n + buyers, (1, size))
        if weight is None:
            return value, gradient
        return value, gradient, cvxopt.spmatrix(weight[0] / v**2, m * n + buyers, m * n + buyers)

    answer = cvxopt.solvers.cp(objective, cvxopt.spmatrix(-1.0, range(size), range(size)),
                               cvxopt.matrix(0.0, (size, 1)), A=A,
                               b=cvxopt.matrix([1.0] * n + [0.0] * m),
                               options={"show_progress": False})
    assert answer["status"] == "optimal"
    return np.array(answer["y"][:n]).ravel()


def best_time(solve, utilities, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        prices = solve(utilities)
        times.append(time.perf_counter() - start)
    return min(times), prices


def speed(label, utilities):
    own, exact = best_time(whlcp_prices, utilities, 5)
    rival, rough = best_time(cvxopt_prices, utilities, 2)
    difference = np.abs(rough / exact - 1).max()
    assert difference < 1e-2
    what = f"Fisher 100 x 100, {label}: CVXOPT ({rival:.2f} s) / whlcp ({own:.3f} s)"
    verdict = "met" if rival >= 10 * own else "MISSED"
    print(f"{what:<72} {rival / own:8.2f}  target >= 10    {verdict}")
    print(f"  CVXOPT's prices are within {difference:.0e} of the exact ones", flush=True)


def memory(kind, label, utilities):
    """GNU time measures the program alone: a child of this process would inherit its peak."""
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / "utilities.npy"
        np.save(path, utilities)
        done = subprocess.run(["/usr/bin/time", "-f", "%e %M", BUILD / "whlcp", "market", kind,
                               path, "--json"], capture_output=True, text=True, check=True)
    assert len(json.loads(done.stdout)["exact"]["allocation"]) == len(utilities)
    seconds, kilobytes = done.stderr.split()[-2:]
    gigabytes = int(kilobytes) * 1024 / 1e9
    what = f"{kind} 400 x 400, {label}: exact in {seconds} s; peak memory in GB"
    target = f"target <= 1     {'met' if gigabytes <= 1 else 'MISSED'}" if kind == "fisher" else ""
    print(f"{what:<72} {gigabytes:8.2f}  {target}", flush=True)


def markets(size):
    random = np.random.default_rng(1)
    yield "uniform doubles", random.random((size, size))
    yield "integers to 100", random.integers(1, 101, (size, size)).astype(float)


if __name__ == "__main__":
    for name, table in markets(100):
        speed(name, table)
    for name, table in markets(400):
        memory("fisher", name, table)
        memory("exchange", name, table)
