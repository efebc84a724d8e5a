# The C model without its short cuts, for test_plain_model.c. Its names begin with plain_ in place of v9938_,
# so that one program can hold both builds.

NM ?= nm

PLAIN_OBJECTS            := $(MODEL_SOURCES:%.c=$(BUILD)/obj/%.plain.o)
TEST_OBJECTS_plain_model := $(BUILD)/obj/plain_model.o

$(BUILD)/obj/csim/%.plain.o: csim/%.c $(call settings,C_COMMAND MODEL_FLAGS)
	$(call step,CC,$< without short cuts)
	@mkdir -p $(@D)
	$(COMPILE) $(MODEL_FLAGS) -DV9938_PLAIN -c -o $@ $<

$(TEST_OBJECTS_plain_model): $(PLAIN_OBJECTS)
	$(call step,LINK,$@)
	$(JOIN_MODEL) $^
	$(NM) -g --defined-only $@ | sed -n 's/.* v9938_\(.*\)/v9938_\1 plain_\1/p' > $@.names
	$(OBJCOPY) --redefine-syms=$@.names $@
	@# Under `make coverage`, each build brings a copy of gcov's library.
	$(OBJCOPY) --wildcard --keep-global-symbol='plain_*' $@
