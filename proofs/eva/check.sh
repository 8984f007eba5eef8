#!/bin/sh
# Usage, from the top of a tree: check.sh BUILD
# Fails unless Eva follows all four variants to their end, with no alarm and no warning.
set -eu

mkdir -p "$1"
log=$1/eva.log
fail() {
  grep -A1 -E 'Warning|[Ee]rror' "$log" >&2 || true
  echo "prove-finite: $*; see $log" >&2
  exit 1
}

gcc -E -P -nostdinc -Isrc -Iproofs/wp/libc src/step/step_d.c -o "$1/step_d.i"
frama-c -machdep x86_64 -cpp-extra-args="-I$1" -warn-special-float non-finite \
  -kernel-warn-key parser:decimal-float=inactive \
  -eva -eva-slevel 100 -eva-subdivide-non-linear 200 -eva-no-print \
  proofs/eva/iteration.c >"$log" 2>&1 || fail "Frama-C stopped"

grep -q '^ *0 alarms generated' "$log" || fail "Eva raised an alarm"
! grep -q 'Warning' "$log" || fail "Eva could not settle everything"
[ "$(grep -c Frama_C_show_each_finished "$log")" -ge 4 ] || fail "a variant does not reach its end"
echo "prove-finite: 4 of 4 variants complete an iteration with no NaN, infinity or other alarm"
