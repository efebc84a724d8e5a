# libv9938 and vdpsim. Other parts add to HARNESS_SOURCES, HARNESS_CFLAGS and HARNESS_LIBS.

NEEDS_all  += gcc=$(firstword $(CC)) g++=$(firstword $(CXX)) pkgconf=$(PKG_CONFIG) verilator=$(VERILATOR) \
              libpng-dev=pc:libpng zlib1g-dev=pc:zlib
NEEDS_run  += $(NEEDS_all)
NEEDS_lint += $(NEEDS_all)
NEEDS_test += $(NEEDS_lint)

# SANITIZE=1 builds all C with the address and undefined-behaviour sanitizers. Give it its own BUILD.
SANITIZERS := $(if $(SANITIZE),-fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all)
CCACHE     ?= $(shell command -v ccache)
COMPILE     = $(CCACHE) $(CC) -std=c11 $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZERS) -MMD -MP
LINK        = $(CXX) $(CFLAGS) $(SANITIZERS) $(LDFLAGS)

objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
UNIT_FLAGS = $(HARNESS_CFLAGS)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) $(UNIT_FLAGS) -c -o $@ $<

# --- The C model ---

# Its units call each other all the time, so GCC optimises them together into one ordinary object.
MODEL_SOURCES := $(wildcard csim/*.c)
MODEL_OBJECT  := $(BUILD)/obj/libv9938.o
MODEL_CFLAGS  ?= -O3
IS_GCC        := $(shell $(CC) -dumpspecs >/dev/null 2>&1 && echo yes)
# Moving loads early makes v9938_tick run out of registers.
NO_HOISTING   := -fno-tree-pre -fno-code-hoisting -fno-gcse
MODEL_FLAGS    = $(MODEL_CFLAGS) -fPIC -fno-semantic-interposition $(if $(IS_GCC),-flto $(NO_HOISTING))

$(call objects_of,$(MODEL_SOURCES)): UNIT_FLAGS = $(MODEL_FLAGS)
$(MODEL_OBJECT): $(call objects_of,$(MODEL_SOURCES))
	$(CC) $(CFLAGS) $(SANITIZERS) $(MODEL_FLAGS) -r -nostdlib -o $@ $^ \
	    $(if $(IS_GCC),-flto-partition=one -flinker-output=nolto-rel)

$(LIBRARY): $(MODEL_OBJECT)
	rm -f $@ && $(AR) rcs $@ $^

# --- The harness: all of vdpsim but main(), so that tests can link it too ---

HARNESS         := $(BUILD)/libharness.a
HARNESS_SOURCES += $(filter-out verif/sim/main.c,$(wildcard verif/sim/*.c verif/fuzz/*.c))
HARNESS_CFLAGS  += -D_GNU_SOURCE -Icsim -Iverif/sim -Iverif/fuzz $(shell $(PKG_CONFIG) --cflags libpng 2>/dev/null)
HARNESS_LIBS    += $(shell $(PKG_CONFIG) --libs libpng zlib 2>/dev/null) -lm -pthread

$(HARNESS): $$(call objects_of,$$(HARNESS_SOURCES))
	rm -f $@ && $(AR) rcs $@ $^

$(VDPSIM): $(BUILD)/obj/verif/sim/main.o $(HARNESS) $$(VERILATED) $(LIBRARY)
	$(LINK) -o $@ $^ $(HARNESS_LIBS)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
