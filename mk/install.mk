# Installing, and the source archive.

PREFIX  ?= /usr/local
# The pkg-config file needs it whole, and not every shell expands the ~ in PREFIX=~/x.
override PREFIX := $(patsubst ~/%,$(HOME)/%,$(PREFIX))
override PREFIX := $(if $(filter-out /%,$(firstword $(PREFIX))),$(CURDIR)/)$(PREFIX)
BINDIR  ?= $(PREFIX)/bin
LIBDIR  ?= $(PREFIX)/lib
INCDIR  ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
OBJCOPY ?= objcopy

NEEDS_install-lib := gcc=$(firstword $(CC))
NEEDS_uninstall   :=
NEEDS_dist        :=

PACKAGE     := $(BUILD)/package
SONAME      := libv9938.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_NAME := libv9938.so.$(VERSION)
ARCHIVE     := $(BUILD)/v9938-$(VERSION).tar.gz

# The model with every symbol made local that the header does not declare.
$(PACKAGE)/v9938.o: $(MODEL_OBJECT) csim/v9938.h
	$(call step,OBJCOPY,$@)
	@mkdir -p $(@D)
	sed -n 's/^[a-z].*[ *]\(v9938_[a-z_]*\)(.*/\1/p' csim/v9938.h > $(@D)/symbols
	$(OBJCOPY) --keep-global-symbols=$(@D)/symbols $< $@

$(PACKAGE)/libv9938.a: $(PACKAGE)/v9938.o
	$(archive)

$(PACKAGE)/$(SHARED_NAME): $(PACKAGE)/v9938.o $(call settings,LDFLAGS)
	$(call step,LINK,$@)
	$(CC) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $@ $<

$(PACKAGE)/vdpsim.1: docs/vdpsim.1.in mk/manual-page.awk $(VDPSIM)
	$(call step,PAGE,$@)
	@mkdir -p $(@D)
	awk -v vdpsim=$(VDPSIM) -v version=$(VERSION) -f mk/manual-page.awk $< > $@

# These keep their paths under share/v9938. Other parts add to the list.
INSTALLED_DATA += LICENSE v9938.core rtl/v9938.f $(RTL) $(wildcard examples/*.vdp examples/*.c examples/*.asm docs/images/*) \
                  $(wildcard fpga/common/* constraints/*) fpga/ice40/v9938_spram.v
TRACE_SCRIPT   := verif/msx/vdp_trace.tcl
PAGES          := $(wildcard docs/*.md)
SHARE           = $(DESTDIR)$(DATADIR)/v9938

$(PACKAGE)/docs/%.md: docs/%.md mk/installed-page.awk $(call settings,INSTALLED_DATA)
	$(call step,PAGE,$@)
	@mkdir -p $(@D)
	awk -v installed="$(INSTALLED_DATA) $(TRACE_SCRIPT)=$(notdir $(TRACE_SCRIPT))" -f mk/installed-page.awk $< > $@

pc_path = $(subst $() ,\ ,$1)
define PKG_CONFIG_FILE
prefix=$(call pc_path,$(PREFIX))
libdir=$(call pc_path,$(subst $(PREFIX)/,$${prefix}/,$(LIBDIR)))
includedir=$(call pc_path,$(subst $(PREFIX)/,$${prefix}/,$(INCDIR)))
rtldir=$(call pc_path,$(subst $(PREFIX)/,$${prefix}/,$(DATADIR)))/v9938/rtl

Name: v9938
Description: Cycle-accurate model of the Yamaha V9938, the MSX2 video chip
Version: $(VERSION)
Cflags: -I$${includedir}
Libs: -L$${libdir} -lv9938
endef

# For find_package(v9938), as CMakeLists.txt gives it too.
define CMAKE_FILE
if(NOT TARGET v9938::v9938)
    add_library(v9938::v9938 SHARED IMPORTED)
    set_target_properties(v9938::v9938 PROPERTIES
        IMPORTED_LOCATION "$${CMAKE_CURRENT_LIST_DIR}/../../$(SHARED_NAME)"
        IMPORTED_SONAME $(SONAME)
        INTERFACE_INCLUDE_DIRECTORIES
            "$${CMAKE_CURRENT_LIST_DIR}/$(shell realpath -ms --relative-to="$(LIBDIR)/cmake/v9938" "$(INCDIR)")")
endif()
endef

define CMAKE_VERSION_FILE
set(PACKAGE_VERSION $(VERSION))
if(PACKAGE_FIND_VERSION VERSION_LESS_EQUAL PACKAGE_VERSION)
    set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION VERSION_EQUAL PACKAGE_VERSION)
    set(PACKAGE_VERSION_EXACT TRUE)
endif()
endef

# $(call install_text,EXPORTED VARIABLE,PATH UNDER LIBDIR)
install_text = printf '%s\n' "$$$1" | install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/$2"

.PHONY: install install-lib uninstall dist installed-files library-files

# So that `sudo make install` leaves nothing of root's in the build folder.
all: installed-files
installed-files: $(VDPSIM) $(CORPUS) library-files $(addprefix $(PACKAGE)/,vdpsim.1 $(PAGES))
library-files: $(PACKAGE)/libv9938.a $(PACKAGE)/$(SHARED_NAME)

install-lib: export PKG_CONFIG_TEXT = $(PKG_CONFIG_FILE)
install-lib: export CMAKE_TEXT = $(CMAKE_FILE)
install-lib: export CMAKE_VERSION_TEXT = $(CMAKE_VERSION_FILE)
install-lib: library-files ## Install only the C library, which needs nothing but a C compiler
	$(call step,INSTALL,libv9938 in $(DESTDIR)$(LIBDIR))
	install -D -t "$(DESTDIR)$(LIBDIR)" -m 644 $(PACKAGE)/libv9938.a $(PACKAGE)/$(SHARED_NAME)
	ln -sf $(SHARED_NAME) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libv9938.so"
	$(call install_text,PKG_CONFIG_TEXT,pkgconfig/v9938.pc)
	$(call install_text,CMAKE_TEXT,cmake/v9938/v9938Config.cmake)
	$(call install_text,CMAKE_VERSION_TEXT,cmake/v9938/v9938ConfigVersion.cmake)
	install -D -t "$(DESTDIR)$(INCDIR)" -m 644 csim/v9938.h

install: installed-files install-lib ## Install vdpsim, the library and the RTL under PREFIX (/usr/local) and DESTDIR
	$(call step,INSTALL,$(DESTDIR)$(PREFIX))
	install -D -t "$(DESTDIR)$(BINDIR)" $(VDPSIM)
	install -D -t "$(DESTDIR)$(DATADIR)/man/man1" -m 644 $(PACKAGE)/vdpsim.1
	install -D -t "$(SHARE)" -m 644 $(TRACE_SCRIPT) $(INSTALLED_KEY)
	install -D -t "$(SHARE)/corpus" -m 644 $(CORPUS) $(CORPUS_DIR)/*.vdp
	install -D -t "$(SHARE)/docs" -m 644 $(PAGES:%=$(PACKAGE)/%)
	for file in $(INSTALLED_DATA); do install -D -m 644 $$file "$(SHARE)/$$file" || exit; done

uninstall: ## Remove what `make install` or `make install-lib` installed, and nothing else
	$(call step,UNINSTALL,$(DESTDIR)$(PREFIX))
	rm -f "$(DESTDIR)$(BINDIR)/vdpsim" "$(DESTDIR)$(INCDIR)/v9938.h" "$(DESTDIR)$(DATADIR)/man/man1/vdpsim.1" \
	    $(foreach name,libv9938.a libv9938.so $(SONAME) $(SHARED_NAME) pkgconfig/v9938.pc \
	        cmake/v9938/v9938Config.cmake cmake/v9938/v9938ConfigVersion.cmake,"$(DESTDIR)$(LIBDIR)/$(name)")
	for file in $(INSTALLED_DATA) $(PAGES) $(notdir $(TRACE_SCRIPT) $(VDPTEST_KEY)); do rm -f "$(SHARE)/$$file" || exit; done
	[ ! -f "$(SHARE)/corpus/cases.tsv" ] || \
	    (cd "$(SHARE)/corpus" && sed '1d; s/\t.*/.vdp/' cases.tsv | xargs rm -f cases.tsv)
	for folder in "$(SHARE)" "$(DESTDIR)$(LIBDIR)/cmake/v9938"; do \
	    [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete || exit; done

# An unpacked archive has no git to name its files.
LIST_SOURCES = $(if $(wildcard .git),git ls-files,find . \( -path ./build -o -path './$(BUILD)' -o -name '.*_cache' \
                   -o -name __pycache__ -o -name '*.egg-info' -o -path ./build-python \) -prune -o ! -type d -printf '%P\n')

dist: ## Write the source archive, as build/v9938-VERSION.tar.gz
	$(call step,TAR,$(ARCHIVE))
	$(LIST_SOURCES) > $(BUILD)/dist.list
	LC_ALL=C sort $(BUILD)/dist.list | tar -czf $(ARCHIVE) --owner=0 --group=0 --numeric-owner \
	    --transform 's,^,v9938-$(VERSION)/,S' --no-recursion --verbatim-files-from -T -
	@echo "The archive is $(ARCHIVE)"

NEEDS_test-install += groff-base=groff
SLOW_TESTS         += test-archive
test-install: installed-files
