"""Proves the contract of every function of the step, the formulas and the judge with Frama-C/WP.

Usage: prove.py BUILD PROVED_LEMMAS [--jobs N] [--only FUNCTION,...] [--no-smoke]
"""
import argparse
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from frama import STEPS_PER_SECOND, Failure, Workshop, frama_c, prepare, source_options

SOURCES = ("src/step/step_d.c", "src/audit/formulas/formulas_d.c", "proofs/wp/run.c",
           "proofs/wp/judge.c", "proofs/wp/soundness.c")
PROVED_TEXT = ("src/step/*.inc", "src/audit/formulas/*.inc", "src/audit/judge/measure.inc",
               "src/audit/judge/verdict.inc", "src/audit/judge/decide_*.inc")

# What would mean one thing in the real arithmetic of the proofs, and another in balls.
NOT_GENERIC = re.compile(r"\b(real_[gs]et_double|real_bits|double|float|WH_ARITHMETIC)\b"
                         r"|^ *# *(if|define).*", re.MULTILINE)
CONTRACT_TERMS = re.compile(r'#ifdef __FRAMAC__\n#include "[./]*proofs/wp/\w+.h"\n#endif')

# All that may be left without a proof or a definition. proofs/README.md gives the reasons.
ASSUMED_FUNCTIONS = {"sqrt", "log", "fabs", "wh_newton_solve_d", "wh_note_d", "wh_set_unknown_d"}
OPAQUE_SYMBOLS = {"PairQ", "PairR", "Order"}

# Each has a branch for balls that overlap, which real numbers never take, and no precondition.
UNDECIDED_BRANCHES = {"wh_weigh_d", "wh_suppose_d"}


@dataclass(frozen=True)
class Method:
    """How the goals of a function are attacked. No goal needs a third of its steps."""
    driver: str
    lemmas: tuple[str, ...]
    steps: int
    smoke_steps: int


KERNEL = Method("arithmetic", ("scalars.h",), 3_000_000, 100_000)
PHASE = Method("arithmetic", ("scalars.h", "composition.h"), 10_000_000, 400_000)
CHAIN_LEMMAS = ("composition.h", "decay.h", "general_composition.h")
CHAIN = Method("structure", CHAIN_LEMMAS, 10_000_000, 400_000)
THEOREM = Method("opaque", CHAIN_LEMMAS, 10_000_000, 400_000)
RULING = Method("opaque", ("domains.h",), 3_000_000, 100_000)
SOUNDNESS = Method("opaque", ("targets.h", "verdicts.h"), 5_000_000, 400_000)
METHODS = (SOUNDNESS, THEOREM, CHAIN, PHASE, RULING, KERNEL)


@dataclass
class Function:
    """A C function, and what WP made of it."""
    name: str
    source: str
    file: str
    goals: int = 0
    smoke_tests: int = 0
    most_steps: int = 0
    unproved: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    @property
    def method(self) -> Method:
        if self.file == "soundness.c":
            return SOUNDNESS
        if self.name == "wh_gap_bound_d":
            return KERNEL
        if self.file.startswith("decide_") or self.name.startswith("wh_measure_"):
            return RULING
        if self.name.startswith("wh_solve_"):
            return PHASE
        if self.file == "run.c" or self.name == "wh_iterate_d":
            return THEOREM
        if self.file == "iterate.inc" or self.name == "wh_finish_predictor_d":
            return CHAIN
        return PHASE if self.file == "iteration.inc" else KERNEL


def text_faults(path: Path, declared: set[str]) -> set[str]:
    """How the text that runs in MPFR and in balls could differ from the one that is proved."""
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", path.read_text(), flags=re.DOTALL)
    faults = {f"{path.name} is not the same in every arithmetic: {found[0]}"
              for found in NOT_GENERIC.finditer(CONTRACT_TERMS.sub("", code))}
    return faults | {f"{name} of {path.name} is not in the double instance"
                     for name in re.findall(r"^\w[^(\n]*WH\((\w+)\)\(", code, re.MULTILINE)
                     if f"wh_{name}_d" not in declared}


def inventory(shop: Workshop, proved_lemmas: set[str]) -> tuple[list[Function], list[str]]:
    """Every defined function, and every way in which a proof would rest on too much."""
    functions: dict[str, Function] = {}
    declared: set[str] = set()
    faults: set[str] = set()
    headers = tuple(sorted({name for method in METHODS for name in method.lemmas}))
    for source in SOURCES:
        facts = frama_c(shop, [*source_options(shop, headers), source], "inventory.log")
        for kind, name, *rest in facts:
            if kind == "function":
                if rest[0] == "defined":
                    functions.setdefault(name, Function(name, source, rest[2]))
                declared.add(name)
                if rest[1] != "contract":
                    faults.add(f"{name} has no contract with `assigns` and `ensures`")
            elif kind == "assumption":
                faults.add(f"{name} is assumed, not proved")
            elif kind == "unnamed":
                faults.add(f"the clause at {name} has no name")
            elif kind == "literal":
                faults.add(f"the floating literal at {name} is exact only in the proofs")
            elif kind == "opaque" and name not in OPAQUE_SYMBOLS:
                faults.add(f"{name} has no definition")
            elif kind == "lemma" and name not in proved_lemmas:
                faults.add(f"Coq has not proved the lemma {name}")
    faults |= {f"{name} has no body to prove"
               for name in declared - set(functions) - ASSUMED_FUNCTIONS}
    for pattern in PROVED_TEXT:
        for path in shop.root.glob(pattern):
            faults |= text_faults(path, declared)
    return list(functions.values()), sorted(faults)


def prove(shop: Workshop, batch: list[Function], smoke: bool) -> None:
    """Runs WP on functions that share a source and a method, and notes the results in them."""
    method = batch[0].method
    named = {function.name: function for function in batch}
    facts = frama_c(shop, [
        *source_options(shop, method.lemmas), batch[0].source, "-warn-special-float", "none",
        "-warn-signed-downcast", "-wp", "-wp-rte", "-wp-model", "real", "-wp-fct", ",".join(named),
        "-wp-definitions-terminate", "-wp-declarations-terminate", "-wp-cache", "none",
        "-wp-prover", method.driver, "-wp-par", "1",
        "-wp-timeout", str(method.steps // STEPS_PER_SECOND),
        "-wp-smoke-tests" if smoke else "-wp-no-smoke-tests",
        "-wp-smoke-timeout", str(method.smoke_steps // STEPS_PER_SECOND)], f"{batch[0].name}.log")
    for kind, name, *rest in facts:
        if kind not in ("goal", "smoke"):
            continue
        function, (goal, prover, steps) = named[name], rest
        goal = goal.removeprefix(f"typed_real_{name}_")
        if prover == "error":
            function.faults.append(f"the prover broke down on {goal}")
        if kind == "goal":
            function.goals += 1
            function.most_steps = max(function.most_steps, int(steps))
            if prover in ("none", "error"):
                function.unproved.append(goal)
        else:
            function.smoke_tests += 1
            expected = name in UNDECIDED_BRANCHES and "dead_code" in goal
            if prover not in ("none", "error") and not expected:
                function.faults.append(f"its hypotheses contradict each other: {goal}")
    for function in batch:
        if ["terminates", function.name] not in facts and not function.unproved:
            function.faults.append("termination is not proved")
        if function.goals == 0 or (smoke and not any(other.smoke_tests for other in batch)):
            function.faults.append("WP made no goal or no smoke test")


def batches(functions: list[Function]) -> list[list[Function]]:
    """The costly functions singly and first; the others by file."""
    groups: dict[str, list[Function]] = {}
    for function in sorted(functions, key=lambda function: METHODS.index(function.method)):
        key = function.name
        if function.method in (RULING, KERNEL):
            key = f"{function.source} {function.file} {function.method}"
        groups.setdefault(key, []).append(function)
    return list(groups.values())


def report(functions: list[Function]) -> bool:
    """Prints the counts, and says whether everything is proved."""
    print("   proved  smoke tests  most steps  function")
    for function in sorted(functions, key=lambda function: (function.file, function.name)):
        print(f"{function.goals - len(function.unproved):3} / {function.goals:3}"
              f"{function.smoke_tests:13}{function.most_steps:12}"
              f"  {function.name} ({function.file})")
        for line in [f"unproved: {goal}" for goal in function.unproved] + function.faults:
            print(f"    FAILED {function.name}: {line}")
    goals = sum(function.goals for function in functions)
    proved = goals - sum(len(function.unproved) for function in functions)
    print(f"prove-contracts: {proved} of {goals} goals proved in {len(functions)} functions, with "
          f"{sum(function.smoke_tests for function in functions)} smoke tests")
    return not any(function.unproved or function.faults for function in functions)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("proved_lemmas", type=Path)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", default="")
    parser.add_argument("--no-smoke", dest="smoke", action="store_false")
    options = parser.parse_args()
    shop = Workshop(Path.cwd(), options.build.resolve())
    prepare(shop)
    functions, faults = inventory(shop, set(options.proved_lemmas.read_text().split()))
    if options.only:
        wanted = set(options.only.split(","))
        functions = [function for function in functions if function.name in wanted]
        faults += [f"there is no function {name}"
                   for name in wanted - {function.name for function in functions}]
    if faults:
        raise Failure("\n".join(faults))
    with ThreadPoolExecutor(options.jobs) as pool:
        list(pool.map(lambda batch: prove(shop, batch, options.smoke), batches(functions)))
    return 0 if report(functions) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError) as failure:
        sys.exit(f"prove-contracts: {failure}")
