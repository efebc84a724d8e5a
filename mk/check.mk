# `vdpsim check`: what it needs beside the program, and its tests.

# vdpsim holds the text of the shim, to compile it with the user's adapter.
$(BUILD)/obj/verif/vdpsim/check/build.o: verif/vdpsim/check/core_shim.cpp
$(VDPSIM): | $$(CORPUS)
HARNESS_LIBS += -ldl

CHECK_EXAMPLES := $(wildcard examples/check/*)
INSTALLED_DATA += $(CHECK_EXAMPLES)

# --- Tests ---

SLOW_TESTS += test-stand_ins
test-stand_ins: installed-files
test-check: $(VENV)/pillow.installed

.PHONY: lint-adapters
LINTERS += lint-adapters
lint-adapters:
	$(call step,LINT,the adapters of vdpsim check)
	$(VERILATOR_LINT) --top-module adapter examples/check/adapter.v -F rtl/v9938.f
	$(VERILATOR_LINT) --top-module ese_adapter examples/check/ese_adapter.v -F fpga/hosts/v9958_ese.f

# --- make mutate-corpus [CORPUS_MUTANTS=150] [CORPUS_CHIP=v9958] [MUTATION_SEED=1] [JOBS=N] ---

# They are the first of those that `make mutate` picks. A run resumes while vdpsim and the corpus stay the same.
CORPUS_MUTANTS      ?= 150
CORPUS_CHIP         ?= v9938
CORPUS_MUTANT_DIR    = $(BUILD)/mutate-corpus/$(CORPUS_CHIP)
ESE_LIST             = $(addprefix fpga/hosts/,$(file < fpga/hosts/v9958_ese.f))
MUTANT_ADAPTER_v9938 = examples/check/adapter.v --top adapter
MUTANT_ADAPTER_v9958 = examples/check/ese_adapter.v $(filter-out fpga/hosts/../../rtl/%,$(ESE_LIST)) --top ese_adapter
NEEDS_mutate-corpus += $(NEEDS_mutate)

.PHONY: mutate-corpus
mutate-corpus: $(VDPSIM) $(VENV)/pyslang.installed ## Put faults into the RTL, and count those that `vdpsim check` catches
	@mkdir -p $(CORPUS_MUTANT_DIR)
	$(VENV)/bin/python -B verif/mutate/mutants.py --count $(CORPUS_MUTANTS) --seed $(MUTATION_SEED) \
	    --folder $(CORPUS_MUTANT_DIR) $(RTL)
	$(PYTHON) -B verif/mutate/corpus_share.py $(JOBS:%=--jobs %) --chip $(CORPUS_CHIP) $(CORPUS_MUTANT_DIR) -- \
	    $(VDPSIM) check $(CORPUS_MUTANT_DIR)/mutants.sv $(MUTANT_ADAPTER_$(CORPUS_CHIP))
