.PHONY: test-methods

test-methods: all ## search each shipped method for 10^6 passes, and for errors planted in it
	@OPENBLAS_NUM_THREADS=1 $(PYTHON) -B tests/method/planted.py $(BUILD)/whlcp
