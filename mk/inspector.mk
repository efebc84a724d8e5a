# The page of `vdpsim run --inspect`: its files go into vdpsim, and have linters and a test in a browser.

PAGE_FOLDER := verif/vdpsim/inspector/page

$(call objects_of,verif/vdpsim/inspector/inspector.c): $(wildcard $(PAGE_FOLDER)/*)

PIP_selenium          := selenium>=4.20,<5
NEEDS_test-inspector  += chromium=chromium chromium-driver=chromedriver pasmo=pasmo
NEEDS_test-events     += pasmo=pasmo
test-inspector: $(VENV)/selenium.installed $(VENV)/pillow.installed

# TypeScript's compiler checks plain JavaScript too: for names that are not declared or not used, and wrong types.
NEEDS_lint-page := node-typescript=tsc tidy=tidy python3-venv=py:ensurepip
.PHONY: lint-page
SLOW_TESTS += test-inspector lint-page
lint-page: $(VENV)/clang-format.installed ## Check the HTML and the JavaScript of the inspector's page
	$(call step,LINT,the inspector's page)
	$(CLANG_FORMAT) --dry-run -Werror $(PAGE_FOLDER)/*.js
	tidy -quiet -errors --drop-empty-elements no $(PAGE_FOLDER)/page.html
	tsc --allowJs --checkJs --noEmit --noUnusedLocals --noUnusedParameters --skipLibCheck --typeRoots $(PAGE_FOLDER) \
	    --target es2020 --lib es2020,dom,dom.iterable $(PAGE_FOLDER)/*.js

.PHONY: format-page
format: format-page
format-page: $(VENV)/clang-format.installed
	$(CLANG_FORMAT) -i $(PAGE_FOLDER)/*.js
