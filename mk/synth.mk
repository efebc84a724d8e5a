# The cores' size and speed. Each chip has a folder in SYNTH_DIR.

SYNTH_DIR     := $(BUILD)/synth
SYNTH_CHIPS   ?= v9938 v9958
SYNTH_OPTIONS ?= off on
SYNTH_SEEDS   ?= 1 2 3 4 5
FMAX_SOURCES  := $(RTL) fpga/ice40/v9938_spram.v fpga/ice40/v9938_fmax.v
SYNTH_RESULTS  = $(SYNTH_SEEDS:%=fmax-%.json) $(foreach family,$(FAMILIES),$(foreach parts,$(SYNTH_OPTIONS), \
                     $(family)-$(parts)-units.stat $(family)-$(parts)-flat.stat))

NEEDS_synth       += $(NEEDS_ice40) $(NEEDS_yowasp)
NEEDS_synth-quick += $(NEEDS_ice40)

.PHONY: synth synth-quick

synth: $(foreach chip,$(SYNTH_CHIPS),$(addprefix $(SYNTH_DIR)/$(chip)/,$(SYNTH_RESULTS)))
synth: ## Each chip's size on iCE40, ECP5 and Gowin, and its speed on the iCE40UP5K
	status=0; for chip in $(SYNTH_CHIPS); do \
	    $(PYTHON) fpga/tools/synth_report.py $(SYNTH_DIR)/$$chip --chip $$chip --families $(FAMILIES) \
	        --options $(SYNTH_OPTIONS) --seeds $(SYNTH_SEEDS) || status=1; done; exit $$status

synth-quick: ## The same for the iCE40 alone, with the optional parts off and one seed
	$(MAKE) synth FAMILIES=ice40 SYNTH_OPTIONS=off SYNTH_SEEDS="$(firstword $(SYNTH_SEEDS))"

# $(call synth_rules,CHIP). The first rule's stem is FAMILY-off|on-units|flat.
define synth_rules
$(SYNTH_DIR)/$1/%.stat: $(RTL) mk/families.mk $(call settings,YOSYS) | $$$$(HAS_YOSYS_$$$$(stem_family))
	$$(call step,YOSYS,$1 $$*)
	@mkdir -p $$(@D)
	$$(YOSYS_$$(stem_family)) -q -l $$(call relative,$$(@:.stat=.log)) -p "read_verilog $(RTL); \
	    $$(if $$(filter on,$$(stem_parts)),chparam $$(patsubst %,-set % 1,$$(call parts_of,$1)) $1; )\
	    $$(SYNTH_$$(stem_family)) -top $1 $$(if $$(filter %-units,$$*),-noflatten); \
	    tee -q -o $$(call relative,$$@) stat"

$(SYNTH_DIR)/$1/fmax.json: $(FMAX_SOURCES) $(call settings,YOSYS)
	$$(call step,YOSYS,$1 with SPRAM)
	@mkdir -p $$(@D)
	$(YOSYS) -q -p "read_verilog $(if $(filter v9958,$1),-DFMAX_V9958) $(FMAX_SOURCES); \
	    $(SYNTH_ice40) -top v9938_fmax -json $$@"

$(SYNTH_DIR)/$1/fmax-%.json: $(SYNTH_DIR)/$1/fmax.json
	$$(call step,ROUTE,$1 with seed $$*)
	$(NEXTPNR_ICE40) --up5k --package sg48 --json $$< --seed $$* --freq 43 --timing-allow-fail --report $$@ \
	    > $$(@:.json=.log) 2>&1 || { tail $$(@:.json=.log); exit 1; }
endef
$(foreach chip,$(SYNTH_CHIPS),$(eval $(call synth_rules,$(chip))))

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
