.PHONY: test-mutants

FAST_LINKER = $(if $(shell command -v ld.lld),-fuse-ld=lld,$(if $(shell command -v ld.gold),-fuse-ld=gold))

test-mutants: | $(AFTER_SETUP) ## small changes to the checker, the scalars and the judge, each of which a test must catch
	+@$(TEST_ENVIRONMENT) $(PYTHON) -B tests/mutants/run.py $(BUILD) --only "$(ONLY)" $(MUTANT_OPTIONS) \
		--compile "$(CC) $(ALL_CFLAGS)" --link "$(LINK) $(FAST_LINKER) -s" \
		--libraries "$(BUILD)/tests/libsupport.a $(BUILD)/libwhlcp.a -lcmocka $(LIBS)"
