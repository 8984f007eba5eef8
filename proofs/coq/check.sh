#!/bin/sh
# Usage: check.sh PROOFS BUILD
# Exports PROOFS/lemmas/*.h to Coq and checks PROOFS/coq/*.v against that, from cold, in BUILD.
# BUILD/statements.txt lists the ACSL lemmas, and exists only after success.
# Fails unless every statement has a proof that assumes only the axioms of Coq's real numbers.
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
[ ! -e "$2/check.sh" ] || fail "$2 holds sources; BUILD must be a folder of its own"
mkdir -p "$2"
cd "$2"
rm -f ./*.v ./*.vo stated.txt statements.txt assumptions.txt

for header in "$proofs"/lemmas/*.h; do
  printf '#include "%s"\n' "$header"
done >lemmas.c
cp "$proofs"/coq/*.v "$proofs"/coq/export.ml .
if grep -nwE 'Axioms?|Parameters? +[A-Za-z_]+ *:|Conjecture|Admitted|admit|Abort' ./*.v; then
  fail "the lines above assume a fact or give up a proof"
fi
theorems=$(sed -n 's/^Theorem \([A-Za-z0-9_]*\).*/\1/p' ./*.v)
modules=$(for file in *.v; do printf ' %s' "${file%.v}"; done)
frama-c -kernel-verbose 0 -load-script export.ml lemmas.c || fail "the ACSL could not be exported"

# The proof of each ACSL lemma is the Coq lemma of the same name, and must have the exported type.
{
  echo "From Whlcp Require Import$modules."
  echo "Definition everything := (tt"
  sed 's/.*/  , (& : Whlcp.Acsl.Statement.&)/' stated.txt
  for theorem in $theorems; do echo "  , $theorem"; done
  echo ")."
  echo "Print Assumptions everything."
} >Check.v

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

cp stated.txt statements.txt
sed 's/.*/  1 \/ 1  & (ACSL, proved in Coq)/' statements.txt
count=$(wc -l <statements.txt)
for theorem in $theorems; do
  echo "  1 / 1  $theorem (Coq)"
  count=$((count + 1))
done
echo "prove-lemmas: $count of $count statements proved"
