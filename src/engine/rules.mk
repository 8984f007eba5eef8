# These two files hold heuristics, whose sums may be taken in any order: no result rests on them.
$(call objects,src/engine/balance.c src/engine/centring.c): ALL_CFLAGS += \
	$(if $(SANITIZE),,-O3) -fopenmp-simd -fno-trapping-math
