# `make help` lists the targets. Each part of the project keeps its rules in mk/.

BUILD        ?= build
VERILATOR    ?= verilator
YOSYS        ?= yosys
IVERILOG     ?= iverilog
VVP          ?= vvp
CLANG        ?= clang
CLANG_FORMAT ?= $(VENV)/bin/clang-format
CLANG_TIDY   ?= clang-tidy
PKG_CONFIG   ?= pkg-config
PYTHON       ?= python3
CFLAGS       ?= -O2 -g
WERROR       ?= -Werror
WARNINGS     := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 $(WERROR)
# Verilator warns on stderr. The newer ones also print their statistics.
VERILATOR_LINT = $(VERILATOR) --lint-only -Wall $(if $(WERROR),,-Wno-fatal) > /dev/null

# Not every shell expands the ~ in BUILD=~/x.
ifneq ($(filter ~/%,$(BUILD)),)
override BUILD := $(patsubst ~/%,$(HOME)/%,$(BUILD))
endif

VERSION := $(shell sed -n 's/^\#define V9938_VERSION "\(.*\)"/\1/p' csim/v9938.h)
RTL     := $(addprefix rtl/,$(file < rtl/v9938.f))
VDPSIM  := $(BUILD)/vdpsim
LIBRARY := $(BUILD)/libv9938.a
VENV    := $(BUILD)/venv

# The everyday goals use every core, unless -j says otherwise.
ifeq ($(MAKELEVEL)$(filter-out all run test test-all lint,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

.DELETE_ON_ERROR:
.SUFFIXES:
.SECONDEXPANSION:
.PHONY: all run test test-all lint help

all: $(VDPSIM) $(LIBRARY) ## Build vdpsim and libv9938

run: $(VDPSIM) ## Boot C-BIOS in lock-step and write the picture
	$(call step,RUN,C-BIOS in lock-step)
	$(VDPSIM) run --png $(BUILD)/boot.png
	@echo "The picture is $(BUILD)/boot.png"

test: suites ## The quick answer: lint, unit tests, traces, random lock-step, a synthesis check

test-all: suites ## The same, and the slow suites

lint: $$(LINTERS) ## Check the format of all code, and fail on any linter's warning

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z][a-z0-9%-]*:.*## / { printf "  make %-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)
	@echo "Missing tools are installed on the way, unless AUTO_INSTALL=no. Outputs go to BUILD=$(BUILD)."
	@echo "WERROR= lets a newer compiler's or Verilator's warnings pass. PROFILE=no builds sooner, and simulates slower."
	@echo "V=1 shows the commands. make test-NAME runs the tests of one file, verif/tests/*/test_NAME.*."

# The parts use what the first files define, and add to the lists that the last ones read.
FIRST := mk/common.mk mk/build.mk
LAST  := mk/suites.mk mk/needs.mk
include $(FIRST) $(filter-out $(FIRST) $(LAST),$(sort $(wildcard mk/*.mk))) $(LAST)
