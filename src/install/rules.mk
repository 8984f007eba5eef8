# Installing and packaging; see README.md in this folder.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
OBJCOPY ?= objcopy

PUBLIC_HEADERS := $(patsubst src/%,%,src/whlcp.h $(wildcard src/whlcp/*.h))
DOCUMENTS = README.md $(shell find src theory proofs tests -name '*.md')
DOCDIR = $(DATADIR)/doc/whlcp

.PHONY: install uninstall dist wheel

# The archive that the tests link shows the internal symbols. The one that is installed does not.
$(BUILD)/install/libwhlcp.a: $(LIB_OBJECTS)
	@mkdir -p $(@D)
	@$(LD) -r $^ -o $(@D)/whlcp.o
	@$(OBJCOPY) --localize-hidden $(@D)/whlcp.o
	@rm -f $@
	@$(AR) rcs $@ $(@D)/whlcp.o

$(BUILD)/install/whlcp.1: src/install/man.sh $(BUILD)/whlcp
	@mkdir -p $(@D)
	@sh $^ > $@

install: all $(BUILD)/install/libwhlcp.a $(BUILD)/install/whlcp.1 ## install under PREFIX and DESTDIR
	install -D -m 755 $(BUILD)/whlcp "$(DESTDIR)$(BINDIR)/whlcp"
	install -D -m 644 $(BUILD)/$(SONAME) "$(DESTDIR)$(LIBDIR)/libwhlcp.so.$(VERSION)"
	ln -sf libwhlcp.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libwhlcp.so"
	install -D -m 644 $(BUILD)/install/libwhlcp.a "$(DESTDIR)$(LIBDIR)/libwhlcp.a"
	install -D -m 644 $(BUILD)/install/whlcp.1 "$(DESTDIR)$(DATADIR)/man/man1/whlcp.1"
	@for file in $(PUBLIC_HEADERS); do install -D -m 644 src/$$file "$(DESTDIR)$(INCLUDEDIR)/$$file" || exit 1; done
	@for file in $(DOCUMENTS); do install -D -m 644 $$file "$(DESTDIR)$(DOCDIR)/$$file" || exit 1; done
	@printf '%s\n' "prefix=$(PREFIX)" "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" '' 'Name: whlcp' \
	    'Description: Weighted horizontal linear complementarity problems' 'Version: $(VERSION)' \
	    'Requires: mpfr gmp' 'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -lwhlcp' \
	    'Libs.private: $(LIBS)' > $(BUILD)/install/whlcp.pc
	install -D -m 644 $(BUILD)/install/whlcp.pc "$(DESTDIR)$(LIBDIR)/pkgconfig/whlcp.pc"
	@[ -n "$(DESTDIR)" ] || [ "$$(id -u)" != 0 ] || [ "$(PREFIX)" != /usr/local ] || ldconfig

uninstall: ## remove what install put there
	rm -f "$(DESTDIR)$(BINDIR)/whlcp" "$(DESTDIR)$(DATADIR)/man/man1/whlcp.1" \
	    $(foreach file,libwhlcp.a libwhlcp.so $(SONAME) libwhlcp.so.$(VERSION) pkgconfig/whlcp.pc,"$(DESTDIR)$(LIBDIR)/$(file)")
	@rm -f $(foreach file,$(PUBLIC_HEADERS),"$(DESTDIR)$(INCLUDEDIR)/$(file)") $(foreach file,$(DOCUMENTS),"$(DESTDIR)$(DOCDIR)/$(file)")
	@for folder in "$(DESTDIR)$(INCLUDEDIR)/whlcp" "$(DESTDIR)$(DOCDIR)"; do \
	    [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; done

dist: ## the source as a tarball, in build/
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/whlcp-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	    --exclude-vcs-ignores --exclude=__pycache__ --transform 's,^,whlcp-$(VERSION)/,' \
	    src proofs tests theory Makefile README.md .ci .clang-format .clang-tidy .flake8 .gitignore

# The wheel holds a compiled library, so it is tagged with the platform.
wheel: $(BUILD)/$(SONAME) ## the Python package with the library inside, in build/
	@rm -rf $(BUILD)/wheel
	@cp -R src/python $(BUILD)/wheel
	@cp $< $(BUILD)/wheel/whlcp/
	@$(PYTHON) -c 'import sysconfig; print("[bdist_wheel]\nplat_name =", sysconfig.get_platform())' > $(BUILD)/wheel/setup.cfg
	$(PYTHON) -m pip wheel --quiet --no-deps --no-index --no-build-isolation --wheel-dir $(BUILD) $(abspath $(BUILD))/wheel
