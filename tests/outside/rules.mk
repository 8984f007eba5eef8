.PHONY: test-outside-theory

test-outside-theory: all ## audit the outside problems with the general theorem's own theta
	@WHLCP_THETA=theory WHLCP_DATA=$(abspath $(DATA)) $(PYTEST) tests/outside/test_audit_without_start.py
