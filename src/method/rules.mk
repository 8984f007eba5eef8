# The assembler reads the shipped methods, so neither the compiler's list of dependencies nor its cache sees them.
$(call objects,src/method/shipped.c): $(wildcard src/method/library/*.method)
$(call objects,src/method/shipped.c): CACHE :=
