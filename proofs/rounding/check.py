"""Proves the rounding bounds of bounds.g with Gappa, and Balls.v with Coq, on the shipped source.

Usage: check.py BUILD [--only gappa|coq]
"""
import argparse
import json
import re
import shutil
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from frama import Failure, compile_module, run

# A parameter, a truth value, or [operator, operand...]; see unfold.ml.
Term = Any
DBL_MIN = Fraction(1, 2**1022)
RELATIONS = ("<", "<=", "=", "<>")
RESULT_NAMES = {1: ["result"], 2: ["middle", "radius"]}
REAL_NUMBER_AXIOMS = {
    "ClassicalDedekindReals.sig_forall_dec", "ClassicalDedekindReals.sig_not_dec",
    "Classical_Prop.classic", "FunctionalExtensionality.functional_extensionality_dep"}


@dataclass(frozen=True)
class Branch:
    """One path through a C function."""
    parameters: list[str]
    conditions: list[Term]
    results: list[Term]

    def named_results(self) -> list[tuple[str, Term]]:
        return list(zip(RESULT_NAMES[len(self.results)], self.results))


def unfold(root: Path, build: Path) -> dict[str, list[Branch]]:
    module = compile_module(root / "proofs/rounding/unfold.ml", build)
    output = run(["frama-c", "-no-autoload-plugins", "-load-module", str(module), "-no-annot",
                  "-machdep", "x86_64", "-cpp-extra-args=-Isrc", "proofs/rounding/entries.c"], root)
    code: dict[str, list[Branch]] = {}
    for line in output.splitlines():
        if line.startswith("@ "):
            name, *parts = json.loads(line[2:])
            code.setdefault(name, []).append(Branch(*parts))
    return code


def spell(term: Term, gappa: bool) -> str:
    """A term for Gappa or for Coq, with every rounding written out."""
    if not isinstance(term, list):
        return str(term)
    operator = term[0]
    if operator == "const":
        value = Fraction(float.fromhex(term[1]))
        return f"({term[1]})" if gappa else "tiny" if value == DBL_MIN else f"({value})"
    operands = [spell(operand, gappa) for operand in term[1:]]
    if operator in RELATIONS:
        return f" {operator} ".join(operands)
    if len(operands) == 2:
        return f"(rnd({operands[0]} {operator} {operands[1]}))"
    forms = {"neg": "(- {})", "fabs": "|{}|" if gappa else "(Rabs {})",
             "sqrt": "(rnd(sqrt({})))", "log": "(c_log {})"}
    return forms[operator].format(operands[0])


def prove_with_gappa(root: Path, build: Path, code: dict[str, list[Branch]]) -> int:
    """A section `## ENTRY: claim` is proved of the longest path through that entry."""
    _, *sections = re.split(r"^## ", (root / "proofs/rounding/bounds.g").read_text(), flags=re.M)
    for section in sections:
        title, script = section.split("\n", 1)
        entry = title.split(":")[0]
        branch = max(code[entry], key=lambda path: len(str(path.results)))
        lines = ["@rnd = float<ieee_64, ne>;"]
        lines += [f"{name} = rnd(any_{name});" for name in branch.parameters]
        lines += [f"{name} = {spell(term, True)};" for name, term in branch.named_results()]
        (build / f"{entry}.g").write_text("\n".join(lines) + "\n" + script)
        try:
            # Gappa only warns of a hint that is no identity, or that divides by what may be zero.
            warnings = run(["gappa", "-Eprecision=100", "-Eno-auto-dichotomy", f"{entry}.g"], build)
            if warnings:
                raise Failure(warnings)
        except Failure as failure:
            raise Failure(f"unproved: {title}\n{failure}") from None
        print(f"  1 / 1  {title} (Gappa)")
    return len(sections)


def coq_relation(name: str, branches: list[Branch]) -> str:
    """Holds of arguments and results just when some path of the function connects them."""
    cases = []
    for branch in branches:
        facts = [spell(condition, False) for condition in branch.conditions]
        facts += [f"{result} = {spell(term, False)}" for result, term in branch.named_results()]
        cases.append("(" + " /\\ ".join(facts) + ")")
    variables = " ".join(branches[0].parameters + RESULT_NAMES[len(branches[0].results)])
    logarithm = "(c_log : R -> R) " if "c_log" in cases[0] else ""
    return (f"Definition {name} {logarithm}({variables} : R) : Prop :=\n  "
            + "\n  \\/ ".join(cases) + ".\n")


def prove_with_coq(root: Path, build: Path, code: dict[str, list[Branch]]) -> int:
    """Balls.v must hold the theorem NAME_is_sound for each ball operation of entries.c."""
    names = sorted(name for name in code if name.startswith("ball_"))
    for source in ("Rounding.v", "Balls.v"):
        shutil.copy(root / "proofs/rounding" / source, build)
    (build / "Code.v").write_text("From Whlcp Require Export Rounding.\n"
                                  + "".join(coq_relation(name, code[name]) for name in names))
    everything = ", ".join(f"{name}_is_sound" for name in names)
    (build / "Check.v").write_text("From Whlcp Require Import Balls.\n"
                                   f"Definition all := ({everything}).\nPrint Assumptions all.\n")
    for source in ("Rounding.v", "Code.v", "Balls.v", "Check.v"):
        output = run(["coqc", "-q", "-Q", ".", "Whlcp", source], build)
    extra = set(re.findall(r"^\S+", output, re.M)) - REAL_NUMBER_AXIOMS
    if extra != {"Axioms:"}:
        raise Failure(f"Balls.v assumes more than the real numbers: {' '.join(sorted(extra))}")
    for name in names:
        print(f"  1 / 1  {name}_is_sound (Coq, {len(code[name])} paths)")
    return len(names)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--only", choices=("gappa", "coq"))
    options = parser.parse_args()
    root, build = Path.cwd(), options.build.resolve()
    build.mkdir(parents=True, exist_ok=True)
    code = unfold(root, build)
    count = 0
    if options.only != "coq":
        count += prove_with_gappa(root, build, code)
    if options.only != "gappa":
        count += prove_with_coq(root, build, code)
    print(f"prove-rounding: {count} of {count} statements proved")


if __name__ == "__main__":
    try:
        main()
    except (Failure, OSError) as reason:
        sys.exit(f"prove-rounding: {reason}")
