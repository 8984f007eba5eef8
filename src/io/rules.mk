# matio is loaded at run time, by the name that the linker would have recorded.
MATIO_SONAME = $(shell objdump -p $$($(CC) -print-file-name=libmatio.so) | sed -n 's/^ *SONAME *//p')
MATIO_FLAGS = -DWH_MATIO_SONAME='"$(MATIO_SONAME)"'
%/src/io/mat_hdf5.o: INCLUDES += $(MATIO_FLAGS)
tidy/src/io/mat_hdf5.c: INCLUDES += $(MATIO_FLAGS)
