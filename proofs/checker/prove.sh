#!/bin/sh
# Usage: prove.sh SOURCE BUILD
# Checks SOURCE/*.v from cold in BUILD, and extracts the checker. BUILD/proved.ml exists only after success:
# every proof is complete, and the promise of Extract.v assumes only the axioms of Coq's real numbers.
set -eu
export LC_ALL=C

fail() {
  echo "checker: $*" >&2
  exit 1
}

[ $# -eq 2 ] || fail "usage: prove.sh SOURCE BUILD"
command -v coqc >/dev/null || fail "coqc is not installed; run make setup"
source=$(cd "$1" && pwd)
mkdir -p "$2/coq"
cd "$2/coq"
rm -f ./*.v ./*.vo proved.ml* ../proved.ml ../proved.mli
cp "$source"/*.v .

if grep -nwE 'Axioms?|Parameters?|Conjecture|Admitted|admit|Abort' ./*.v; then
  fail "the lines above assume a fact or give up a proof"
fi
if grep -nw --exclude=Extract.v -E 'Extract|Extraction' ./*.v; then
  fail "the lines above change the extracted code outside Extract.v"
fi
for file in $(coqdep -Q . Checker -sort ./*.v); do
  coqc -q -Q . Checker "$file" >"${file%.v}.txt" || fail "$file does not check"
done

grep -qx 'Axioms:' Extract.txt || fail "Coq did not list the assumptions"
extra=$(sed -n 's/^\([^ ][^ ]*\).*/\1/p' Extract.txt | grep -vxF \
  -e 'Axioms:' \
  -e 'ClassicalDedekindReals.sig_forall_dec' \
  -e 'ClassicalDedekindReals.sig_not_dec' \
  -e 'Classical_Prop.classic' \
  -e 'FunctionalExtensionality.functional_extensionality_dep') || true
[ -z "$extra" ] || fail "the proofs assume more than the real numbers: $extra"

cp proved.mli proved.ml ..
echo "checker: acceptance implies the specification, from the axioms of the real numbers alone"
