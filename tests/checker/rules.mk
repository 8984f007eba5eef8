.PHONY: test-checker

test-checker: | $(AFTER_SETUP) ## the proved checker against verify, on planted and altered certificates
	@$(MAKE) -s -j$(JOBS) all checker $(BUILD)/tests/checker/plant
	@WHLCP_CHECK=$(abspath build/whlcp-check) $(PYTEST) -s tests/checker
