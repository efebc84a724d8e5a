# Mutation testing: make mutate [MUTANTS=320] [MUTATION_SEED=1] [JOBS=N]. It resumes where it stopped.

MUTANTS       ?= 320
MUTATION_SEED ?= 1
MUTATE_DIR    := $(BUILD)/mutate
MUTATED       := $(MUTATE_DIR)/$(MUTANTS)-$(MUTATION_SEED)/mutants.sv
MUTATE_SUITES  = $(CHIP_TESTS) variants
MUTATE_TESTS   = $(MUTATE_DIR)/vdpsim $(MUTATE_SUITES:%=$(MUTATE_DIR)/tests/%)

PIP_pyslang  := pyslang==12.2.0
NEEDS_mutate += $(NEEDS_all) check=pc:check python3-venv=py:ensurepip

.PHONY: mutate
mutate: $(MUTATED) $(VENV)/pyslang.installed ## Put faults into the RTL, and count those that the tests catch
	@cmp -s $< $(MUTATE_DIR)/mutants.sv || cp $< $(MUTATE_DIR)/mutants.sv
	@cp $(<:.sv=.json) $(MUTATE_DIR)
	@$(MAKE) --no-print-directory -s BUILD=$(MUTATE_DIR) BENCH_RTL=$(MUTATE_DIR)/mutants.sv \
	    BENCH_VFLAGS='-Wno-WIDTH -Wno-CASEOVERLAP' OPTIMISE_wave=-O0 $(MUTATE_TESTS)
	@$(PYTHON) -B verif/mutate/campaign.py $(JOBS:%=--jobs %) $(MUTATE_DIR)/mutants.json $(MUTATE_TESTS)

$(MUTATED): verif/mutate/mutants.py $(RTL) | $(VENV)/pyslang.installed
	@mkdir -p $(@D)
	@$(VENV)/bin/python -B $< --count $(MUTANTS) --seed $(MUTATION_SEED) --folder $(@D) $(RTL)
