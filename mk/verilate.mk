# The RTL as C++. Each top vdpsim_NAME.v, with its shim rtl_NAME.cpp, becomes an object for each chip:
# NAME_v9938.o and NAME_v9958.o. BENCH_CHIPS can leave a chip out.
# BENCH_RTL and BENCH_VFLAGS put other sources in its place, such as a netlist or a mutant.

BENCH_CHIPS    ?= v9938 v9958
BENCH_RTL      ?= $(RTL)
BENCH_VFLAGS   ?=
BENCH_CXXFLAGS ?=
VERILATED_DIR  ?= $(BUILD)/verilated
IS_GXX         := $(shell $(CXX) -dumpspecs >/dev/null 2>&1 && echo yes)
VERILATOR_SRC  := $(shell $(VERILATOR) --getenv VERILATOR_ROOT 2>/dev/null)/include
RUNTIME        += verilated verilated_threads verilated_fst_c
verilated_of    = $(BENCH_CHIPS:%=$(VERILATED_DIR)/$1_%.o)
VERILATED       = $(call verilated_of,fast) $(call verilated_of,wave) $(RUNTIME:%=$(VERILATED_DIR)/runtime/%.o)

# The FST writer of the newest Verilators.
ifneq ($(wildcard $(VERILATOR_SRC)/fstcpp),)
NEEDS_all    += liblz4-dev=h:lz4.h
HARNESS_LIBS += -llz4
endif

VERILATE = $(VERILATOR) --cc -O3 --x-assign fast --x-initial unique --timescale 1ps/1ps -y verif/vdpsim/engine \
           $(BENCH_VFLAGS)
VERILATED_COMMAND = $(CXX) -std=c++17 -isystem $(VERILATOR_SRC) -isystem $(VERILATOR_SRC)/vltstd \
                    -Icsim -Iverif/vdpsim -Iverif/tests $(BENCH_CXXFLAGS)
COMPILE_VERILATED = $(CCACHE) $(VERILATED_COMMAND)
RUNTIME_SETTINGS := $(call settings,VERILATED_COMMAND,$(VERILATED_DIR))

VFLAGS_wave   := --trace-fst --no-trace-params --trace-max-width 512
# Whole always blocks test their enable once, and a table's index costs more than the logic that it replaces.
# The model is one function of a thousand byte-wide variables, so whatever GCC would keep for later goes to
# the stack, and is dearer than reading it again.
VFLAGS_fast   := -fno-split -fno-table
NO_SPILLS     := $(NO_HOISTING) -fno-tree-fre -fno-tree-dominator-opts
OPTIMISE_fast ?= -O2 -fno-tree-vectorize $(if $(IS_GXX),$(NO_SPILLS))
OPTIMISE_wave ?= -O1

vpath vdpsim_%.v verif/vdpsim/engine verif/tests/chip
vpath rtl_%.cpp verif/vdpsim/engine verif/tests/chip

.PRECIOUS: $(VERILATED_DIR)/%.o

# For rules whose stem is NAME_CHIP.
stem_top    = $(firstword $(subst _, ,$*))
stem_define = $(if $(filter %v9958,$*),-DVDPSIM_V9958)

# The object gets its name last: an interrupted build must not leave the one that was made for training.
compile_model = $(COMPILE_VERILATED) $(OPTIMISE_$(stem_top)) $(stem_define) -DMODEL=V$* -isystem $(@D)/$* \
                -c $(@D)/$*.cpp -o $(@D)/$*/model.o

# Other sources or flags mean a netlist, a mutant or coverage, where a profile is not worth its time.
ifeq ($(if $(call is_on,PROFILE),yes)$(IS_GXX)$(origin BENCH_RTL)$(origin OPTIMISE_fast),yesyesfilefile)
PROFILE_fast := $(USE_PROFILE)
$(call verilated_of,fast): verif/training/rtl.cpp $(RUNTIME:%=$(VERILATED_DIR)/runtime/%.o)
endif

define train
	$(compile_model) -fprofile-generate
	$(COMPILE_VERILATED) -fprofile-generate -o $(@D)/$*/training verif/training/rtl.cpp $(@D)/$*/model.o \
	    $(filter %.o,$^) $(HARNESS_LIBS)
	$(@D)/$*/training
endef

# One translation unit compiles soonest, and lets the shim inline the model.
$(VERILATED_DIR)/%.o: vdpsim_$$(stem_top).v rtl_$$(stem_top).cpp $(BENCH_RTL) $(wildcard verif/vdpsim/engine/*.v) \
        verif/vdpsim/engine/rtl_shim.hpp verif/vdpsim/engine/rtl.h $(RUNTIME_SETTINGS) \
        $$(call settings,VERILATE BENCH_RTL $$(addsuffix _$$(stem_top),VFLAGS OPTIMISE PROFILE),$(VERILATED_DIR))
	$(call step,VERILATE,vdpsim_$*)
	@rm -rf $(@D)/$* && mkdir -p $(@D)/$*
	$(VERILATE) $(VFLAGS_$(stem_top)) $(stem_define) --prefix V$* --Mdir $(@D)/$* \
	    --top-module vdpsim_$(stem_top) $< $(BENCH_RTL) > /dev/null
	cat $(@D)/$*/*.cpp $(word 2,$^) > $(@D)/$*.cpp
	$(if $(PROFILE_$(stem_top)),$(train))
	$(compile_model) $(PROFILE_$(stem_top))
	mv $(@D)/$*/model.o $@

$(VERILATED_DIR)/runtime/%.o: $(RUNTIME_SETTINGS)
	$(call step,CXX,$@)
	@mkdir -p $(@D)
	$(COMPILE_VERILATED) -O1 -w -c -o $@ $(VERILATOR_SRC)/$*.cpp

$(VERILATED_DIR)/runtime/verilated_fst_c.o: verif/vdpsim/engine/runtime.cpp verif/vdpsim/engine/runtime.h $(RUNTIME_SETTINGS)
	$(call step,CXX,$@)
	@mkdir -p $(@D)
	$(COMPILE_VERILATED) -O1 -w -c -o $@ $<
