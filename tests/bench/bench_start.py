"""`whlcp --version` beside a build of the release, which comes from git. Whole processes, taken in
turn; medians of 200."""
import os
import pathlib
import statistics
import subprocess
import sys
import time

RELEASE = "a86637d"
ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("WHLCP_BUILD", ROOT / "build"))


def build_release():
    folder = BUILD / "release"
    archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True)
    if archive.returncode != 0:
        print(f"start: skipped, since this is no clone with the commit {RELEASE}")
        sys.exit(0)
    folder.mkdir(exist_ok=True)
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "-C", folder, "BUILD=build", "all"],
                   stdout=subprocess.DEVNULL, check=True)
    return folder / "build/whlcp"


def seconds(program):
    start = time.perf_counter()
    subprocess.run([program, "--version"], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main():
    programs = [BUILD / "whlcp", build_release()]
    times = [[seconds(program) for program in programs] for _ in range(200)]
    ours, released = map(statistics.median, zip(*times))
    print(f"whlcp --version: {1000 * ours:.1f} ms / the release's {1000 * released:.1f} ms = "
          f"{ours / released:.2f} (target <= 0.67{'' if 3 * ours <= 2 * released else ', MISSED'})")


if __name__ == "__main__":
    main()
