# vdpsim's includes point one way: a file includes only from its own folder and those before it here.
# The command line, in verif/vdpsim itself, is above them all.

LAYERS := base engine formats msx output inspector fuzz check

NEEDS_lint-layers :=

.PHONY: lint-layers
LINTERS += lint-layers
lint-layers:
	$(call step,LINT,the includes of vdpsim)
	allowed='v9938\.h|picture_area\.h'; for layer in $(LAYERS); do \
	    allowed="$$allowed|$$layer/[a-z0-9_]+\.h(pp)?"; \
	    if grep -rn '#include "' verif/vdpsim/$$layer | grep -Ev "#include \"($$allowed)\""; then \
	        echo "$$layer/ must not include that. The order is: $(LAYERS)"; exit 1; fi; \
	done
