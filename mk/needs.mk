# Installs what the goals lack, before anything is built.
#
# Debian packages: NEEDS_goal lists PACKAGE=PROBE, as mk/install-missing explains. A goal without
# such a list needs what `all` needs.
# PyPI packages: depend on $(VENV)/NAME.installed, and set PIP_NAME to the requirements.

# Anything but a yes forbids it.
export AUTO_INSTALL ?= yes

NEEDS_help  :=
NEEDS_clean :=
needs_of = $(if $(filter undefined,$(origin NEEDS_$1)),$(NEEDS_all),$(NEEDS_$1))
NEEDED := $(sort $(foreach goal,$(or $(MAKECMDGOALS),all),$(call needs_of,$(goal))))

# Make brings an included file up to date first, and starts afresh if it changed: here, whenever
# something was installed.
ifneq ($(if $(DRY_RUN)$(MAKE_RESTARTS)$(IN_SUITES),,$(NEEDED)),)
include $(BUILD)/installed.mk
$(BUILD)/installed.mk: FORCE
	@mkdir -p $(@D)
	@mk/install-missing $@ $(NEEDED)
endif

$(VENV)/bin/pip:
	$(call step,VENV,$(VENV))
	$(PYTHON) -m venv $(VENV)

.PRECIOUS: $(VENV)/%.installed
$(VENV)/%.installed: $$(call unless_it_holds,$$(PIP_$$*)) | $(VENV)/bin/pip
ifeq ($(call is_on,AUTO_INSTALL),)
	@echo "Missing from $(VENV): $(PIP_$*). Run: make $@ AUTO_INSTALL=yes" >&2; exit 1
else
	@echo "Installing from PyPI into $(VENV): $(PIP_$*) (AUTO_INSTALL=no forbids this)"
	flock $(VENV) $(VENV)/bin/pip install --quiet --disable-pip-version-check $(PIP_$*:%='%')
	@echo '$(PIP_$*)' > $@
endif
