"""Under a cap on memory each command ends, with its result or with a message."""
import os
import pathlib
import resource
import subprocess

import pytest

COMMANDS = [
    "solve fathi:n=100", "solve problem1:n=300000", "solve problem1:n=2000,w=0 --certify c.json",
    "solve problem1:n=20000 --precision 65536 --max-iter 1", "solve obstacle:side=120",
    "solve fathi:n=30000", "audit problem2-monotone:n=150 --theta 0.2 --max-iter 2",
    "compare problem1:n=20 --theta 0.2", "handicap csizmadia:n=6", "gen problem1:n=100000 -o p.mat",
    "verify murty:n=3 murty.json", "market fisher bids.csv", "reproduce --quick --max-size 10",
    "search --claim lemma-3.2 --climbs 2 --steps 5"]
# WHLCP_EVERY_CAP=1 tries them all, which takes minutes.
CAPS = ([*range(100, 400, 20), *range(400, 2001, 100)] if os.environ.get("WHLCP_EVERY_CAP")
        else [100, 240, 300])


def run(whlcp, command, megabytes, limit=resource.RLIMIT_AS):
    def cap():
        resource.setrlimit(limit, (megabytes << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    environment = {key: value for key, value in os.environ.items() if "NUM_THREADS" not in key}
    return whlcp(*command.split(), status=None, preexec_fn=cap, env=environment)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_result_or_a_message(whlcp, command):
    whlcp("solve", "murty:n=3", "--certify", "murty.json")
    whlcp.write("bids.csv", "2,1\n1,1\n")
    for megabytes in CAPS:
        done = run(whlcp, command, megabytes)
        if done.returncode == 2:
            assert done.stderr.startswith("whlcp: ") and "memory" in done.stderr, megabytes
        else:
            assert done.returncode in (0, 3) and done.stdout + done.stderr, (megabytes, done)


@pytest.mark.parametrize("limit", [resource.RLIMIT_AS, resource.RLIMIT_DATA])
def test_the_blas_gets_its_memory_or_is_not_called(whlcp, limit):
    assert "the linear algebra needs" in run(whlcp, "solve fathi:n=100", 120, limit).stderr
    assert run(whlcp, "solve fathi:n=100", 300, limit).returncode == 0


def test_verify_needs_the_blas_for_a_qp(whlcp):
    whlcp.write("p.qps", "NAME\nROWS\n N c\nCOLUMNS\n"
                + "".join(f" x{j} c 1\n" for j in range(150)) + "QUADOBJ\n"
                + "".join(f" x{i} x{j} {j + 1}\n" for i in range(150) for j in range(i + 1))
                + "ENDATA\n")
    whlcp("solve", "p.qps", "--certify", "c.json")
    assert "the linear algebra needs" in run(whlcp, "verify p.qps c.json", 120).stderr


def test_the_default_number_of_threads_fits(whlcp):
    search = "search --claim lemma-3.2 --climbs 2 --steps 5"
    assert run(whlcp, search, 300).returncode == 0
    assert "for this many threads" in run(whlcp, search + " --threads 2", 300).stderr


def test_beginning_again_keeps_the_name_and_the_users_threads(whlcp):
    with subprocess.Popen([whlcp.path, "gen", "-"], stdin=subprocess.PIPE,
                          stdout=subprocess.DEVNULL, env={"OMP_NUM_THREADS": "1"},
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 36,) * 2)
                          ) as child:
        child.stdin.write(b" " * 2 ** 21)  # more than a pipe holds, so it has begun to read
        process = pathlib.Path("/proc", str(child.pid))
        assert (process / "comm").read_text() == "whlcp\n"
        assert (process / "environ").read_bytes().startswith(b"OPENBLAS_NUM_THREADS=1\0")
        child.communicate(b"[]")


def test_gmp_runs_out(whlcp):
    whlcp.write("p.json", {"M": [[1]], "q": [1]})
    whlcp.write("c.json", {"format": 1, "kind": "exact", "x": ["1e20000"] * 30000, "s": [1]})
    done = run(whlcp, "verify p.json c.json", 300)
    assert (done.returncode, done.stderr) == (2, "whlcp: out of memory\n")


def test_the_program_loads_no_matio(whlcp):
    libraries = subprocess.check_output(["ldd", whlcp.path], text=True)
    assert "libgmp" in libraries and "matio" not in libraries and "hdf5" not in libraries
