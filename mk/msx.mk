# The MSX2, the screen files and `vdpsim play`, as parts of vdpsim.

NEEDS_all  += libz80ex-dev=h:z80ex/z80ex.h cbios=/usr/share/cbios/cbios_sub.rom
NEEDS_lint += libsdl2-dev=pc:sdl2
NEEDS_test += $(NEEDS_test-install) $(NEEDS_test-openmsx) $(NEEDS_test-play)

NEEDS_test-install += groff-base=groff
NEEDS_test-openmsx += openmsx=openmsx
NEEDS_test-play    += libsdl2-dev=pc:sdl2 xvfb=Xvfb xdotool=xdotool

SANITIZED_TESTS += cartridge file_fuzz
PIP_pillow      := pillow==11.0.0
test-msx test-screens test-examples test-openmsx test-play test-install: $(VENV)/pillow.installed
test-install: installed-files

# SDL=no builds without the window even where SDL2 is installed.
SDL           ?= $(shell $(PKG_CONFIG) --exists sdl2 2>/dev/null && echo yes || echo no)
WINDOW_SOURCE := verif/vdpsim/output/window_$(if $(filter yes,$(SDL)),sdl,none).c

HARNESS_SOURCES += $(WINDOW_SOURCE)
HARNESS_CFLAGS  += $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I sdl2 2>/dev/null))
HARNESS_LIBS    += -lz80ex $(if $(filter yes,$(SDL)),$(shell $(PKG_CONFIG) --libs sdl2))

$(call objects_of,$(WINDOW_SOURCE)): $(BUILD)/obj/sdl.$(SDL)
$(BUILD)/obj/sdl.$(SDL):
	@mkdir -p $(@D)
	@rm -f $(@D)/sdl.* && touch $@
