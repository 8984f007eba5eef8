# `make prove-lemmas`: export the ACSL of proofs/lemmas to Coq, and check a proof of every statement.
.PHONY: prove-lemmas
prove-lemmas:
	@proofs/coq/check.sh proofs build/proofs/coq
