# The speed figures: make bench [SCENES="idle ..."] [PATHS="run ..."] [RUNS=9]

VDPBENCH      := $(BUILD)/vdpbench
BENCH_SOURCES := $(wildcard verif/bench/*.c)
TIDY_SOURCES  += $(BENCH_SOURCES)
RUNS          ?= 9

NEEDS_bench += $(NEEDS_run) python3=$(PYTHON) valgrind=valgrind

.PHONY: bench
bench: $(VDPBENCH) ## Measure the speed of the C model, the RTL and the lock-step
	$(call step,BENCH,$(RUNS) runs of each)
	$(PYTHON) -B verif/bench/benchmark.py $< --runs $(RUNS) --scenes $(SCENES) --paths $(PATHS)

$(VDPBENCH): $(call objects_of,$(BENCH_SOURCES)) $(HARNESS) $$(VERILATED) $(LIBRARY)
	$(link)

NEEDS_test-vdpbench += $(NEEDS_run)
test-vdpbench: $(VDPBENCH)
