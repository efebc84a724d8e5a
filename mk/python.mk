# The Python package, and the benches that use the model from Python and SystemVerilog.

PIP_python-package := setuptools>=77 build>=1.2 cffi>=1.16 numpy>=1.22
PIP_python-stubs   := types-setuptools types-cffi
PIP_cocotb         := cocotb>=2,<3

PYTHON_PACKAGE := $(BUILD)/python
PYTHON_SOURCES := pyproject.toml setup.py MANIFEST.in LICENSE docs/python.md verif/training/model.c \
                  $(wildcard csim/*.[ch] python/v9938/*.*)
INSTALLED_DATA += $(wildcard examples/benches/*.*)

# By way of the sdist and the wheel, from a copy, since setuptools writes beside its sources. The tests of
# this one are quick, so it goes without the profile; test_pip.py builds the package as a user does.
$(PYTHON_PACKAGE)/installed: $(PYTHON_SOURCES) $(VENV)/python-package.installed
	$(call step,WHEEL,$(@D))
	rm -rf $(@D) && mkdir -p $(@D)/source && cp --parents $(PYTHON_SOURCES) $(@D)/source
	PROFILE=no $(VENV)/bin/python -m build --no-isolation -o $(@D) $(@D)/source > $(@D)/log 2>&1 || \
	    { cat $(@D)/log; exit 1; }
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --root-user-action=ignore --no-index --no-deps \
	    --target $(@D)/site $(@D)/*.whl
	touch $@

test-python test-benches: export PYTHONPATH = $(abspath $(PYTHON_PACKAGE))/site
test-python test-benches: $(PYTHON_PACKAGE)/installed
test-python: $(VENV)/pillow.installed
test-benches: $(VENV)/cocotb.installed
test-pip: $(VENV)/linters.installed
test-benches test-cmake: library-files

lint-python lint-cocotb: $(addprefix $(VENV)/,python-package.installed python-stubs.installed)

# cocotb refuses the newest Pythons, so `make test` does without it.
COCOTB_BENCH      := examples/benches/cocotb_bench.py
TYPED_FILES       := $(filter-out $(COCOTB_BENCH),$(TYPED_FILES))
NEEDS_lint-cocotb  = $(NEEDS_lint)
LINTERS           += lint-cocotb

.PHONY: lint-cocotb
lint-cocotb: $(VENV)/linters.installed $(VENV)/cocotb.installed
	$(call step,LINT,the types of $(COCOTB_BENCH))
	$(VENV)/bin/mypy --strict --cache-dir $(BUILD)/mypy-cocotb $(filter python/%,$(TYPED_FILES)) $(COCOTB_BENCH)

NEEDS_test-python  += python3-dev=pc:python3
NEEDS_test-benches += python3-dev=pc:python3
NEEDS_test-pip     += python3-dev=pc:python3 git=git
NEEDS_test-cmake   += cmake=cmake gcc-mingw-w64-x86-64-win32=x86_64-w64-mingw32-gcc
SLOW_TESTS         += test-benches test-cmake test-pip lint-cocotb
