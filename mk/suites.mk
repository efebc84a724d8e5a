# `make test` and `make test-all`. The parts add targets to QUICK_TESTS and to SLOW_TESTS; one in both is slow.

SUITES := $(filter-out $(SLOW_TESTS),$(QUICK_TESTS)) $(if $(filter test-all,$(MAKECMDGOALS)),$(SLOW_TESTS))
PASSED := $(BUILD)/passed

NEEDS_test     += $(foreach suite,$(SUITES),$(call needs_of,$(suite)))
NEEDS_test-all += $(NEEDS_test)

.PHONY: suites
unexport IN_SUITES

# A make of its own runs every suite that it can, so that the total comes last whatever fails.
suites:
	@mkdir -p $(BUILD)/logs
	rm -rf $(PASSED) && rm -f $(patsubst test-%,$(RESULTS)/%.xml,$(filter test-%,$(SUITES)))
	$(MAKE) --keep-going --output-sync=target IN_SUITES=yes $(SUITES:%=$(PASSED)/%) || true
	$(PYTHON) -B mk/total.py $(PASSED) $(RESULTS) $(SUITES)

$(addprefix $(PASSED)/,$(sort $(QUICK_TESTS) $(SLOW_TESTS))): $(PASSED)/%: %
	@mkdir -p $(@D) && touch $@

# That make would race with the other goals for the same files.
ifneq ($(filter test test-all,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif
