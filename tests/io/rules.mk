$(BUILD)/tests/io/test_binary_formats: EXTRA_LIBS += -lmatio
