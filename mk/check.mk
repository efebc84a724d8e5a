# `vdpsim check`: what it needs beside the program, and its tests.

# vdpsim holds the text of the shim, to compile it with the user's adapter.
$(BUILD)/obj/verif/vdpsim/check/build.o: verif/vdpsim/check/core_shim.cpp
$(VDPSIM): | $$(CORPUS)
HARNESS_LIBS += -ldl

CHECK_EXAMPLES := $(wildcard examples/check/*)
INSTALLED_DATA += $(CHECK_EXAMPLES)
