.PHONY: prove-lemmas prove-lemmas-test

prove-lemmas: ## check the lemmas and the theorems in Coq
	@proofs/coq/check.sh proofs build/proofs/coq

prove-lemmas-test: ## show that prove-lemmas refuses missing proofs and assumptions
	@proofs/coq/check_test.sh build/proofs/coq-test
