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

NEEDS_uninstall :=
NEEDS_dist      :=

PACKAGE     := $(BUILD)/package
SONAME      := libv9938.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_NAME := libv9938.so.$(VERSION)
ARCHIVE     := $(BUILD)/v9938-$(VERSION).tar.gz

# The model with every symbol made local that the header does not declare.
$(PACKAGE)/v9938.o: $(MODEL_OBJECT) csim/v9938.h
	@mkdir -p $(@D)
	sed -n 's/^[a-z].* \(v9938_[a-z_]*\)(.*/\1/p' csim/v9938.h > $(@D)/symbols
	$(OBJCOPY) --keep-global-symbols=$(@D)/symbols $< $@

$(PACKAGE)/libv9938.a: $(PACKAGE)/v9938.o
	rm -f $@ && $(AR) rcs $@ $<

$(PACKAGE)/$(SHARED_NAME): $(PACKAGE)/v9938.o
	$(CC) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $@ $<

$(PACKAGE)/vdpsim.1: docs/vdpsim.1.in mk/manual-page.awk $(VDPSIM)
	@mkdir -p $(@D)
	awk -v vdpsim=$(VDPSIM) -v version=$(VERSION) -f mk/manual-page.awk $< > $@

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

.PHONY: install uninstall dist installed-files

# So that `sudo make install` leaves nothing of root's in the build folder.
all: installed-files
installed-files: $(VDPSIM) $(addprefix $(PACKAGE)/,libv9938.a $(SHARED_NAME) vdpsim.1)

install: export PKG_CONFIG_TEXT = $(PKG_CONFIG_FILE)
install: installed-files ## Install vdpsim, the library and the RTL under PREFIX (/usr/local) and DESTDIR
	install -D -t "$(DESTDIR)$(BINDIR)" $(VDPSIM)
	install -D -t "$(DESTDIR)$(LIBDIR)" -m 644 $(PACKAGE)/libv9938.a $(PACKAGE)/$(SHARED_NAME)
	ln -sf $(SHARED_NAME) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libv9938.so"
	printf '%s\n' "$$PKG_CONFIG_TEXT" | install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/pkgconfig/v9938.pc"
	install -D -t "$(DESTDIR)$(INCDIR)" -m 644 csim/v9938.h
	install -D -t "$(DESTDIR)$(DATADIR)/man/man1" -m 644 $(PACKAGE)/vdpsim.1
	install -D -t "$(DESTDIR)$(DATADIR)/v9938" -m 644 verif/msx/vdp_trace.tcl LICENSE
	install -D -t "$(DESTDIR)$(DATADIR)/v9938/rtl" -m 644 $(RTL) rtl/v9938.f
	install -D -t "$(DESTDIR)$(DATADIR)/v9938/examples" -m 644 $(wildcard examples/*.vdp examples/*.c)
	install -D -t "$(DESTDIR)$(DATADIR)/v9938/docs" -m 644 $(wildcard docs/*.md)
	install -D -t "$(DESTDIR)$(DATADIR)/v9938/docs/images" -m 644 $(wildcard docs/images/*)

uninstall: ## Remove what `make install` installed
	rm -f "$(DESTDIR)$(BINDIR)/vdpsim" "$(DESTDIR)$(INCDIR)/v9938.h" "$(DESTDIR)$(DATADIR)/man/man1/vdpsim.1" \
	    $(foreach name,libv9938.a libv9938.so $(SONAME) $(SHARED_NAME) pkgconfig/v9938.pc,"$(DESTDIR)$(LIBDIR)/$(name)")
	rm -rf "$(DESTDIR)$(DATADIR)/v9938"

# An unpacked archive has no git to name its files.
LIST_SOURCES = $(if $(wildcard .git),git ls-files,find . \( -path ./build -o -path './$(BUILD)' -o -name '.*_cache' \
                   -o -name __pycache__ \) -prune -o ! -type d -printf '%P\n')

dist: ## Write the source archive, as build/v9938-VERSION.tar.gz
	@mkdir -p $(BUILD)
	$(LIST_SOURCES) > $(BUILD)/dist.list
	LC_ALL=C sort $(BUILD)/dist.list | tar -czf $(ARCHIVE) --owner=0 --group=0 --numeric-owner \
	    --transform 's,^,v9938-$(VERSION)/,S' --no-recursion --verbatim-files-from -T -
	@echo "The archive is $(ARCHIVE)"
