# What the releases promised, as verif/compat/ has recorded it.

NEEDS_test-compat += yosys=$(YOSYS) libsdl2-dev=pc:sdl2

test-compat: export VERILATOR := $(VERILATOR)
test-compat: installed-files $(VENV)/pillow.installed
