# The core's size and speed.

SYNTH_DIR     := $(BUILD)/synth
SYNTH_OPTIONS ?= off on
SYNTH_SEEDS   ?= 1 2 3 4 5
FMAX_SOURCES  := $(RTL) fpga/ice40/v9938_spram.v fpga/ice40/v9938_fmax.v

NEEDS_synth       += $(NEEDS_ice40) $(NEEDS_yowasp)
NEEDS_synth-quick += $(NEEDS_ice40)

.PHONY: synth synth-quick

synth: $(foreach family,$(FAMILIES),$(foreach parts,$(SYNTH_OPTIONS), \
           $(SYNTH_DIR)/$(family)-$(parts)-units.stat $(SYNTH_DIR)/$(family)-$(parts)-flat.stat)) \
       $(SYNTH_SEEDS:%=$(SYNTH_DIR)/fmax-%.json)
synth: ## The core's size on iCE40, ECP5 and Gowin, and its speed on the iCE40UP5K
	$(PYTHON) fpga/tools/synth_report.py $(SYNTH_DIR) --families $(FAMILIES) --options $(SYNTH_OPTIONS) \
	    --seeds $(SYNTH_SEEDS)

synth-quick: ## The same for the iCE40 alone, with the optional parts off and one seed
	$(MAKE) synth FAMILIES=ice40 SYNTH_OPTIONS=off SYNTH_SEEDS="$(firstword $(SYNTH_SEEDS))"

# The stem is FAMILY-off|on-units|flat.
$(SYNTH_DIR)/%.stat: $(RTL) mk/families.mk $(call settings,YOSYS) | $$(HAS_YOSYS_$$(stem_family))
	$(call step,YOSYS,$*)
	@mkdir -p $(@D)
	$(YOSYS_$(stem_family)) -q -l $(call relative,$(@:.stat=.log)) -p "read_verilog $(RTL); \
	    $(if $(filter on,$(stem_parts)),chparam $(OPTIONAL_PARTS:%=-set % 1) v9938; )\
	    $(SYNTH_$(stem_family)) -top v9938 $(if $(filter %-units,$*),-noflatten); \
	    tee -q -o $(call relative,$@) stat"

$(SYNTH_DIR)/fmax.json: $(FMAX_SOURCES) $(call settings,YOSYS)
	$(call step,YOSYS,v9938_fmax)
	@mkdir -p $(@D)
	$(YOSYS) -q -p "read_verilog $(FMAX_SOURCES); $(SYNTH_ice40) -top v9938_fmax -json $@"

$(SYNTH_DIR)/fmax-%.json: $(SYNTH_DIR)/fmax.json
	$(call step,ROUTE,v9938_fmax with seed $*)
	$(NEXTPNR_ICE40) --up5k --package sg48 --json $< --seed $* --freq 43 --timing-allow-fail --report $@ \
	    > $(@:.json=.log) 2>&1 || { tail $(@:.json=.log); exit 1; }

# --- FuseSoC ---

PIP_fusesoc   := fusesoc==2.4.7
NEEDS_fusesoc += $(NEEDS_yowasp) yosys=$(YOSYS) verilator=$(VERILATOR)

.PHONY: fusesoc
fusesoc: $(VENV)/fusesoc.installed ## Run the lint and synthesis targets of v9938.core
	$(call step,FUSESOC,v9938.core)
	@touch $(BUILD)/FUSESOC_IGNORE
	for target in lint synth; do \
	    $(VENV)/bin/fusesoc --cores-root . run --build-root $(BUILD)/fusesoc --target $$target v9938 || exit; \
	done > $(BUILD)/fusesoc.log
