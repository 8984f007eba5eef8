"""Makes small changes to the source, one at a time, and requires a unit test to catch each."""
import argparse
import collections
import hashlib
import json
import os
import pathlib
import shlex
import shutil
import subprocess
import sys
import time

from changes import changes

HERE = pathlib.Path(__file__).parent
# Each part: its files, the share of their changes that is tried, and its tests, quickest first.
# With `included`, the tests include the files, so only a test is compiled again.
Part = collections.namedtuple("Part", "files share tests included", defaults=[False])
PARTS = {
    "problems": Part(["check/[!mp]*.c", "check/monotone.c", "check/products.c"], 0.2,
                     ["check/*", "certify/test_row_sums", "model/test_program",
                      "certify/test_check"]),
    "programs": Part(["check/program.c"], 0.2, ["model/test_program", "check/test_conditions"]),
    "markets": Part(["check/market.c"], 0.2, ["model/test_market"]),
    "scalars": Part(["scalar/double.h", "scalar/mp.h", "scalar/*ball.h"], 0.5,
                    ["scalar/test_operations", "scalar/test_dball"], included=True),
    "judge": Part(["audit/judge/decide_*.inc", "audit/judge/verdict.inc",
                   "audit/judge/hypothesis.h"], 0.25, ["audit/test_verdicts"], included=True),
    "premises": Part(["audit/premises.c", "audit/counts.c"], 0.25,
                     ["audit/test_premises", "audit/test_edges"])}


def tests_of(part):
    return [str(path) for pattern in part.tests
            for path in sorted(pathlib.Path("tests").glob(pattern + ".c"))]


def digest(*parts):
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


def is_chosen(change, share):
    """By its name alone, so that the choice stays as the rest of the source changes."""
    return int(digest(change.name.encode())[:8], 16) < share * 16 ** 8


def harmless():
    """The reason for each listed change. A reason stands below the changes that it covers."""
    reasons, waiting = {}, []
    for line in (HERE / "harmless.txt").read_text().splitlines():
        if line.startswith("src/"):
            waiting.append(line)
        elif line.startswith(" "):
            reasons.update(dict.fromkeys(waiting, line.strip()))
            waiting = []
    return reasons


class Runner:
    """Compiles only what a change touches, and links that ahead of the built library."""

    def __init__(self, options):
        self.options, self.build = options, options.build
        self.folder = self.build / "mutants"
        self.folder.mkdir(exist_ok=True)
        self.users = collections.defaultdict(list)
        for listing in sorted((self.build / "obj").rglob("*.d")):
            names = listing.read_text().replace("\\\n", " ").partition("\n")[0].split()[1:]
            for name in names if names and os.path.exists(names[0]) else []:
                self.users[name].append(names[0])
        self.seconds = {}
        self.kills = collections.Counter()

    def object_of(self, source):
        return (self.build / "obj" / source).with_suffix(".o")

    def compile(self, source, change):
        overlay = self.folder / "src"
        target = self.folder / (source.replace("/", "-") + ".o")
        done = subprocess.run(
            [*shlex.split(self.options.compile), "-O0", "-g0", "-w", "-iquote", overlay, "-c",
             self.folder / source if source == change.path else source, "-o", target],
            capture_output=True)
        return target if done.returncode == 0 else None

    def passes(self, program, limit):
        try:
            return subprocess.run([program], capture_output=True, timeout=limit,
                                  env=dict(os.environ, CMOCKA_TEST_ABORT="1")).returncode == 0
        except subprocess.TimeoutExpired:
            return False

    def time_limit(self, test):
        if test not in self.seconds:
            start = time.monotonic()
            if not self.passes(self.build / test.removesuffix(".c"), None):
                sys.exit(f"{test} fails without any change")
            self.seconds[test] = time.monotonic() - start
        return 3 + 10 * self.seconds[test]

    def outcome(self, change, text, tests, in_tests):
        """The test that catches a change, "survived", or "invalid" if it does not compile."""
        shutil.rmtree(self.folder / "src", ignore_errors=True)
        (self.folder / change.path).parent.mkdir(parents=True)
        (self.folder / change.path).write_text(change.apply(text))
        sources = [user for user in self.users[change.path] if user.startswith("src/")]
        objects = [] if in_tests else [self.compile(source, change) for source in sources]
        for test in tests:
            if in_tests and test not in self.users[change.path]:
                continue
            main = self.compile(test, change) if in_tests else self.object_of(test)
            if None in (main, *objects):
                return "invalid"
            program = self.folder / "test"
            if subprocess.run([*shlex.split(self.options.link), main, *objects,
                               *shlex.split(self.options.libraries), "-o", program],
                              capture_output=True).returncode != 0:
                return "invalid"
            if not self.passes(program, self.time_limit(test)):
                return test
        return "survived"

    def run_part(self, part, results):
        """Yields each change with its outcome. That is kept until the test programs change."""
        tests = tests_of(part)
        state = digest(*((self.build / test).with_suffix("").read_bytes() for test in tests))
        for path in sorted(path for name in part.files for path in pathlib.Path("src").glob(name)):
            text = path.read_text()
            for change in changes(str(path), text):
                if not is_chosen(change, 1 if self.options.all else part.share):
                    continue
                last, last_state = results.get(change.name, (None, None))
                kept = self.options.survivors and last not in (None, "survived")
                if last_state != state and not kept:
                    tests.sort(key=lambda test: (test != last, -self.kills[path, test]))
                    results[change.name] = self.outcome(change, text, tests, part.included), state
                    (self.folder / "results.new").write_text(json.dumps(results))
                    (self.folder / "results.new").replace(self.folder / "results.json")
                self.kills[path, results[change.name][0]] += 1
                yield change, results[change.name][0]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=pathlib.Path)
    for name in ("compile", "link", "libraries"):
        parser.add_argument(f"--{name}", required=True)
    parser.add_argument("--only", default="", help=f"some of: {' '.join(PARTS)}")
    parser.add_argument("--all", action="store_true", help="every change, not a share of them")
    parser.add_argument("--survivors", action="store_true", help="skip those once caught")
    options = parser.parse_args()
    names = options.only.split() or list(PARTS)
    if not set(names) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    programs = [str(options.build / test.removesuffix(".c"))
                for name in names for test in tests_of(PARTS[name])]
    subprocess.run(["make", "-s", *programs], check=True, close_fds=False)
    runner, reasons = Runner(options), harmless()
    saved = runner.folder / "results.json"
    results = json.loads(saved.read_text()) if saved.exists() else {}
    total, kinds = collections.Counter(), collections.Counter()
    for name in names:
        counts = collections.Counter()
        for change, outcome in runner.run_part(PARTS[name], results):
            if outcome == "invalid":
                continue
            verdict = ("caught" if outcome != "survived" else
                       "harmless" if change.name in reasons else "SURVIVED")
            counts[verdict] += 1
            kinds[change.kind] += 1
            if verdict == "SURVIVED":
                print(change.name, flush=True)
            if verdict == "caught" and change.name in reasons:
                counts["MISLISTED"] += 1
                print(f"listed as harmless, but {outcome} catches it: {change.name}", flush=True)
        print(f"{name}: {dict(counts)}", flush=True)
        total += counts
    print(f"{sum(kinds.values())} changes {dict(kinds)}: {dict(total)}")
    return 1 if total["SURVIVED"] or total["MISLISTED"] or not kinds else 0


if __name__ == "__main__":
    sys.exit(main())
