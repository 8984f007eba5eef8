# `make prove-lemmas`: export the ACSL of proofs/lemmas to Coq, and check a proof of every statement.
.PHONY: prove-lemmas
prove-lemmas: ## check the lemmas and the repaired theorem in Coq
	@proofs/coq/check.sh proofs build/proofs/coq
