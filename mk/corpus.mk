# The corpus: verif/corpus/ holds the cases, and `make corpus` writes them out as traces.

CORPUS_DIR     := $(BUILD)/corpus
CORPUS         := $(CORPUS_DIR)/cases.tsv
CORPUS_SOURCES := $(wildcard verif/corpus/*.py verif/corpus/cases/*.py)
RUN_PACKAGE     = PYTHONPATH=verif $(PYTHON) -B -m

NEEDS_corpus := python3=$(PYTHON)
NEEDS_all    += $(NEEDS_corpus)

.PHONY: corpus
corpus: $(CORPUS) ## Write the cases of `vdpsim check` as traces, in build/corpus

$(CORPUS): $(CORPUS_SOURCES)
	$(call step,CORPUS,$(@D))
	rm -f $(@D)/*.vdp && mkdir -p $(@D)
	$(RUN_PACKAGE) corpus $(@D)

SLOW_TESTS += test-corpus_rtl
test-corpus test-corpus_rtl: $(CORPUS)
