# Every target sets up what it needs in .venv. `make demo PYTHON=/path/to/python` chooses the interpreter.
PYTHON ?= python3 python3.13 python3.12 python3.11 python3.14 python3.15 python
BIN := .venv/bin
WINDOWS ?= $(CURDIR)/build/windows
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

.PHONY: demo test lint test-install test-windows test-newest

demo: .venv/player.stamp
	$(BIN)/handsong demo

# The engine compiles once, before the workers start. Live tests need the computer to themselves.
test: .venv/developer.stamp
	$(BIN)/python -c "from instrument.cli.terminal import compile_engine; compile_engine()"
	$(BIN)/python -m pytest -m "not live" --numprocesses auto
	$(BIN)/python -m pytest -m live

lint: .venv/developer.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

test-install: $(BIN)/pip
	sh tests/install.sh $(BIN)/python
	sh tests/wheels.sh $(BIN)/python

# With the camera: make test-windows EXTRA=camera
test-windows: .venv/developer.stamp
	sh tests/windows/setup.sh $(WINDOWS) $(BIN)/python $(EXTRA)
	HANDSONG_WINDOWS=$(WINDOWS) HANDSONG_NO_SKIPS=1 $(BIN)/python -m pytest --capture=no tests/windows/under_wine.py

# The MIDI tests on a Python of your choice, which needs no Praat: make test-newest PYTHON=python3.15
test-newest:
	$(firstword $(PYTHON)) -m venv --clear .venv-newest
	.venv-newest/bin/python -m pip install --quiet --disable-pip-version-check --editable . pytest hypothesis
	HANDSONG_NO_SKIPS=1 .venv-newest/bin/python -m pytest tests/controllers/midi

.venv/player.stamp: pyproject.toml | $(BIN)/pip
	@echo "Installing Handsong and its libraries into .venv"
	$(INSTALL) .
	@touch $@

.venv/developer.stamp: pyproject.toml | $(BIN)/pip
	@echo "Installing Handsong and its test tools into .venv"
	$(INSTALL) ".[test]"
	@touch $@ .venv/player.stamp

$(BIN)/pip:
	@found=; \
	for python in $(PYTHON); do \
		"$$python" -c "import sys; sys.exit(sys.version_info < (3, 11))" 2>/dev/null || continue; \
		found=$$python; \
		"$$python" -c "import ensurepip, venv" 2>/dev/null && exec "$$python" -m venv .venv; \
	done; \
	if [ -n "$$found" ]; then \
		echo "$$found cannot make a virtual environment. On Debian or Ubuntu: sudo apt install python3-venv"; \
	else \
		echo "Handsong needs Python 3.11 or later. Install it from python.org or your package manager."; \
	fi >&2; \
	exit 1
