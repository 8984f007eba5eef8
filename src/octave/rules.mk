# The MEX gateway; see README.md in this folder.

OCTAVE_INCLUDES = $(patsubst -I%,-isystem %,$(shell mkoctfile -p INCFLAGS))
OCTAVE_FILES := $(patsubst src/%,$(BUILD)/%,$(wildcard src/octave/*.m src/octave/private/*.m))

.PHONY: octave

octave: $(OCTAVE_FILES) $(BUILD)/octave/private/whlcp_mex.mex ## the functions for Octave, in build/octave

$(BUILD)/obj/src/octave/%.o: INCLUDES += $(OCTAVE_INCLUDES)
tidy/src/octave/%: INCLUDES += $(OCTAVE_INCLUDES)

$(BUILD)/octave/%.m: src/octave/%.m
	@install -D -m 644 $< $@

# It holds the library, and Octave supplies the rest as it loads it.
$(BUILD)/octave/private/whlcp_mex.mex: $(call objects,$(OCTAVE_SOURCES)) $(BUILD)/libwhlcp.a
	@mkdir -p $(@D)
	@$(LINK) -shared -Wl,-Bsymbolic $^ $(LIBS) -o $@
