# The machine-checked proofs; see README.md in this folder.
include proofs/coq/rules.mk

PROOF_BUILD := build/proofs
PROOF_SCRIPT = PYTHONPATH=proofs/wp $(PYTHON) -B

.PHONY: prove prove-contracts

prove: | $(AFTER_SETUP) ## every proof, from cold
	@$(MAKE) -s prove-lemmas
	@$(MAKE) -s prove-contracts

# ONLY=wh_delta_d,wh_gap_d narrows this to some functions.
prove-contracts:
	@[ -e $(PROOF_BUILD)/coq/statements.txt ] || $(MAKE) -s prove-lemmas
	@$(PROOF_SCRIPT) proofs/wp/prove.py $(PROOF_BUILD)/wp $(PROOF_BUILD)/coq/statements.txt \
		--jobs $(JOBS) --only "$(ONLY)"
