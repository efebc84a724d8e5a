# Linters. They find their files by themselves; clang-tidy takes those in TIDY_SOURCES.

NEEDS_lint   += clang-tidy=$(CLANG_TIDY) clang=$(CLANG) shellcheck=shellcheck \
                python3-venv=py:ensurepip iverilog=$(IVERILOG) check=pc:check
NEEDS_format := python3-venv=py:ensurepip

# Their verdicts change from release to release, so each comes from PyPI in one version.
PIP_linters      := ruff==0.6.9 mypy==2.5.0
PIP_clang-format := clang-format==14.0.6

SOURCE_FILES := $(shell find $(wildcard .ci csim docs examples fpga mk python setup.py tools verif) -type f -not -name '*.pyc')
C_FILES      := $(filter %.c %.h %.cpp %.hpp,$(SOURCE_FILES))
PYTHON_FILES := $(filter %.py %.pyi,$(SOURCE_FILES))
TYPED_FILES  := $(filter-out verif/tests/%,$(PYTHON_FILES))
SHELL_FILES   = $(shell grep -lIE '^\#!/(usr/)?bin/(env )?(ba)?sh' $(SOURCE_FILES))
TIDY_SOURCES += $(MODEL_SOURCES) $(HARNESS_SOURCES) verif/vdpsim/main.c $(wildcard verif/tests/*/*.c)

OWN_LINTERS := lint-format lint-tidy lint-analyzer lint-clang lint-rtl lint-shell lint-python
LINTERS     += $(OWN_LINTERS)
$(foreach target,$(OWN_LINTERS),$(eval NEEDS_$(target) = $$(NEEDS_lint)))
QUICK_TESTS += $(LINTERS)
SLOW_TESTS  += lint-analyzer
.PHONY: $(OWN_LINTERS) format

format: $(VENV)/linters.installed $(VENV)/clang-format.installed ## Format the C and the Python
	$(call step,FORMAT,C and Python)
	$(CLANG_FORMAT) -i $(C_FILES)
	$(VENV)/bin/ruff format --no-cache -q $(PYTHON_FILES)

lint-format: $(VENV)/clang-format.installed
	$(call step,LINT,the format of the C)
	$(CLANG_FORMAT) --dry-run -Werror $(C_FILES)

# clang-tidy's path analyzer takes several times as long as all its other checks, so it runs apart.
stamps_in = $(patsubst %.c,$(BUILD)/$1/%.ok,$(sort $(TIDY_SOURCES)))
lint-tidy: $$(call stamps_in,tidy)
lint-analyzer: $$(call stamps_in,analyzer)

TIDY_INPUTS := .clang-tidy $(filter %.h,$(C_FILES)) $(call settings,CLANG_TIDY HARNESS_CFLAGS)
define tidy
	$(call step,$1,$<)
	@mkdir -p $(@D)
	$(CLANG_TIDY) --quiet $2 $< -- -std=c11 -fno-caret-diagnostics $(HARNESS_CFLAGS)
	@touch $@
endef

$(BUILD)/tidy/%.ok: %.c $(TIDY_INPUTS)
	$(call tidy,TIDY,--checks='-clang-analyzer-*')

$(BUILD)/analyzer/%.ok: %.c $(TIDY_INPUTS)
	$(call tidy,ANALYZE,)

# People compile the model into their own programs, with either compiler.
lint-clang:
	$(call step,LINT,csim with clang)
	$(CLANG) -std=c11 $(WARNINGS) -fsyntax-only $(MODEL_SOURCES)

LINT_RTL = $(VERILATOR_LINT) -f rtl/v9938.f -y rtl
SHELLS  := $(basename $(notdir $(filter %8.v %8_pins.v,$(RTL))))
lint-rtl:
	$(call step,LINT,rtl)
	$(foreach top,$(SHELLS),$(foreach fitted,0 1,$(LINT_RTL) --default-language 1364-2005 --top-module $(top) \
	    $(patsubst %,-G%=$(fitted),$(call parts_of,$(top))) &&)) true
	for top in $(wildcard $(addprefix verif/vdpsim/engine/vdpsim_,fast.v wave.v) verif/tests/*/vdpsim_*.v); do \
	    for chip in V9938 V9958; do \
	    $(LINT_RTL) -DVDPSIM_$$chip -y verif/vdpsim/engine --top-module $$(basename $$top .v) $$top || exit; done; done
	@mkdir -p $(BUILD)
	! $(IVERILOG) -g2005 -Wall -Wno-sensitivity-entire-array -o $(BUILD)/lint.vvp $(RTL) 2>&1 | grep .

lint-shell:
	$(call step,LINT,shell scripts)
	shellcheck $(SHELL_FILES)

lint-python: $(VENV)/linters.installed $(VENV)/pillow.installed
	$(call step,LINT,Python)
	$(VENV)/bin/ruff check --no-cache -q $(PYTHON_FILES)
	$(VENV)/bin/ruff format --no-cache -q --check $(PYTHON_FILES)
	$(if $(TYPED_FILES),$(VENV)/bin/mypy --strict --cache-dir $(BUILD)/mypy $(TYPED_FILES))
