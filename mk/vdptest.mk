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
