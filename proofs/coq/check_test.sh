#!/bin/sh
# Usage: check_test.sh BUILD
# Shows, on one-line theories, that check.sh accepts a proof and refuses each way of not having one.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=${1:?usage: check_test.sh BUILD}
mkdir -p "$work/lemmas" "$work/coq"
cp "$here/Model.v" "$here/export.ml" "$work/coq"

# expect STATUS TEXT NAME ACSL COQ: check.sh exits with STATUS and prints TEXT.
expect() {
  printf '/*@ %s */\n' "$4" >"$work/lemmas/sample.h"
  printf 'From Whlcp Require Export Acsl.\n%s\n' "$5" >"$work/coq/Sample.v"
  status=0
  "$here/check.sh" "$work" "$work/out" >"$work/log" 2>&1 || status=$?
  listed=1
  [ ! -e "$work/out/statements.txt" ] || listed=0
  if [ "$status" -ne "$1" ] || [ "$listed" -ne "$1" ] || ! grep -qF "$2" "$work/log"; then
    cat "$work/log"
    echo "FAILED  $3"
    exit 1
  fi
  echo "ok      $3"
}

lemma='lemma sample: \forall real x; 0.05 * x + x == 21.0 / 20 * x;'
proof='Lemma sample : Statement.sample. Proof. intros x. lra. Qed.'
false='lemma sample: \forall real x; x > 0;'

expect 0 '1 of 1' 'a proof is accepted' "$lemma" "$proof"
expect 1 'Sample.v does not check' 'a false lemma' "$false" "$proof"
expect 1 'Check.v does not check' 'no proof' "$lemma" ''
expect 1 'Check.v does not check' 'a proof of something else' "$false" \
  'Lemma sample : True. Proof. easy. Qed.'
expect 1 'give up a proof' 'an unfinished proof' "$false" \
  'Lemma sample : Statement.sample. Admitted.'
expect 1 'more than the real numbers' 'an assumption outside a section' "$false" \
  'Hypothesis h : Statement.sample. Definition sample := h.'
expect 1 'no Coq form' 'an ACSL axiom' 'axiomatic A { axiom sample: 1 > 0; }' ''
expect 1 'no Coq form' 'integer division' 'lemma sample: \forall real x; 1 / 7 * x == 0;' ''
expect 1 'Acsl.v does not check' 'a recursion that is not on n - 1' \
  'logic real F(integer n) = n <= 0 ? 0.0 : F(n - 2) + 1;' ''
