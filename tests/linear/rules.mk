$(BUILD)/tests/linear/test_allocation: EXTRA_LIBS += -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
