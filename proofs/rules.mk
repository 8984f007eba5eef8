# The machine-checked proofs; see README.md in this folder.
include proofs/coq/rules.mk proofs/checker/rules.mk

PROOF_BUILD := build/proofs
PROOF_SCRIPT = PYTHONPATH=proofs/wp $(PYTHON) -B
REFUTE_SOURCES := proofs/refutations/refute.c src/step/step_ball.c src/audit/formulas/formulas_ball.c

.PHONY: prove prove-contracts prove-finite prove-mutants prove-refutations prove-rounding

prove: | $(AFTER_SETUP) ## every proof, from cold
	@$(MAKE) -s -j$(JOBS) -O prove-lemmas checker prove-rounding prove-finite prove-refutations
	@$(MAKE) -s prove-contracts
	@echo "prove: every goal is proved"

# ONLY=wh_delta_d,wh_gap_d narrows this to some functions.
prove-contracts:
	@[ -e $(PROOF_BUILD)/coq/statements.txt ] || $(MAKE) -s prove-lemmas
	@$(PROOF_SCRIPT) proofs/wp/prove.py $(PROOF_BUILD)/wp $(PROOF_BUILD)/coq/statements.txt \
		--jobs $(JOBS) --only "$(ONLY)"

prove-rounding:
	@$(PROOF_SCRIPT) proofs/rounding/check.py $(PROOF_BUILD)/rounding

prove-finite:
	@proofs/eva/check.sh $(PROOF_BUILD)/eva

$(BUILD)/proofs/refute: $(call objects,$(REFUTE_SOURCES))
	@mkdir -p $(@D)
	@$(LINK) $^ $(ARB_LIBS) -lflint -lmpfr -lgmp -lm -o $@

prove-refutations: $(BUILD)/proofs/refute
	@$<

prove-mutants: | $(AFTER_SETUP) ## small changes to the source and bounds, each of which must break a proof
	@$(PROOF_SCRIPT) proofs/mutants.py $(PROOF_BUILD)/mutants --jobs $(JOBS) --only "$(ONLY)"
	@[ -n "$(ONLY)" ] || $(MAKE) -s prove-lemmas-test
