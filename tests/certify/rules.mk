.PHONY: test-planted

test-planted: $(BUILD)/tests/certify/test_planted ## certify 2,000 problems with planted answers
	@$(TEST_ENVIRONMENT) $< 2000
