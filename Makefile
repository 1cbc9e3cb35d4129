PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
PYTEST_FLAGS ?=

.PHONY: ci chromium code-server demo test test-system-python test-lowest lint wheel vsix dist check-vscode test-vscode test-emacs test-helix test-windows bench

demo: $(VENV)/.ready
	@$(BIN)/confusible check docs/sample.md; test $$? -eq 1

test: $(VENV)/.ready
	$(BIN)/python -m pytest -q --numprocesses auto --maxprocesses 8 --dist worksteal $(PYTEST_FLAGS)

# All that a change must pass. `.ci/run` makes these side by side, so those that begin with a long download are first.
ci: code-server $(VENV)/.train chromium test lint test-lowest test-system-python check-vscode dist test-vscode demo

ifneq ($(filter ci,$(MAKECMDGOALS)),)
# Without PyTorch, the tests of training would be skipped.
test demo: $(VENV)/.train
test-vscode: chromium $(VENV)/.train
# test-system-python runs those tests and more.
test: PYTEST_FLAGS += --ignore tests/prose/test_system_python.py
endif

test-system-python: $(VENV)/.ready
	bash .ci/test-system-python build/system-python $(BIN)/python

test-lowest: $(VENV)/.ready
	bash .ci/test-lowest build/lowest $(BIN)/python

lint: $(VENV)/.train
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

wheel: $(VENV)/.ready
	rm -rf dist
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir dist .

vsix: wheel vscode-client/node_modules/.ready
	rm -rf vscode-client/dist
	mkdir vscode-client/dist
	cp dist/*.whl vscode-client/dist/
	cp LICENSE vscode-client/
	$(BIN)/python vscode-client/bundle.py $(REPOSITORY)
	cd vscode-client && npm run package

# All that a release needs, in dist/.
dist: vsix
	$(BIN)/python -m build --sdist .
	cp vscode-client/confusible.vsix dist/
	bash .ci/try-dist $(BIN)/python

check-vscode: vscode-client/node_modules/.ready
	cd vscode-client && npm run lint && npm test

chromium:
	bash .ci/install-chromium

code-server: $(VENV)/.ready
	bash vscode-client/e2e/setup.sh build/code-server $(BIN)/python

# Needs Chromium on PATH: `make chromium`.
test-vscode: vsix code-server
	cd vscode-client && PATH="$(BIN):$$PATH" node --test e2e/extension.test.mjs

# Needs Emacs on PATH.
test-emacs: $(VENV)/.ready
	PATH="$(BIN):$$PATH" bash tests/editors/emacs/run.sh build/emacs

# Needs Helix and tmux on PATH.
test-helix: $(VENV)/.ready
	$(BIN)/python -m pytest -q tests/editors/helix/scenarios.py

# Needs Wine on PATH.
test-windows: $(VENV)/.ready
	bash tests/windows/run.sh build/windows $(BIN)/python

bench: $(VENV)/.ready
	$(BIN)/python -m pip install --quiet --editable '.[bench]'
	$(BIN)/python -m tests.benchmarks.speed $(TEXT)

$(VENV)/.ready: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("Confusible needs Python 3.11 or later" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable '.[test,lint]' build
	touch $@

# Few of PyTorch's thousands of modules are ever imported, so they are not compiled.
$(VENV)/.train: $(VENV)/.ready
	$(BIN)/python -m pip install --quiet --no-compile --editable '.[train]'
	touch $@

vscode-client/node_modules/.ready: vscode-client/package-lock.json
	cd vscode-client && npm ci
	touch $@
