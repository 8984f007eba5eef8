# Formatting and linting. FILES narrows clang-tidy to some sources.

C_FILES = $(sort $(shell find src tests proofs -name '*.c' -o -name '*.h' -o -name '*.inc'))
FILES ?= $(filter-out proofs/%,$(filter %.c,$(C_FILES)))
TYPED_PYTHON = $(sort $(shell find .ci src proofs -name '*.py'))

.PHONY: floors format lint tidy

format: ## format the C files that differ from main's last commit
	@{ git diff --name-only --diff-filter=d @{upstream} 2>/dev/null || git diff --name-only --diff-filter=d HEAD; \
	   git ls-files --others --exclude-standard; } | grep -E '\.(c|h|inc)$$' | xargs -r clang-format -i

tidy: $(addprefix tidy/,$(FILES))

tidy/%:
	@report=$$(clang-tidy --quiet $* -- -std=c11 $(INCLUDES) $(TIDY_INCLUDES) 2>&1) || { echo "$$report"; exit 1; }

floors: $(call objects,$(SOURCES)) ## no folder uses one above it, and no files use each other in a circle
	@$(PYTHON) -B .ci/floors.py src $^

lint: ## the floors, clang-format, clang-tidy, flake8 and mypy
	@$(MAKE) -s -j$(JOBS) floors
	@clang-format --dry-run --Werror $(C_FILES)
	@$(PYTHON) -m flake8 .ci src tests proofs
	@$(PYTHON) -m mypy --strict --cache-dir=build/mypy $(TYPED_PYTHON)
	@$(MAKE) -s -k -j$(JOBS) tidy
	@echo "lint: clean"
