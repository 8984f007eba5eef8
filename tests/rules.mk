# Unit tests (CMocka), tests of the program (pytest) and benchmarks.

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(shell find tests -name 'test_*.c')))
SUPPORT_OBJECTS := $(call objects,$(wildcard tests/support/*.c))
BENCHMARKS := $(sort $(patsubst tests/bench/bench_%,%,$(basename $(wildcard tests/bench/bench_*.c tests/bench/bench_*.py))))
# The test problems are small, and idle BLAS threads would only spin.
TEST_ENVIRONMENT = OPENBLAS_NUM_THREADS=1 WHLCP_BUILD=$(abspath $(BUILD)) PYTHONDONTWRITEBYTECODE=1
PYTEST = $(TEST_ENVIRONMENT) $(PYTHON) -m pytest -q -p no:cacheprovider --durations=5

.PHONY: test test-unit test-program test-outside test-sanitize test-install bench

$(BUILD)/tests/libsupport.a: $(SUPPORT_OBJECTS)
	@mkdir -p $(@D)
	@rm -f $@
	@$(AR) rcs $@ $^

# A program that needs more libraries names them in EXTRA_LIBS, in its folder's rules.mk.
$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/tests/libsupport.a $(BUILD)/libwhlcp.a
	@mkdir -p $(@D)
	@$(LINK) $^ $(EXTRA_LIBS) -lcmocka $(LIBS) -o $@

test: | $(AFTER_SETUP) ## the unit tests and the tests of the program
	@$(MAKE) -s -j$(JOBS) -O all octave test-unit
	@$(MAKE) -s test-program

test-unit: $(addprefix run/,$(UNIT_TESTS))

run/%: %
	@$(TEST_ENVIRONMENT) $<

test-program: all octave
	@$(PYTEST) tests --ignore=tests/outside --ignore=tests/bench --ignore=tests/install

test-sanitize: ## the unit tests under ASan and UBSan
	@$(MAKE) -s -j$(JOBS) -O SANITIZE=1 test-unit

test-install: ## build, install and use the project from its tarball and from a git clone
	@$(PYTEST) tests/install

test-outside: all ## the outside data sets, from the folder DATA
	@WHLCP_DATA=$(abspath $(DATA)) $(PYTEST) tests/outside

bench: | $(AFTER_SETUP) ## every benchmark; bench-NAME runs one
	@$(MAKE) -s -j$(JOBS) all
	@for name in $(BENCHMARKS); do $(MAKE) -s bench-$$name || exit 1; done

bench-%: tests/bench/bench_%.py all
	@WHLCP_BUILD=$(abspath $(BUILD)) WHLCP_DATA=$(abspath $(DATA)) $(PYTHON) -B $<

bench-%: $(BUILD)/tests/bench/bench_% all
	@WHLCP_BUILD=$(abspath $(BUILD)) WHLCP_DATA=$(abspath $(DATA)) $<
