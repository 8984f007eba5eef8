# These two files hold heuristics, whose sums may be taken in any order: no result rests on them.
$(call objects,src/solve/balance.c src/solve/steer.c): ALL_CFLAGS += \
	$(if $(SANITIZE),,-O3) -fopenmp-simd -fno-trapping-math
