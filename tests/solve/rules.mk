.PHONY: test-structure

test-structure: $(BUILD)/tests/solve/test_structure ## solve 200 triangular P-matrices and 50 bimatrix games
	@$(TEST_ENVIRONMENT) $< 50
