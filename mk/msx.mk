# The MSX2, the screen files and `vdpsim play`, as parts of vdpsim.

# C-BIOS may lie in any of the folders that vdpsim searches.
BIOS_FOLDERS := $(subst ",,$(shell grep -ohE '"/usr/[a-z/]+"' verif/vdpsim/msx/*.c))
BIOS_PROBES  := $(BIOS_FOLDERS:%=%/cbios_main_msx2.rom)

NEEDS_all  += libz80ex-dev=h:z80ex/z80ex.h cbios=$(subst $() ,:,$(BIOS_PROBES))
NEEDS_lint += libsdl2-dev=pc:sdl2

NEEDS_test-dos     += pasmo=pasmo
NEEDS_test-devices += pasmo=pasmo
NEEDS_test-phases  += pasmo=pasmo
NEEDS_test-snapshots += pasmo=pasmo
NEEDS_test-openmsx += openmsx=openmsx
NEEDS_test-play    += libsdl2-dev=pc:sdl2 xvfb=Xvfb xdotool=xdotool

SANITIZED_TESTS += cartridge file_fuzz
PIP_pillow      := pillow>=11,<14
test-msx test-dos test-many_inputs test-screens test-examples test-openmsx test-play test-install: $(VENV)/pillow.installed

# SDL=no builds without the window even where SDL2 is installed.
SDL           ?= $(shell $(PKG_CONFIG) --exists sdl2 2>/dev/null && echo yes || echo no)
WINDOW_SOURCE := verif/vdpsim/output/window_$(if $(call is_on,SDL),sdl,none).c

HARNESS_SOURCES += $(WINDOW_SOURCE)
HARNESS_CFLAGS  += $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I sdl2 2>/dev/null))
HARNESS_LIBS    += -lz80ex $(if $(call is_on,SDL),$(shell $(PKG_CONFIG) --libs sdl2))
