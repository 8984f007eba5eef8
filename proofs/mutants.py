"""Makes small changes to a copy of the tree, and fails unless each one breaks a proof.

Usage: mutants.py BUILD [--jobs N] [--only NAME,...]

Only the proof that a change touches is run again, with the limits of `make prove`. It must fail in
the stated way: a change that no longer parses, or no longer applies, does not count.
"""
import argparse
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Judge:
    """A command that proves something, and a pattern that its refusal must match."""
    command: tuple[str, ...]
    refusal: str


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    old: str
    new: str
    judge: Judge


def contracts(function: str, refusal: str) -> Judge:
    name = function if function.startswith("sound_") else f"wh_{function}_d"
    return Judge((sys.executable, "-B", "proofs/wp/prove.py", "build/wp", "lemmas.txt",
                  "--only", name), refusal)


def goal(function: str, name: str) -> Judge:
    """The goal whose name holds `name` must be left unproved."""
    return Judge((*contracts(function, "").command, "--no-smoke"), rf"unproved: \w*{name}")


def rounding(tool: str, refusal: str) -> Judge:
    return Judge((sys.executable, "-B", "proofs/rounding/check.py", "build", "--only", tool),
                 refusal)


LEMMAS = Judge(("proofs/coq/check.sh", "proofs", "build"), r"\.v does not check")
BALLS = rounding("coq", r"Balls\.v.*\nError")
FINITE = Judge(("proofs/eva/check.sh", "build"), "Eva raised an alarm")
REFUTATIONS = Judge(("make", "-s", "prove-refutations"), "FAILED")

PATH, DIRECTION = "src/step/path.inc", "src/step/direction.inc"
PARAMETERS, ITERATION = "src/step/parameters.inc", "src/step/iteration.inc"
BOUNDS, MEASURES = "src/audit/formulas/bounds.inc", "src/audit/formulas/measures.inc"
DBALL, GENERAL, JUDGE = "src/scalar/dball.h", "src/step/general.inc", "src/audit/judge/"

MUTANTS = (
    # The step.
    Mutant("two-fifths-to-two-thirds", DIRECTION, "real_div_int(rhs[i], a, q)",
           "real_div_int(rhs[i], a, 3)", goal("corrector_rhs", "done_preserved")),
    Mutant("predictor-sign", DIRECTION, "real_neg(rhs[i], rhs[i])", "real_set(rhs[i], rhs[i])",
           goal("paper_rhs", "done_preserved")),
    Mutant("reduced-matrix-sign", DIRECTION, "real_submul(column[i]", "real_addmul(column[i]",
           goal("reduce_column", "done_preserved")),
    Mutant("index-off-by-one", PATH, "shrink, c[i])", "shrink, c[i + 1])",
           goal("shrunk_target", "mem_access")),
    Mutant("division-unguarded", "src/step/direction.h",
           "requires domain: Positive(x, n);\n    assigns offset", "assigns offset",
           goal("reduce_rhs", "divisor")),
    Mutant("root-unguarded", "src/step/path.h", "x > 0 && s > 0 && target > 0",
           "x > 0 && target > 0", goal("v", "sqrt_requires")),
    Mutant("wrong-power", PATH, "v, q - 1)", "v, q)", goal("deviation", "eq_2_10")),
    Mutant("endless-loop", PATH, "i < k; i++", "i < k; i += 0", goal("power", "loop_variant")),
    Mutant("s-not-tested", PATH, " || !real_is_positive(s[i])", "", goal("is_interior", "so_far")),
    Mutant("theta-doubled", PARAMETERS, "divisor, divisor, 4)", "divisor, divisor, 2)",
           goal("theta", "assert_value")),
    Mutant("int-overflow", PARAMETERS, "divisor, n);\n    real_mul_int(divisor, divisor, 10);",
           "divisor, 10 * n);", goal("theta", "signed_overflow")),
    Mutant("tau-root", PARAMETERS, "divisor, 6)", "divisor, 5)", goal("tau", "theorem_3_14")),
    Mutant("frame-too-small", "src/step/parameters.h", "assigns *K;", "assigns \\nothing;",
           goal("big_k", "assigns")),
    Mutant("t-grows", ITERATION, "real_int_sub(*result, 1, fraction)",
           "real_add_int(*result, fraction, 1)", goal("shorten", "value")),
    Mutant("solve-promises-nothing", "src/step/newton.h", "\\result != 0 ==> SolvesReduced",
           "\\result == 7 ==> SolvesReduced", goal("solve_corrector", "solved")),
    Mutant("gives-up-at-will", "src/step/iterate.inc", "if (!solved)",
           "if (!solved || it->n > 5000)", goal("take_steps", "singular")),
    Mutant("gamma-is-largest", GENERAL, "real_min(*gamma,", "real_max(*gamma,",
           goal("gamma", "least")),
    Mutant("general-theta-larger", GENERAL, "*theta, *theta, 2)", "*theta, *theta, 1)",
           goal("general_theta", "limit")),
    Mutant("adaptive-margin", GENERAL, "*margin, 7, *margin", "*margin, 8, *margin",
           goal("margin", "ensures_margin")),
    Mutant("adaptive-theta-not-kept", ITERATION, "    real_set(it->theta, it->step);\n", "",
           goal("adapt", "ensures_theta")),
    # The judge.
    Mutant("rider-without-hypothesis", JUDGE + "decide_corrector.inc", "QUADRATIC, near,",
           "QUADRATIC, fifth,", goal("decide_corrector", "corollary_3_8")),
    Mutant("wrong-delta-limit", JUDGE + "decide_predictor.inc", "WH(predictor_delta_limit)",
           "WH(quadratic_limit)", goal("predictor_hypothesis", "lemma_3_10")),
    Mutant("radius-two", JUDGE + "decide_path.inc", "(radius, 1)", "(radius, 2)",
           goal("neighbourhood", "radius")),
    Mutant("boundary-is-inside", JUDGE + "verdict.inc", "fraction, true, one",
           "fraction, false, one", goal("check_inside", "verdict")),
    Mutant("never-strict", JUDGE + "verdict.inc", "(measured, strict, bound);\n    WH(note)",
           "(measured, false, bound);\n    WH(note)", goal("rule", "verdict")),
    Mutant("wrong-side", JUDGE + "decide_path.inc", "given, m[WH_SIGMA_C]", "given, m[WH_SIGMA]",
           goal("decide_general", "general_2")),
    Mutant("sigma-at-old-t", JUDGE + "measure.inc", "it->gamma, it->next_t, n",
           "it->gamma, it->t, n", goal("measure_predictor", "measured")),
    Mutant("lemma-3.12-under-tables", "proofs/wp/soundness.c",
           "lemma_3_12: it->variant == WH_PRINTED", "lemma_3_12: it->variant == WH_TABLES",
           goal("sound_on_path", "lemma_3_12")),
    # The audit's formulas.
    Mutant("allowance-doubled", "src/audit/formulas/general.inc", "H, 16)", "H, 8)",
           goal("product_allowance", "allowance")),
    Mutant("norm-bound", BOUNDS, "bound, 3, 8,", "bound, 3, 4,",
           goal("product_norm_bound", "lemma_3_1")),
    Mutant("lambda-ignored", BOUNDS, "limit, q == 1 ? 2 : 1,", "limit, 1,",
           goal("corrector_limit", "lemma_3_4")),
    Mutant("thirty-one-fiftieths", BOUNDS, "*bound, 31)", "*bound, 33)",
           goal("predicted_defect_bound", "eq_3_31")),
    Mutant("radius-max", BOUNDS, "real_min(*m,", "real_max(*m,", goal("radius", "repaired_2")),
    Mutant("count-not-doubled", BOUNDS, "*count, *count, 2)", "*count, *count, 1)",
           goal("repaired_count", "repaired_4")),
    Mutant("last-term-dropped", MEASURES, "for (int i = 0; i < n; i++) {\n        real_mul(product",
           "for (int i = 0; i < n - 1; i++) {\n        real_mul(product",
           goal("signed_parts", "eq_2_5")),
    # The theorems.
    Mutant("theorem-theta-doubled", "proofs/logic/bounds.h", "(4 * \\sqrt", "(2 * \\sqrt", LEMMAS),
    Mutant("theorem-smaller-gap", "proofs/logic/bounds.h", "largest / 7", "largest / 9", LEMMAS),
    Mutant("theorem-more-rounding", "proofs/logic/general.h", "t / (16 * H)", "t / (8 * H)",
           LEMMAS),
    # Rounding, finiteness and the refutations.
    Mutant("no-underflow-term", DBALL, "fabs(middle) + DBL_MIN) *\n", "fabs(middle)) *\n", BALLS),
    Mutant("product-radius", DBALL, "(fabs(b.middle) + b.radius)", "fabs(b.middle)", BALLS),
    Mutant("half-the-roundoff", DBALL, "ROUNDOFF 0x1p-53", "ROUNDOFF 0x1p-54",
           rounding("gappa", "unproved: ball_add")),
    Mutant("kernel-cancels", PATH, "real_div(*v, *v, target);",
           "real_add_int(*v, *v, 1);\n    real_add_int(*v, *v, -1);\n    real_div(*v, *v, target);",
           rounding("gappa", "unproved: v")),
    Mutant("zero-target", PATH, "real_mul(target[i], t, c[i])", "real_mul(target[i], rest, c[i])",
           FINITE),
    Mutant("tables-repaired", ITERATION, "WH_AIMS_AT_OMEGA(it->variant)",
           "it->variant != WH_PRINTED", REFUTATIONS),
    # The rules of `make prove` itself.
    Mutant("no-contract", PATH, "void WH(v)(", "void WH(extra)(void) {}\nvoid WH(v)(",
           contracts("v", "wh_extra_d has no contract")),
    Mutant("rounded-constant", BOUNDS, "real_div_int(*scale, largest, 7);",
           "real_set_double(*scale, 1.0 / 7);\n    real_mul(*scale, *scale, largest);",
           contracts("repaired_scale", "not the same in every arithmetic: real_set_double")),
    Mutant("floating-literal", BOUNDS, "*scale, largest, 7)", "*scale, largest, 7.0)",
           contracts("repaired_scale", "the floating literal")),
    Mutant("contradiction", "src/step/parameters.h", "requires domain: kappa_tilde >= 0;",
           "requires domain: kappa_tilde >= 0 && kappa_tilde < 0;", contracts("tau", "contradict")),
    Mutant("axiom", PATH, "void WH(v)(", "/*@ axiomatic A { axiom a: 1 > 0; } */\nvoid WH(v)(",
           contracts("v", "a is assumed")),
    Mutant("admit", PATH, "    real_sqrt(*v, *v);", "//@ admit a: *v > 0;\n    real_sqrt(*v, *v);",
           contracts("v", "is assumed")),
    Mutant("unproved-lemma", PATH, "void WH(v)(", "//@ lemma wish: 1 < 0;\nvoid WH(v)(",
           contracts("v", "Coq has not proved the lemma wish")),
)


def attempt(mutant: Mutant, build: Path) -> bool:
    copy = build / mutant.name
    for folder in ("src", "proofs"):
        shutil.copytree(folder, copy / folder)
    shutil.copy("Makefile", copy)
    stated = "".join(path.read_text() for path in Path("proofs/lemmas").glob("*.h"))
    (copy / "lemmas.txt").write_text("\n".join(re.findall(r"^ *lemma (\w+)", stated, re.M)))
    text = (copy / mutant.file).read_text()
    if text.count(mutant.old) != 1:
        print(f"  STALE     {mutant.name}: {mutant.file} must hold {mutant.old!r} once", flush=True)
        return False
    (copy / mutant.file).write_text(text.replace(mutant.old, mutant.new))
    environment = {**os.environ, "PWD": str(copy), "MAKEFLAGS": ""}
    done = subprocess.run(mutant.judge.command, cwd=copy, env=environment, text=True, check=False,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    refusal = re.search(rf".*{mutant.judge.refusal}.*", done.stdout)
    if done.returncode == 0 or not refusal:
        print(f"  SURVIVED  {mutant.name}, kept in {copy}\n{done.stdout[-1500:]}", flush=True)
        return False
    print(f"  caught    {mutant.name}: {refusal[0].splitlines()[0].strip()}", flush=True)
    shutil.rmtree(copy)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", default="")
    options = parser.parse_args()
    named = {mutant.name: mutant for mutant in MUTANTS}
    wanted = options.only.split(",") if options.only else list(named)
    for name in set(wanted) - set(named):
        parser.error(f"there is no mutant {name}")
    build = options.build.resolve()
    shutil.rmtree(build, ignore_errors=True)
    with ThreadPoolExecutor(options.jobs) as pool:
        caught = sum(pool.map(lambda name: attempt(named[name], build), wanted))
    print(f"prove-mutants: {caught} of {len(wanted)} changes break a proof")
    return 0 if caught == len(wanted) else 1


if __name__ == "__main__":
    sys.exit(main())
