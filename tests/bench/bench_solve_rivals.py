"""Dense monotone LCPs: whlcp beside three solvers of Siconos, and CVXOPT.

Every solver starts from the same arrays of doubles, and all of its set-up is timed. An answer x
counts when max |min(x, Mx + q)| <= 1e-9 max |q|, computed here in long double. A rival gets the
loosest of a few tolerances at which it passes, and each time is the best of several runs.
"""
import ctypes as C
import ctypes.util
import os
import pathlib
import sys
import time

import numpy as np

N = 1000
ACCURACY = 1e-9
TARGET = 3
SECONDS_PER_SOLVER = 1.0  # repeats stop after this long
DOUBLES = C.POINTER(C.c_double)


def problems():
    """M = U L^(1/2) (I + K) L^(1/2) U', with eigenvalues L spread evenly in the logarithm and K
    zero or skew of norm about 1; and A'A for a square A of uniform entries, where a random q
    makes so few of x positive that pivoting ends at once."""
    random = np.random.default_rng(1)
    U = np.linalg.qr(random.standard_normal((N, N)))[0]
    G = random.standard_normal((N, N))
    K = (G - G.T) / np.sqrt(8 * N)
    for exponent in (2, 8):
        half = U * np.logspace(0, -exponent / 2, N)
        M = half @ half.T
        M = (M + M.T) / 2
        yield f"symmetric, condition 1e{exponent}", M, random.standard_normal(N)
        yield (f"not symmetric, condition 1e{exponent}", M + half @ K @ half.T,
               random.standard_normal(N))
    A = random.random((N, N))
    M = A.T @ A
    M, z = (M + M.T) / 2, random.standard_normal(N)
    yield "A'A, half of x positive", M, np.maximum(-z, 0) - M @ np.maximum(z, 0)
    yield "A'A, a few of x positive", M, z


def error(M, q, x):
    s = M.astype(np.longdouble) @ x.astype(np.longdouble) + q
    return float(np.max(np.abs(np.minimum(x, s))) / np.max(np.abs(q)))


def pointer(array):
    return array.ctypes.data_as(DOUBLES)


def whlcp_solver():
    library = C.CDLL(str(pathlib.Path(os.environ["WHLCP_BUILD"]) / "libwhlcp.so"))

    def solve(M, q, _tolerance):
        problem, solver, x = C.c_void_p(), C.c_void_p(), np.zeros(N)
        assert not (library.whlcp_problem_new(C.byref(problem), N, 0, None)
                    or library.whlcp_problem_set_dense(problem, 0, 0, 0, pointer(M), None)
                    or library.whlcp_problem_set_lcp(problem, 0, pointer(q), None)
                    or library.whlcp_solver_new(C.byref(solver), problem, None)
                    or library.whlcp_solver_run(solver, None)
                    or library.whlcp_solver_get(solver, 0, pointer(x), None))
        library.whlcp_solver_free(solver)
        library.whlcp_problem_free(problem)
        return x
    return solve


class SiconosProblem(C.Structure):
    _fields_ = [("size", C.c_int), ("M", C.c_void_p), ("q", DOUBLES)]


class SiconosOptions(C.Structure):
    """The first members of SolverOptions."""
    _fields_ = [("solverId", C.c_int), ("isSet", C.c_bool), ("iSize", C.c_int),
                ("iparam", C.POINTER(C.c_int)), ("dSize", C.c_int), ("dparam", DOUBLES)]


def siconos_solver(library, identifier, iterations):
    library.NM_create_from_data.restype = C.c_void_p
    library.solver_options_create.restype = C.POINTER(SiconosOptions)

    def solve(M, q, tolerance):
        x, s = np.zeros(N), np.zeros(N)
        problem = SiconosProblem(N, library.NM_create_from_data(0, N, N, pointer(M)), pointer(q))
        options = library.solver_options_create(identifier)
        assert options.contents.solverId == identifier
        options.contents.iparam[0] = iterations
        options.contents.dparam[0] = tolerance
        library.linearComplementarity_driver(C.byref(problem), pointer(x), pointer(s), options)
        library.solver_options_delete(options)
        return x
    return solve


def cvxopt_solver():
    import cvxopt

    def solve(M, q, tolerance):
        """Minimises x'Mx/2 + q'x over x >= 0, or without symmetry x'(Mx + q) with Mx + q >= 0."""
        bounds = -cvxopt.spdiag([1.0] * N)
        if np.array_equal(M, M.T):
            data = cvxopt.matrix(M), cvxopt.matrix(q), bounds, cvxopt.matrix(np.zeros(N))
        else:
            data = map(cvxopt.matrix, (M + M.T, q, np.vstack([-np.eye(N), -M]),
                                       np.concatenate([np.zeros(N), q])))
        options = {"show_progress": False, "abstol": tolerance / 100, "reltol": 1e-30,
                   "feastol": tolerance, "maxiters": 50}
        return np.array(cvxopt.solvers.qp(*data, options=options)["x"]).ravel()
    return solve


def timed(solve, M, q, tolerance):
    start = time.perf_counter()
    x = solve(M, q, tolerance)
    return time.perf_counter() - start, x


def measure(solve, M, q):
    """The seconds taken and the error reached."""
    last = np.inf
    for tolerance in (ACCURACY, ACCURACY / 30, ACCURACY / 1000):
        seconds, x = timed(solve, M, q, tolerance)
        reached = error(M, q, x)
        if not ACCURACY < reached < min(last, 1e-4):
            break
        last = reached
    times = [seconds]
    while reached <= ACCURACY and sum(times) < SECONDS_PER_SOLVER and len(times) < 7:
        times.append(timed(solve, M, q, tolerance)[0])
    return min(times), reached


def main():
    found = ctypes.util.find_library("siconos_numerics")
    if not found:
        sys.exit("the benchmark needs libsiconos-numerics-dev; run make setup")
    siconos = C.CDLL(found)
    ours = whlcp_solver()
    rivals = [("Lemke", siconos_solver(siconos, 200, 10 * N), True),
              ("Newton-FB", siconos_solver(siconos, 209, 100), True),
              ("projected Gauss-Seidel", siconos_solver(siconos, 202, 500), False),
              ("CVXOPT", cvxopt_solver(), False)]
    for name, M, q in problems():
        M = np.asfortranarray(M)
        own, reached = measure(ours, M, q)
        print(f"dense LCP, n = {N}, {name}: whlcp {own:.3f} s, error {reached:.0e}")
        if not reached <= ACCURACY:
            sys.exit("whlcp missed the accuracy")
        for rival, solve, has_target in rivals:
            seconds, reached = measure(solve, M, q)
            what = f"  {rival} / whlcp ({seconds:.3f} s, error {reached:.0e})"
            verdict = "a win" if seconds > own else "a LOSS"
            if has_target:
                verdict = f"target >= {TARGET:<5} {'met' if seconds >= TARGET * own else 'MISSED'}"
            if not reached <= ACCURACY:
                verdict = "the rival stopped short of the accuracy"
            print(f"{what:<72} {seconds / own:8.2f}  {verdict}", flush=True)


if __name__ == "__main__":
    main()
