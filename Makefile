# Every target sets up what it needs. Only Python 3.11 or later is assumed, and Node.js 20 for the extension.
SYSTEM_PYTHON ?= python3
PYTHON := .venv/bin/python
VENV := .venv/.installed
# Each worker process would otherwise compile the sources again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint clean

run: $(VENV)
	.venv/bin/symode solve examples
	.venv/bin/symode check --verbose examples

test: $(VENV)
	$(PYTHON) -m pytest

lint: $(VENV)
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy
	.venv/bin/lint-imports

clean:
	rm -rf .venv .cache .mypy_cache .ruff_cache .pytest_cache .import_linter_cache dist vscode-extension/node_modules

$(VENV): pyproject.toml
	test -x $(PYTHON) || $(SYSTEM_PYTHON) -m venv .venv
	$(PYTHON) -m pip install --quiet --editable '.[dev]'
	touch $@

include vscode-extension/extension.mk
