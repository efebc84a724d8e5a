# Mutation testing: make mutate [MUTANTS=320] [MUTATION_SEED=1] [EQUIVALENTS=all] [JOBS=N].
# It resumes where it stopped.

MUTANTS       ?= 320
MUTATION_SEED ?= 1
EQUIVALENTS   ?= first
MUTATE_DIR    := $(BUILD)/mutate
MUTATE_SUITES  = $(addprefix $(MUTATE_DIR)/tests/,core_options vram_port variants $(CHIP_TESTS))
MUTATE_BOARDS  = $(QUICK_DESIGNS:%=$(MUTATE_DIR)/board-sim/%/board-sim)
MUTATE_VFLAGS := -Wno-WIDTH -Wno-CASEOVERLAP

PIP_pyslang        := pyslang==12.2.0
NEEDS_mutate       += $(NEEDS_all) check=pc:check python3=$(PYTHON) python3-venv=py:ensurepip
NEEDS_mutate-build += $(NEEDS_mutate)

.PHONY: mutate mutate-build
mutate: mutate-build ## Put faults into the RTL, and count those that the tests catch
	$(PYTHON) -B verif/mutate/campaign.py $(JOBS:%=--jobs %) --equivalents $(EQUIVALENTS) \
	    $(MUTATE_DIR)/mutants.json --vdpsim $(MUTATE_DIR)/vdpsim --suites $(MUTATE_SUITES) --boards $(MUTATE_BOARDS)

# One build holds all the mutants, and $MUTANT switches one on.
mutate-build: $(VENV)/pyslang.installed
	$(call step,BUILD,$(MUTATE_DIR))
	@mkdir -p $(MUTATE_DIR)
	$(VENV)/bin/python -B verif/mutate/mutants.py --count $(MUTANTS) --seed $(MUTATION_SEED) \
	    --folder $(MUTATE_DIR) $(RTL)
	$(MAKE) -s BUILD=$(MUTATE_DIR) RTL=$(MUTATE_DIR)/mutants.sv OPTIMISE_wave=-O0 \
	    BENCH_VFLAGS='$(MUTATE_VFLAGS)' BOARD_VFLAGS='$(MUTATE_VFLAGS)' \
	    $(MUTATE_DIR)/vdpsim $(MUTATE_SUITES) $(MUTATE_BOARDS)
