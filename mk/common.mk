# What the rules of every part use: switches, the short lines, remembered settings and the build folder.

# $(call is_on,VARIABLE) is empty unless the variable says yes.
is_on = $(filter yes Yes YES y Y true True TRUE on On ON 1,$($1))
# $(call has_option,LETTERS) is empty unless make was given one of these options.
has_option = $(strip $(foreach letter,$1,$(findstring $(letter),$(firstword -$(MAKEFLAGS)))))
quote = '$(subst ','\'',$1)'
DRY_RUN := $(call has_option,n q t)

# --- A short line for each step. V=1 shows the commands too. ---

# $(call step,VERB,OBJECT) is the first line of a recipe.
step = $(if $(call has_option,s),,@printf '  %-9s %s\n' $(call quote,$1) $(call quote,$2))
MAKEFLAGS += --no-print-directory
ifeq ($(call is_on,V),)
.SILENT:
endif

# After a test's command: under `make test`, its output is shown only if it fails.
LOG             = $(BUILD)/logs/$(subst /,-,$(@:$(BUILD)/%=%)).log
quiet_in_suites = $(if $(IN_SUITES),$(if $(call is_on,V),,> $(LOG) 2>&1 || { cat $(LOG); exit 1; }))

# --- Settings. What depends on $(call settings,VARIABLES[,FOLDER]) is made again when one of them changes. ---

settings = $(patsubst %,$(or $2,$(BUILD))/settings/%.value,$1)

# As a prerequisite, this remakes its target unless that file holds the text.
unless_it_holds = $(if $(call differ,<$(strip $(file < $@))>,<$(strip $1)>),FORCE)
differ          = $(subst $1,,$2)$(subst $2,,$1)

.PHONY: FORCE
.PRECIOUS: %.value
%.value: $$(call unless_it_holds,$$($$(notdir $$*)))
	@mkdir -p $(@D) && printf '%s\n' $(call quote,$($(notdir $*))) > $@

# --- The build folder ---

# Make and the shell would take such a name apart, and work on other files.
UNSAFE := ' " ` \ $$ ; & | < > ( ) { } [ ] * ? \# % : =
ifneq ($(words <$(BUILD)>)$(if $(BUILD),,empty)$(filter -%,$(BUILD))$(strip \
      $(foreach sign,$(UNSAFE),$(findstring $(sign),$(value BUILD)))),1)
$(error BUILD is "$(value BUILD)"; it must name a folder, without spaces or any of $(UNSAFE))
endif

# A build marks a folder that it makes or finds empty, and `make clean` removes no other.
# Release 1.0.0 left no mark, so its default folder is known by another file.
MARK      := $(BUILD)/.made-by-v9938
IS_MARKED := [ -f $(MARK) ]$(if $(filter build,$(BUILD)), || [ -f build/installed.mk -a -d build/obj ])
MAKE_BUILD = mkdir -p $(BUILD) && files=$$(ls -A $(BUILD)) && { [ -n "$$files" ] || touch $(MARK); }
BUILDS    := $(filter-out clean help uninstall,$(or $(MAKECMDGOALS),all))

ifneq ($(if $(DRY_RUN),,$(BUILDS)),)
$(shell $(MAKE_BUILD))
endif

.PHONY: clean
clean: ## Remove the build folder, if a build has made it
	$(call step,REMOVE,$(BUILD))
	if $(IS_MARKED); then rm -rf $(BUILD); elif [ -n "$$(ls -A $(BUILD) 2>/dev/null)" ]; then \
	    echo "Nothing was removed: no build has made $(BUILD), so it may hold other files." >&2; exit 1; fi
	$(if $(BUILDS),$(MAKE_BUILD))
