# The chip's own tests (verif/tests/chip/test_chip_*.c) and `make accuracy`. Both drive it through verif/tests/rig/.

RIG_SOURCES      := $(filter-out $(addprefix %/,chip.c support.c tap.c),$(wildcard verif/tests/rig/*.c))
ACCURACY_SOURCES := $(wildcard verif/accuracy/*.c)
RIG              := $(BUILD)/librig.a
CHIP_TESTS       := $(patsubst verif/tests/chip/test_%.c,%,$(wildcard verif/tests/chip/test_chip_*.c))
TIDY_SOURCES     += $(RIG_SOURCES) $(ACCURACY_SOURCES)

$(RIG): $(call objects_of,$(RIG_SOURCES))
	$(archive)

$(foreach name,$(CHIP_TESTS),$(eval TEST_OBJECTS_$(name) = $(RIG)))

.PHONY: test-chip
NEEDS_test-chip = $(NEEDS_tests)
test-chip: $(CHIP_TESTS:%=test-%) ## Hold both models to the chip's specification

# Of the tests that hold for both chips, the V9958 otherwise runs only one case each.
# Two files are for the V9938 alone.
.PHONY: test-chip-v9958
SLOW_TESTS += test-chip-v9958
NEEDS_test-chip-v9958 = $(NEEDS_tests)
test-chip-v9958: $(patsubst %,$(BUILD)/tests/%,$(filter-out chip_pointer chip_enables,$(CHIP_TESTS)))
	$(call step,TEST,every chip test on the V9958)
	(for test in $^; do EVERY_V9958_CASE=1 CK_RUN_CASE=v9958 $$test || exit; done) $(quiet_in_suites)

# The 400 counts of throughput run on the C model alone, unless ACCURACY_ENGINE=both.
ACCURACY_ENGINE ?= c
NEEDS_accuracy   = $(NEEDS_all) check=pc:check

.PHONY: accuracy
QUICK_TESTS += accuracy
accuracy: $(BUILD)/accuracy ## Print our timing beside the published measurements of real chips
	$(call step,TEST,accuracy)
	$< $(ACCURACY_ENGINE) $(quiet_in_suites)

$(BUILD)/accuracy: $(call objects_of,$(ACCURACY_SOURCES) verif/tests/rig/tap.c) $(RIG) $(HARNESS) $$(VERILATED) $(LIBRARY)
	$(link)
