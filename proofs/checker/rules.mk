# The proved checker; see README.md in this folder.

CHECKER_BUILD := build/proofs/checker
CHECKER_READER := input.ml json.ml problem.ml mps.ml convexity.ml certificate.ml main.ml

.PHONY: checker

checker: build/whlcp-check ## the certificate checker that is proved in Coq

$(CHECKER_BUILD)/proved.ml: $(wildcard proofs/checker/*.v) proofs/checker/prove.sh | $(AFTER_SETUP)
	@proofs/checker/prove.sh proofs/checker $(@D)

build/whlcp-check: $(CHECKER_BUILD)/proved.ml $(addprefix proofs/checker/reader/,$(CHECKER_READER))
	@echo "  OCAML $@"
	@cp $(filter-out $<,$^) $(<D)
	@cd $(<D) && ocamlfind ocamlopt -package zarith -w -a -c proved.mli proved.ml && \
		ocamlfind ocamlopt -package zarith -linkpkg -w +a-4-40-41-42-44-70 $(if $(WERROR),-warn-error +a) \
			proved.cmx $(CHECKER_READER) -o $(abspath $@)
