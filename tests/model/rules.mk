.PHONY: test-programs

test-programs: all $(BUILD)/tests/model/test_planted_programs ## the slow outside LPs and QPs, and 5,000 planted ones
	@$(TEST_ENVIRONMENT) $(BUILD)/tests/model/test_planted_programs 5000
	@WHLCP_SLOW=1 WHLCP_DATA=$(abspath $(DATA)) $(PYTEST) tests/outside/test_lp_and_qp.py
