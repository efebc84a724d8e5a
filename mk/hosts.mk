# v9958_ese, which replaces the ESE-VDP, and the hosts' shells round it.

GHDL ?= ghdl

ESE_RTL       := $(patsubst $(CURDIR)/%,%,$(abspath $(addprefix fpga/hosts/,$(file < fpga/hosts/v9958_ese.f))))
VHDL_HOSTS    := msx_mister ocm
VERILOG_HOSTS := msx1_mister tn_vdp msxnano
HOST_SIM      := $(BUILD)/host-sim

INSTALLED_DATA += $(wildcard fpga/hosts/*.* fpga/hosts/*/*)

# --- Size ---

.PHONY: synth-ese
NEEDS_synth-ese := yosys=$(YOSYS)

synth-ese: $(BUILD)/synth/v9958_ese.stat ## The size of v9958_ese on the iCE40, with its doubler and every menu option
	awk '{ n = $$1 + $$2 } /SB_LUT4/ { luts = n } /SB_DFF/ { flip_flops += n } /SB_RAM/ { rams = n } END { \
	    print "v9958_ese takes " luts " LUT4, " flip_flops " flip-flops and " rams " block RAMs."; exit !luts }' $<

$(BUILD)/synth/v9958_ese.stat: $(ESE_RTL) $(call settings,YOSYS)
	$(call step,YOSYS,v9958_ese for the iCE40)
	@mkdir -p $(@D)
	$(YOSYS) -q -p 'synth_ice40 -top v9958_ese; tee -q -o $@ stat' $(ESE_RTL)

# --- Lint ---

.PHONY: lint-hosts
NEEDS_lint-hosts := verilator=$(VERILATOR)
LINTERS          += lint-hosts

LINT_ESE = $(VERILATOR_LINT) --default-language 1364-2005 -F fpga/hosts/v9958_ese.f
lint-hosts:
	$(call step,LINT,fpga/hosts)
	$(LINT_ESE) --top-module v9958_ese
	$(LINT_ESE) --top-module v9958_ese -GLOSSLESS=0
	for host in $(VERILOG_HOSTS); do $(LINT_ESE) --top-module VDP fpga/hosts/$$host/VDP.v || exit; done

# --- Simulation: each design of verif/tests/hosts/design.h becomes one object ---

DESIGN_ese    := -DDESIGN=v9958_ese
DESIGN_lossy  := '-DDESIGN=v9958_ese \#(.LOSSLESS(0))' -DFAULTS
DESIGN_tn_vdp := -DDESIGN=VDP -DINNER_WAIT
design_flags   = $(or $(DESIGN_$1),-DDESIGN=VDP)
shell_of       = $(if $(filter $1,$(VHDL_HOSTS)),$(HOST_SIM)/$1.v,$(wildcard fpga/hosts/$1/VDP.v))
designs        = $(call objects_of,$(addprefix verif/tests/hosts/,host.c monitor.c scenes.c)) $(1:%=$(HOST_SIM)/%.o)

.PRECIOUS: $(HOST_SIM)/%.o $(HOST_SIM)/%.v
.SECONDARY: $(call designs)

$(HOST_SIM)/%.o: $$(call shell_of,$$*) $(ESE_RTL) $(addprefix verif/tests/hosts/,host_bench.sv design.cpp design.h) \
                 $$(RUNTIME_SETTINGS) $(call settings,VERILATOR)
	$(call step,VERILATE,host_bench for $*)
	@rm -rf $(@D)/$* && mkdir -p $(@D)/$*
	$(VERILATOR) --cc -O3 --x-assign unique --x-initial unique -fno-split -Wno-lint -Wno-style --Mdir $(@D)/$* --prefix V$* \
	    --top-module host_bench $(call design_flags,$*) $(filter %.v %.sv,$^)
	cat $(@D)/$*/*.cpp verif/tests/hosts/design.cpp > $(@D)/$*.cpp
	$(COMPILE_VERILATED) -O1 -DMODEL=V$* -DDESIGN=design_$* -isystem $(@D)/$* -c -o $@ $(@D)/$*.cpp

# GHDL turns a VHDL shell into Verilog, with an empty v9958_ese that is cut out. It cannot synthesize a
# package's variable, so that becomes a constant here; test_ese_tools.py simulates the real one.
$(HOST_SIM)/%.v: fpga/hosts/v9958_ese_package.vhd $$(wildcard fpga/hosts/$$*/vdp_package.vhd) fpga/hosts/%/vdp.vhd
	$(call step,GHDL,the shell for $*)
	@mkdir -p $(@D)
	sed 's/shared variable/constant/' $^ > $(@D)/$*.vhd
	$(GHDL) --synth --std=93 -Wno-binding --out=verilog $(@D)/$*.vhd -e VDP > $@.whole
	sed '/^module v9958_ese/,/^endmodule/d' $@.whole > $@

TEST_OBJECTS_ese        = $(call designs,ese)
TEST_OBJECTS_ese_menu   = $(call designs,ese)
TEST_OBJECTS_ese_speed  = $(call designs,ese)
TEST_OBJECTS_ese_sweep  = $(call designs,ese)
TEST_OBJECTS_ese_boot   = $(call designs,ese)
TEST_OBJECTS_ese_lossy  = $(call designs,lossy)
TEST_OBJECTS_ese_shells = $(call designs,$(VHDL_HOSTS) $(VERILOG_HOSTS))
SLOW_TESTS += $(addprefix test-ese_,speed sweep boot lossy shells tools) synth-ese

NEEDS_test-ese_shells += ghdl=$(GHDL)
NEEDS_test-ese_tools  += ghdl=$(GHDL) yosys=$(YOSYS) tcl=tclsh

test-ese_boot: export BOOT_PICTURES = $(HOST_SIM)
test-ese_tools: export GHDL := $(GHDL)
test-ese_tools: $(VENV)/pyslang.installed
