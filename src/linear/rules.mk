# These loops run over whole matrices, and -O2 alone leaves them scalar. No result changes.
VECTORISED := $(addprefix src/linear/,products.c factor.c factor_dense.c sparse_cholesky.c) \
	src/linear/program/quasidefinite.c src/step/step_d.c
$(call objects,$(VECTORISED)): ALL_CFLAGS += -ftree-vectorize
