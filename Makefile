VENV ?= .venv
ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := $(abspath $(VENV))/Scripts
else
PYTHON ?= python3
BIN := $(abspath $(VENV))/bin
endif
PIP := -m pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/pytest -q -n auto --maxprocesses 4

.PHONY: demo test test-data test-pages test-coq proofs lint docs baseline installs benchmark

demo: $(VENV)/.run
	@$(BIN)/suppsat demo

test: $(VENV)/.test
	$(PYTEST)

# DATA is a folder with baskets/, graphs/ and itemsets/, as docs/benchmarks.md describes. Some of these need Coq.
test-data: $(VENV)/.test
	SUPPSAT_DATA="$(abspath $(DATA))" $(PYTEST) -m public_data

# Needs Chromium.
test-pages: $(VENV)/.test $(VENV)/.browser docs
	$(PYTEST) -m "browser or notebooks"

# Needs Coq.
proofs: $(VENV)/.run
	$(BIN)/python -m suppsat.coq

test-coq: $(VENV)/.test
	$(PYTEST) -m "coq and not public_data"

lint: $(VENV)/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p suppsat
	$(BIN)/mypy benchmarks
	PYTHONPATH=. $(BIN)/lint-imports --no-cache

docs: $(VENV)/.docs $(VENV)/.notebooks
	$(BIN)/python notebooks/publish.py docs/notebooks
	$(BIN)/zensical build --strict --clean

baseline: $(VENV)/.run
	$(BIN)/suppsat compare --time-limit 60 --against benchmarks/baseline.json

installs: $(VENV)/.test
	PYTHON="$(BIN)/python" bash .ci/installs

benchmark: $(VENV)/.run
	$(BIN)/python benchmarks "$(DATA)" $(PARTS)

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

# Each stamp says that the package is installed with the extras of that name.
$(VENV)/.test: EXTRAS := [test,lint]
$(VENV)/.browser: EXTRAS := [browser]
$(VENV)/.notebooks: EXTRAS := [notebooks]
$(VENV)/.docs: EXTRAS := [docs]
$(addprefix $(VENV)/.,run test browser notebooks docs): pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	$(BIN)/python $(PIP) --constraint constraints.txt --editable ".$(EXTRAS)"
	@touch $@ $(VENV)/.run
