# The boards in simulation.

BOARD_SIM     := $(BUILD)/board-sim
BOARD_MODELS  := $(call objects_of,$(wildcard fpga/sim/*.c))
TIDY_SOURCES  += $(wildcard fpga/sim/*.c)

BOARD_VFLAGS   ?=
BOARD_OPTIMISE ?= -O2

# No board: a design made of the public modules.
BOARD_public-parts := ecp5 public_parts

# Between them, these have every top and every setting. `make sim-board-DESIGN` runs any other.
QUICK_DESIGNS := tangnano20k-socket+hdmi+adc icebreaker+15khz+demo
SLOW_DESIGNS  := tangnano20k-socket+v9958+hdmi+adc+lossless tangnano20k-cartridge+v9958 \
                 ulx3s-45f+v9958+hdmi+unscaled upduino+v9958+scanlines upduino+15khz icebreaker+lossless public-parts
DESIGNS       := $(QUICK_DESIGNS) $(SLOW_DESIGNS) tangnano20k-cartridge+hdmi+demo ulx3s-45f+demo

OSCILLATOR_ice40 := 12.0
OSCILLATOR_ecp5  := 25.0
OSCILLATOR_gowin := 27.0

TEST_OBJECTS_sdram_model := $(call objects_of,fpga/sim/sdram_model.c)
NEEDS_lint-fpga          := verilator=$(VERILATOR)

.PHONY: sim-boards lint-fpga
.PRECIOUS: $(BOARD_SIM)/%/board-sim $(BOARD_SIM)/%/passed $(BOARD_MODELS)

sim-boards: $(DESIGNS:%=$(BOARD_SIM)/%/passed) ## Simulate every board, and compare its picture and sound with what went in
sim-board-%: $(BOARD_SIM)/%/passed ;

QUICK_TESTS += $(QUICK_DESIGNS:%=sim-board-%)
SLOW_TESTS  += $(SLOW_DESIGNS:%=sim-board-%)
LINTERS     += lint-fpga

# $(call bench_of,DESIGN): Verilator's options and sources
bench_of = --top-module board_bench $(addprefix -G,$(call parameters_of,$1)) -DTOP=$(call top_of,$1) \
           -D$(call top_of,$1) -D$(call family_of,$1) -DOSCILLATOR_MHZ=$(OSCILLATOR_$(call family_of,$1)) \
           $(call bench_sources_of,$1)
bench_sources_of = fpga/sim/waivers.vlt fpga/sim/board_bench.sv fpga/sim/$(call family_of,$1)_cells.sv \
                   $(call sources_of,$1)

lint-fpga: ## Fail on any Verilator warning in any board's design
	$(call step,LINT,fpga)
	$(foreach design,$(DESIGNS),$(VERILATOR_LINT) $(call bench_of,$(design)) &&) true
	for chip in V9938 V9958; do $(VERILATOR_LINT) --top-module v9938_fmax -DFMAX_$$chip -DOSCILLATOR_MHZ=0 \
	    fpga/sim/waivers.vlt fpga/sim/ice40_cells.sv $(FMAX_SOURCES) || exit; done

$(BOARD_SIM)/%/board-sim: $$(call bench_sources_of,$$*) fpga/sim/board_pins.cpp $(BOARD_MODELS) $(HARNESS) $(LIBRARY) \
                          $(call settings,VERILATOR CXX BOARD_VFLAGS BOARD_OPTIMISE,$(BOARD_SIM))
	$(call step,VERILATE,$*)
	@mkdir -p $(@D) && rm -f $@
	$(VERILATOR) --cc --exe --assert -O3 --x-initial unique --Mdir $(@D) -o $(@F) $(call bench_of,$*) $(BOARD_VFLAGS) \
	    $(abspath $(filter %.cpp,$^)) -LDFLAGS "$(abspath $(filter %.o %.a,$^)) $(HARNESS_LIBS) $(SANITIZERS)" \
	    > $(@D)/make.log
	$(MAKE) -s -C $(@D) -f Vboard_bench.mk OBJCACHE=$(CCACHE) OPT_FAST=$(BOARD_OPTIMISE) \
	    CXX="$(CXX)" LINK="$(CXX)" AR="$(AR)" VM_PARALLEL_BUILDS=0 >> $(@D)/make.log

$(BOARD_SIM)/%/passed: $(BOARD_SIM)/%/board-sim
	$(call step,TEST,$*)
	$< $(@D) $(quiet_in_suites)
	$(if $(findstring +demo,$*),$< $(@D) --faulty-vram $(quiet_in_suites))
	@touch $@
