#!/bin/sh
# Usage: z3.sh SECONDS FILE PROVER, as Why3 calls it.
# Z3 stops after 10,000 steps for each second of WP's time limit. It spends them in a small part of
# that time, so a busy machine gives the same result as an idle one.
#
# Only smoke tests have a limit below 100 seconds. They have no proof to find, and the older of
# Z3's arithmetic solvers gives up on them many times sooner.
solver=6
[ "$1" -ge 100 ] || solver=2
# Z3 barely counts the steps of its nonlinear search. This limit on processor time, ten times what
# the hardest goal takes, ends such a search on a false goal.
ulimit -t 30
# For the judge and the theorems, most logic functions become unknown ones. Their formulas play no part in
# applying a lemma, and would start that search. Dropping a hypothesis cannot prove more.
awk -v prover="$3" '
  /^;;/ { hidden = prover == "opaque" && $2 ~ /^L_.*def$/ &&
          $2 !~ /^L_(DeltaBound|Loosened|PathRadius|Scale|Step|TheoryTheta).def$/ }
  /^\((declare|define|check)/ { hidden = 0 }
  !hidden' "$2" | z3 -smt2 -in -st "rlimit=${1}0000" auto_config=false smt.mbqi=false smt.case_split=3 \
  "smt.arith.solver=$solver"
