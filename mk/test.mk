# Tests are found by name, and leave JUnit XML in $(RESULTS).
#   verif/tests/*/test_NAME.c   a Check suite (see rig/support.h)
#   verif/tests/*/test_NAME.py  for pytest; $VDPSIM is the simulator
#   verif/traces/NAME.vdp     runs in lock-step; NAME.png beside it is the picture that it must give
# `make test-NAME` runs one file, and SLOW_TESTS += test-NAME leaves it to `make test-all`.
# SANITIZED_TESTS names the C suites that run under the sanitizers.

NEEDS_tests      = $(NEEDS_all) check=pc:check python3-venv=py:ensurepip iverilog=$(IVERILOG) \
                   gtkwave=gtkwave xvfb=xvfb-run xauth=xauth
PIP_pytest      := pytest>=8.3,<10
RESULTS         ?= $(BUILD)/results
SANITIZED_TESTS += trace_reader saved_state dram sanitized_fuzz

C_TESTS      := $(patsubst test_%.c,%,$(notdir $(wildcard verif/tests/*/test_*.c)))
PYTHON_TESTS := $(patsubst test_%.py,%,$(notdir $(wildcard verif/tests/*/test_*.py)))
TEST_SUPPORT := $(call objects_of,$(addprefix verif/tests/rig/,chip.c support.c tap.c))
TEST_TARGETS := $(addprefix test-,$(C_TESTS) $(PYTHON_TESTS))
$(foreach target,$(TEST_TARGETS),$(eval NEEDS_$(target) += $$(NEEDS_tests)))

.PHONY: $(TEST_TARGETS) sanitized-tests
QUICK_TESTS += $(TEST_TARGETS) test-synthesis

$(RESULTS):
	mkdir -p $@

# --- C ---

test_object = $(call objects_of,$(wildcard verif/tests/*/test_$1.c))
.SECONDARY: $(TEST_SUPPORT) $(call objects_of,$(wildcard verif/tests/*/test_*.c))
$(BUILD)/tests/%: $$(call test_object,$$*) $(TEST_SUPPORT) $$(TEST_OBJECTS_$$*) $(HARNESS) $$(VERILATED) $(LIBRARY)
	$(call link,$(shell $(PKG_CONFIG) --libs check))

# The Verilated objects are shared with the ordinary build.
sanitized = $(filter $(SANITIZED_TESTS),$1)
sanitized-tests: $$(VERILATED)
	$(MAKE) SANITIZE=1 CFLAGS='-O1 -g' MODEL_CFLAGS= BUILD=$(BUILD)/sanitized \
	    VERILATED_DIR=$(VERILATED_DIR) $(addprefix $(BUILD)/sanitized/tests/,$(call sanitized,$(C_TESTS)))

$(C_TESTS:%=test-%): test-%: $$(if $$(call sanitized,$$*),sanitized-tests,$(BUILD)/tests/$$*) | $(RESULTS)
	$(call step,TEST,$*)
	$(BUILD)/$(if $(call sanitized,$*),sanitized/)tests/$* $(RESULTS)/$*.xml $(quiet_in_suites)

TEST_OBJECTS_variants  = $(call verilated_of,variants)
OPTIMISE_variants     := -O1
TEST_OBJECTS_vram_port = $(call verilated_of,core)
OPTIMISE_core         := -O1
TEST_OBJECTS_core_options = $(call verilated_of,options)
OPTIMISE_options         := -O1

test-icarus: export ICARUS_BENCH = $(VVP) -n $(BUILD)/icarus
test-icarus: $(BUILD)/icarus_v9938.vvp $(BUILD)/icarus_v9958.vvp
$(BUILD)/icarus_%.vvp: verif/tests/chip/icarus_bench.v verif/vdpsim/engine/vdpsim_chip.v $(RTL) \
                           $(call settings,IVERILOG)
	$(call step,IVERILOG,$@)
	$(IVERILOG) $(stem_define) -o $@ $(filter %.v,$^)

# --- Python ---

$(PYTHON_TESTS:%=test-%): test-%: $(VDPSIM) $(VENV)/pytest.installed | $(RESULTS)
	$(call step,TEST,$*)
	VDPSIM="$(abspath $(VDPSIM))" $(VENV)/bin/python -B -m pytest -q -p no:cacheprovider \
	    --junitxml=$(RESULTS)/$*.xml -o junit_suite_name=$* verif/tests/*/test_$*.py $(quiet_in_suites)

# --- Synthesis ---

.PHONY: test-synthesis
NEEDS_test-synthesis := yosys=$(YOSYS)
test-synthesis: $(BUILD)/latches.log $(BUILD)/lut4.txt
	awk '$$1 == "SB_LUT4" || $$2 == "SB_LUT4" { n = $$1 + $$2 } END { if (!n) exit 1; \
	    print "No latch. The core takes " n " iCE40 LUT4 with its optional parts off." }' $(BUILD)/lut4.txt

$(BUILD)/latches.log: $(RTL) $(call settings,YOSYS)
	$(call step,YOSYS,a search for latches)
	$(YOSYS) -q -l $@ -p 'hierarchy -check -top v9938_pins; proc; flatten; check -assert' \
	    -p 'select -assert-none t:$$*latch* t:$$sr' $(RTL)

$(BUILD)/lut4.txt: $(RTL) $(call settings,YOSYS)
	$(call step,YOSYS,v9938 for the iCE40)
	$(YOSYS) -q -p 'synth_ice40 -top v9938; tee -q -o $@ stat' $(RTL)
