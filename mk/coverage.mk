# Coverage of the RTL (Verilator) and of the C model (gcov), by the tests that drive the chip.

COVERAGE_DIR    := $(BUILD)/coverage
COVERAGE_COUNTS := $(COVERAGE_DIR)/rtl-counts
SAVE_COUNTS     := $(COVERAGE_DIR)/save_counts.o

# Counting toggles slows the RTL tenfold, so these are the shortest suites. The others could only add.
COVERAGE_SUITES ?= $(addprefix chip_,clocks command_control memory pointer ports reset v9958 video wait) \
                   model_api model_calls model_events plain_model saved_state core_options variants
COVERAGE_CHIPS  := v9938 v9958
# Each of these opens a Verilated chip; see save_counts.cpp.
COVERED_OPENERS := rtl_open_fast rtl_open_variant_v9938 rtl_open_with_options_v9958

PIP_gcovr      := gcovr==8.9
NEEDS_coverage += $(NEEDS_tests) python3=$(PYTHON)

.PHONY: coverage coverage-build coverage-fuzz coverage-traces coverage-report

# test-chip_cross counts the functional bins, which needs no special build.
coverage: test-chip_cross coverage-fuzz coverage-traces $$(addprefix coverage-of-,$$(COVERAGE_SUITES))
coverage: ## Line and toggle coverage of the RTL, line and branch of the C model, and functional
	$(MAKE) coverage-report

# The C model is neither optimised nor inlined, so that every line and branch has one count of its own.
# Verilator must not split blocks: it would part a branch's counter from the local variable that it tests.
coverage-build: $(SAVE_COUNTS)
	$(call step,BUILD,$(COVERAGE_DIR))
	$(MAKE) -s BUILD=$(COVERAGE_DIR) IS_GCC= \
	    MODEL_CFLAGS='-O0 --coverage -Dalways_inline=unused' \
	    VFLAGS_fast='--coverage -fno-split' OPTIMISE_fast='-O1 -DVM_COVERAGE' OPTIMISE_wave=-O0 \
	    VFLAGS_variants='--coverage-line -fno-split' OPTIMISE_variants='-O1 -DVM_COVERAGE' \
	    VFLAGS_options='--coverage -fno-split' OPTIMISE_options='-O1 -DVM_COVERAGE' \
	    RUNTIME='$(RUNTIME) verilated_cov' \
	    LDFLAGS='--coverage $(COVERED_OPENERS:%=-Xlinker --wrap=%) $<' \
	    $(COVERAGE_DIR)/vdpsim $(COVERAGE_SUITES:%=$(COVERAGE_DIR)/tests/%)
	@rm -rf $(COVERAGE_COUNTS) $(COVERAGE_DIR)/obj/csim/*.gcda && mkdir $(COVERAGE_COUNTS)

$(SAVE_COUNTS): verif/coverage/save_counts.cpp verif/vdpsim/engine/rtl.h $(call settings,VERILATED_COMMAND)
	$(call step,CXX,$<)
	@mkdir -p $(@D)
	$(COMPILE_VERILATED) -Wall -Wextra $(WERROR) -c -o $@ $<

coverage-%: export RTL_COVERAGE = $(abspath $(COVERAGE_COUNTS))
coverage-%: export OPTION_SEEDS = 8

coverage-fuzz: coverage-build
	$(call step,COVER,the fuzzer)
	for chip in $(COVERAGE_CHIPS); do \
	    $(COVERAGE_DIR)/vdpsim fuzz --chip $$chip --seed 1 --clocks 1e7 --out $(COVERAGE_DIR)/failure.vdp || exit; done

coverage-traces: coverage-build
	$(call step,COVER,verif/traces)
	for trace in $$(find verif/traces -name '*.vdp'); do \
	    $(COVERAGE_DIR)/vdpsim run $$trace --failure-wave none || exit; done

coverage-of-%: coverage-build
	$(call step,COVER,$*)
	$(COVERAGE_DIR)/tests/$*

# Some lines really run more often than the 2^32 times that gcovr takes for a damaged count.
coverage-report: $(VENV)/gcovr.installed
	@mkdir -p $(COVERAGE_DIR)/html
	$(PYTHON) -B verif/coverage/rtl_report.py $(COVERAGE_COUNTS) --missed $(COVERAGE_DIR)/rtl-missed.txt; \
	rtl=$$?; echo "The C model, with the lines that were not reached; 100% is needed:"; \
	$(VENV)/bin/gcovr --filter csim/ --fail-under-line 100 --txt --print-summary \
	    --gcov-suspicious-hits-threshold 1000000000000 \
	    --html-details $(COVERAGE_DIR)/html/index.html $(COVERAGE_DIR)/obj/csim && exit $$rtl
