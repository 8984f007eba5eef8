#!/bin/sh
# Usage: check.sh PROOFS BUILD
# Exports PROOFS/lemmas/*.h to Coq and checks PROOFS/coq/*.v against the result, from cold, in the folder BUILD.
# Fails unless every statement has a proof that rests on nothing but the axioms of Coq's real numbers.
set -eu
export LC_ALL=C

fail() {
  echo "prove-lemmas: $*" >&2
  exit 1
}

[ $# -eq 2 ] || fail "usage: check.sh PROOFS BUILD"
for tool in frama-c coqc coqdep; do
  command -v "$tool" >/dev/null || fail "$tool is not installed; run make setup"
done
proofs=$(cd "$1" && pwd)
mkdir -p "$2"
cd "$2"
rm -f ./*.v ./*.vo statements.txt assumptions.txt

for header in "$proofs"/lemmas/*.h; do
  printf '#include "%s"\n' "$header"
done >lemmas.c
cp "$proofs"/coq/*.v "$proofs"/coq/export.ml .
if grep -nwE 'Axioms?|Parameters? +[A-Za-z_]+ *:|Conjecture|Admitted|admit|Abort' ./*.v; then
  fail "the lines above assume a fact or give up a proof"
fi
for file in *.v; do
  echo "From Whlcp Require Export ${file%.v}."
done >proofs.txt
mv proofs.txt Proofs.v
frama-c -kernel-verbose 0 -load-script export.ml lemmas.c || fail "the ACSL could not be exported"

order=$(coqdep -Q . Whlcp -sort ./*.v)
for file in $order; do
  coqc -q -Q . Whlcp "$file" >assumptions.txt || fail "$file does not check"
done

# Check.v needs every other file, so it came last, and assumptions.txt is its output.
grep -qx 'Axioms:' assumptions.txt || fail "Coq did not list the assumptions"
extra=$(sed -n 's/^\([^ ][^ ]*\).*/\1/p' assumptions.txt | grep -vxF \
  -e 'Axioms:' \
  -e 'ClassicalDedekindReals.sig_forall_dec' \
  -e 'ClassicalDedekindReals.sig_not_dec' \
  -e 'Classical_Prop.classic' \
  -e 'FunctionalExtensionality.functional_extensionality_dep') || true
[ -z "$extra" ] || fail "the proofs assume more than the real numbers: $extra"

awk '{ printf "  %-40s 1 / 1  Coq\n", $0 } END { printf "prove-lemmas: %d of %d statements proved\n", NR, NR }' \
  statements.txt
