# Builds whlcp. `make help` lists the targets; folders add their own in rules.mk.

VERSION := $(shell sed -n 's/^.define WHLCP_VERSION "\(.*\)"/\1/p' src/whlcp/core.h)
SONAME := libwhlcp.so.0
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
JOBS ?= $(shell nproc)
DATA ?= ../shared/data

# Recursive variables: `make setup all` must look for these only after setup has run.
ARB_LIBS = $(if $(wildcard /usr/include/arb.h),-lflint-arb,$(if $(wildcard /usr/local/include/arb.h),-larb))
CACHE = $(shell command -v ccache)
export CCACHE_NOHASHDIR := 1
EXACT_LIBS = $(ARB_LIBS) -lflint -lmpfr -lgmp
LINEAR_LIBS := -lumfpack -lcholmod -lklu -lbtf -lamd -lcolamd -lsuitesparseconfig -llapacke -lopenblas
LIBS = $(EXACT_LIBS) $(LINEAR_LIBS) -lyajl -lz -lm -pthread
# Loading libraries takes longer than solving a small problem, so the program holds those of which
# Debian has archives. STATIC=no, or a system without them, links the shared ones.
STATIC ?= $(if $(SANITIZE),no,yes)
STATIC_LIBS = $(EXACT_LIBS) -Wl,-Bstatic $(LINEAR_LIBS) -lcamd -lccolamd -lsuitesparseconfig -lyajl_s -lz -Wl,-Bdynamic \
	-l:libmetis.so.5 -lgomp -l:libgfortran.so.5 -lm -pthread

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wformat=2 -Wundef -Wwrite-strings -Wpointer-arith $(if $(WERROR),-Werror)
INCLUDES := -Isrc -Itests -isystem /usr/include/suitesparse -D_GNU_SOURCE
ifdef SANITIZE
BUILD ?= build/sanitize
CFLAGS ?= -O1 -g1
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
else
BUILD ?= build
CFLAGS ?= -O2 -g1
endif
# The rounding analysis takes each operation to be rounded on its own, so nothing may be fused.
ALL_CFLAGS = -std=c11 -fPIC -fvisibility=hidden -ffp-contract=off -fno-math-errno \
	$(WARNINGS) $(INCLUDES) $(SANITIZERS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(SANITIZERS) $(CFLAGS) -Wl,--as-needed $(LDFLAGS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
OCTAVE_SOURCES := $(wildcard src/octave/*.c)
SOURCES := $(filter-out $(OCTAVE_SOURCES),$(sort $(shell find src -name '*.c')))
CLI_SOURCES := $(filter src/cli/%,$(SOURCES))
LIB_OBJECTS := $(call objects,$(filter-out $(CLI_SOURCES),$(SOURCES)))
# Lets `make -j setup all` finish installing before it compiles.
AFTER_SETUP := $(filter setup,$(MAKECMDGOALS))

.PHONY: all clean demo help setup
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/whlcp $(BUILD)/libwhlcp.a $(BUILD)/libwhlcp.so ## the program and both libraries

$(BUILD)/obj/%.o: %.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@echo "  CC $<"
	@$(CACHE) $(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libwhlcp.a: $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/$(SONAME): $(LIB_OBJECTS)
	@$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--no-undefined $^ $(LIBS) -o $@

$(BUILD)/libwhlcp.so: $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

$(BUILD)/whlcp: $(call objects,$(CLI_SOURCES)) $(BUILD)/libwhlcp.a
	@{ [ $(STATIC) = yes ] && $(LINK) $^ $(STATIC_LIBS) -o $@ 2>/dev/null; } || $(LINK) $^ $(LIBS) -o $@

setup: ## install the Debian packages that are missing
	@sh .ci/setup $(if $(filter-out setup demo all install,$(MAKECMDGOALS)),all,$(if $(filter demo all install,$(MAKECMDGOALS)),build,all))

demo: | $(AFTER_SETUP) ## the paper's three variants on a counterexample, and a cross-validated run
	@$(MAKE) -s -j$(JOBS) all
	@sh src/cli/demo.sh $(BUILD)/whlcp

clean: ## remove everything built
	rm -rf build

help: ## this list
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 18

include $(sort $(wildcard src/rules.mk src/*/rules.mk proofs/rules.mk tests/rules.mk tests/*/rules.mk .ci/rules.mk))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
