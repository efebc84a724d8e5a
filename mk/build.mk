# libv9938 and vdpsim. Other parts add to HARNESS_SOURCES, HARNESS_CFLAGS and HARNESS_LIBS.

NEEDS_all  += gcc=$(firstword $(CC)) g++=$(firstword $(CXX)) pkgconf=$(PKG_CONFIG) verilator=$(VERILATOR) \
              libpng-dev=pc:libpng zlib1g-dev=pc:zlib
NEEDS_run  += $(NEEDS_all)
NEEDS_lint += $(NEEDS_all)

# SANITIZE=1 builds all C with the address and undefined-behaviour sanitizers. Give it its own BUILD.
SANITIZERS := $(if $(call is_on,SANITIZE),-fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all)
CCACHE     ?= $(shell command -v ccache)
C_COMMAND   = $(CC) -std=c11 $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZERS)
COMPILE     = $(CCACHE) $(C_COMMAND) -MMD -MP
LINK        = $(CXX) $(CFLAGS) $(SANITIZERS) $(LDFLAGS)

# GCC compiles both models twice, the second time with a profile from verif/training/. That lays out the usual
# clock as straight code. PROFILE=no saves the time, and suits a cross-compiler.
PROFILE     ?= yes
USE_PROFILE := -fprofile-use -fprofile-partial-training

objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
UNIT_FLAGS = $(HARNESS_CFLAGS)

$(BUILD)/obj/%.o: %.c $(call settings,C_COMMAND HARNESS_CFLAGS)
	$(call step,CC,$<)
	@mkdir -p $(@D)
	$(COMPILE) $(UNIT_FLAGS) -c -o $@ $<

define archive
	$(call step,AR,$@)
	rm -f $@ && $(AR) rcs $@ $(filter %.o,$^)
endef

# $(call link[,MORE LIBRARIES]) is the recipe of a program that uses the harness.
define link
	$(call step,LINK,$@)
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(HARNESS_LIBS) $1
endef

# --- The C model ---

# Its units call each other all the time, so GCC optimises them together into one ordinary object.
MODEL_SOURCES := $(wildcard csim/*.c)
MODEL_OBJECT  := $(BUILD)/obj/libv9938.o
MODEL_CFLAGS  ?= -O3
IS_GCC        := $(shell $(CC) -dumpspecs >/dev/null 2>&1 && echo yes)
# Moving loads early makes v9938_tick run out of registers.
NO_HOISTING   := -fno-tree-pre -fno-code-hoisting -fno-gcse
# A function that was merged with its twin in another file is no longer inlined.
NO_MERGING    := -fno-ipa-icf
MODEL_FLAGS    = $(MODEL_CFLAGS) -fPIC -fno-semantic-interposition $(if $(IS_GCC),-flto $(NO_HOISTING) $(NO_MERGING))
JOIN_MODEL     = $(CC) $(CFLAGS) $(SANITIZERS) $(MODEL_FLAGS) -r -nostdlib -o $@ \
                 $(if $(IS_GCC),-flto-partition=one -flinker-output=nolto-rel)
# With -g, GCC leaves a global symbol named after each file.
HIDE_FILES     = $(if $(IS_GCC),$(OBJCOPY) --wildcard --localize-symbol='*.c.*' $@)
TIDY_SOURCES  += verif/training/model.c

# $(call build_model,FLAGS)
PROFILED := $(BUILD)/obj/profiled
define build_model
	for unit in $(MODEL_SOURCES:csim/%.c=%); do \
	    $(C_COMMAND) $(MODEL_FLAGS) $1 -c -o $(PROFILED)/$$unit.o csim/$$unit.c || exit; done
	$(JOIN_MODEL) $1 $(PROFILED)/*.o
	$(HIDE_FILES)
endef

PROFILE_MODEL := $(and $(call is_on,PROFILE),$(IS_GCC),$(filter file,$(origin MODEL_CFLAGS)),$(if $(SANITIZERS),,yes))
$(MODEL_OBJECT): $(call settings,C_COMMAND MODEL_FLAGS MODEL_SOURCES PROFILE_MODEL)

ifneq ($(PROFILE_MODEL),)
$(MODEL_OBJECT): $(MODEL_SOURCES) $(wildcard csim/*.h) verif/training/model.c
	$(call step,CC,csim/*.c with a profile)
	@rm -rf $(PROFILED) && mkdir -p $(PROFILED)
	$(call build_model,-fprofile-generate)
	$(CC) -std=c11 $(WARNINGS) $(CFLAGS) -Icsim -o $(PROFILED)/training verif/training/model.c $@ $(LDFLAGS) -lgcov
	$(PROFILED)/training
	$(call build_model,$(USE_PROFILE))
else
$(call objects_of,$(MODEL_SOURCES)): UNIT_FLAGS = $(MODEL_FLAGS)
$(call objects_of,$(MODEL_SOURCES)): $(call settings,MODEL_FLAGS)
$(MODEL_OBJECT): $(call objects_of,$(MODEL_SOURCES))
	$(call step,LINK,$@)
	$(JOIN_MODEL) $(filter %.o,$^)
	$(HIDE_FILES)
endif

$(LIBRARY): $(MODEL_OBJECT)
	$(archive)

# --- The harness: all of vdpsim but main(), so that tests can link it too ---

HARNESS         := $(BUILD)/libharness.a
HARNESS_SOURCES += $(filter-out %/main.c verif/vdpsim/output/window_%,$(wildcard verif/vdpsim/*.c verif/vdpsim/*/*.c))
HARNESS_CFLAGS  += -D_GNU_SOURCE -Icsim -Iverif/vdpsim -Iverif/tests $(shell $(PKG_CONFIG) --cflags libpng 2>/dev/null)
HARNESS_LIBS    += $(shell $(PKG_CONFIG) --libs libpng zlib 2>/dev/null) -lm -pthread

# Every program links it, so it stands for the linker's settings too.
$(HARNESS): $$(call objects_of,$$(HARNESS_SOURCES)) $(call settings,HARNESS_SOURCES HARNESS_LIBS LINK)
	$(archive)

$(VDPSIM): $(BUILD)/obj/verif/vdpsim/main.o $(HARNESS) $$(VERILATED) $(LIBRARY)
	$(link)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
