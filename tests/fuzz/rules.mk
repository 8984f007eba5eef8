# libFuzzer targets, under ASan and UBSan. They are too slow for CI; see README.md here.

FUZZ_SECONDS ?= 600
FUZZ_CC ?= clang
FUZZ_BUILD := build/fuzz
FUZZ_TARGETS := $(patsubst tests/fuzz/fuzz_%.c,%,$(sort $(wildcard tests/fuzz/fuzz_*.c)))
FUZZ_FLAGS := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
# The other folders parse nothing, so the ordinary library supplies them.
FUZZ_SOURCES := $(filter $(addsuffix /%,src/core src/scalar src/problem src/io src/check src/model/program \
	src/audit/compare src/method) %/checkpoint.c src/search/totals.c src/audit/settings.c,$(SOURCES))

.PHONY: fuzz

$(FUZZ_BUILD)/obj/%.o: %.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@echo "  CC $< (fuzz)"
	@$(CACHE) $(FUZZ_CC) -std=c11 $(INCLUDES) $(FUZZ_FLAGS) -fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@

$(FUZZ_BUILD)/libparsers.a: $(patsubst %.c,$(FUZZ_BUILD)/obj/%.o,$(FUZZ_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

$(FUZZ_BUILD)/fuzz_%: $(FUZZ_BUILD)/obj/tests/fuzz/fuzz_%.o $(FUZZ_BUILD)/libparsers.a $(BUILD)/libwhlcp.a
	@$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer $^ $(LIBS) -o $@

fuzz: $(addprefix fuzz-,$(FUZZ_TARGETS)) ## each fuzz target for FUZZ_SECONDS; fuzz-NAME runs one

fuzz-%: $(FUZZ_BUILD)/fuzz_%
	@mkdir -p $(FUZZ_BUILD)/corpus/$*
	@OPENBLAS_NUM_THREADS=1 $< -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=10 \
		-malloc_limit_mb=1000 -artifact_prefix=$(FUZZ_BUILD)/$*- $(FUZZ_BUILD)/corpus/$* tests/fuzz/seeds/$* \
		2>$(FUZZ_BUILD)/$*.log || { tail -n 60 $(FUZZ_BUILD)/$*.log; exit 1; }
	@echo "fuzz-$*: clean. $$(tail -n 1 $(FUZZ_BUILD)/$*.log)"

-include $(shell find $(FUZZ_BUILD)/obj -name '*.d' 2>/dev/null)
