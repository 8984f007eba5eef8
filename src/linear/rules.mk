# These loops run over whole matrices, and -O2 alone leaves them scalar.
$(call objects,src/linear/products.c src/linear/factor_dense.c): ALL_CFLAGS += -ftree-vectorize
