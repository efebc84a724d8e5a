# vdptest, the program that puts the corpus to a real MSX, and the key from which `vdpsim decode` explains its code.

PASMO ?= pasmo

VDPTEST        := $(BUILD)/vdptest.rom $(BUILD)/vdptest.com
VDPTEST_KEY    := $(BUILD)/vdptest.tsv
VDPTEST_TABLES := $(BUILD)/vdptest-tables.asm

NEEDS_vdptest = $(NEEDS_all) pasmo=$(PASMO)

.PHONY: vdptest
vdptest: $(VDPTEST) ## Build the test program for real machines, as build/vdptest.rom and build/vdptest.com

# Python cannot load a library that was built with the sanitizers.
INSTALLED_KEY := $(if $(SANITIZERS),,$(VDPTEST_KEY))
installed-files: $(INSTALLED_KEY)

$(VDPTEST_KEY) $(VDPTEST_TABLES) &: $(PACKAGE)/$(SHARED_NAME) $(CORPUS_SOURCES) $(wildcard verif/vdptest/*.py)
	$(call step,VDPTEST,the values of the C model)
	$(RUN_PACKAGE) vdptest $< --version $(VERSION) --key $(VDPTEST_KEY) --tables $(VDPTEST_TABLES)

$(VDPTEST): $(VDPTEST_TABLES) $(wildcard verif/vdptest/*.asm)
	$(call step,PASMO,$@)
	$(PASMO) -I verif/vdptest -I $(BUILD) verif/vdptest/$(if $(filter %.rom,$@),cartridge,dos).asm $@

# --- Tests ---

PLANTED := $(BUILD)/planted

$(PLANTED)/model.o: $(wildcard csim/* verif/vdptest/planted-faults.*) $(call settings,C_COMMAND)
	$(call step,CC,csim/*.c with planted faults)
	rm -rf $(@D) && mkdir -p $(@D) && cp csim/*.[ch] $(@D)
	sed -i -f verif/vdptest/planted-faults.sed $(@D)/*.c
	$(C_COMMAND) -O1 -g0 -w -include verif/vdptest/planted-faults.h -r -nostdlib -o $@ $(@D)/*.c

$(PLANTED)/vdpsim: $(BUILD)/obj/verif/vdpsim/main.o $(HARNESS) $$(VERILATED) $(PLANTED)/model.o
	$(link)

VDPTEST_TESTS := test-vdptest test-vdptest_machines test-vdptest_faults
$(foreach target,$(VDPTEST_TESTS),$(eval NEEDS_$(target) += pasmo=$(PASMO)))
NEEDS_test-vdptest_machines += openmsx=openmsx
SLOW_TESTS += test-vdptest_machines test-vdptest_faults

$(VDPTEST_TESTS): $(VDPTEST) $(VENV)/pillow.installed
test-vdptest_faults: $(PLANTED)/vdpsim
