# `make help` lists the targets. Each part of the project keeps its rules in mk/.

BUILD        ?= build
VERILATOR    ?= verilator
YOSYS        ?= yosys
IVERILOG     ?= iverilog
VVP          ?= vvp
CLANG        ?= clang
CLANG_FORMAT ?= clang-format
CLANG_TIDY   ?= clang-tidy
PKG_CONFIG   ?= pkg-config
PYTHON       ?= python3
CFLAGS       ?= -O2 -g
WERROR       ?= -Werror
WARNINGS     := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 $(WERROR)
VERILATOR_LINT = $(VERILATOR) --lint-only -Wall $(if $(WERROR),,-Wno-fatal)

VERSION := $(shell sed -n 's/^\#define V9938_VERSION "\(.*\)"/\1/p' csim/v9938.h)
RTL     := $(addprefix rtl/,$(file < rtl/v9938.f))
VDPSIM  := $(BUILD)/vdpsim
LIBRARY := $(BUILD)/libv9938.a
VENV    := $(BUILD)/venv

# The everyday goals use every core, unless -j says otherwise.
ifeq ($(MAKELEVEL)$(filter-out all run test lint,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

.DELETE_ON_ERROR:
.SUFFIXES:
.SECONDEXPANSION:
.PHONY: all run test lint help clean

all: $(VDPSIM) $(LIBRARY) ## Build vdpsim and libv9938

run: $(VDPSIM) ## Boot C-BIOS in lock-step and write the picture
	$(VDPSIM) run --png $(BUILD)/boot.png
	@echo "The picture is $(BUILD)/boot.png"

test: lint ## Lint, unit tests, traces, seeded random lock-step, a synthesis check

lint: ## Check the format of all code, and fail on any linter's warning

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z][a-z0-9%-]*:.*## / { printf "  make %-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)
	@echo "Missing tools are installed on the way, unless AUTO_INSTALL=no. Outputs go to BUILD=$(BUILD)."
	@echo "WERROR= lets a newer compiler's or Verilator's warnings pass. PROFILE=no builds sooner, and simulates slower."

clean: ## Remove all that was built
	rm -rf $(BUILD)

# The parts add to the lists of build.mk and of each other, so needs.mk, which reads them, is last.
include mk/build.mk $(filter-out mk/build.mk mk/needs.mk,$(sort $(wildcard mk/*.mk))) mk/needs.mk
