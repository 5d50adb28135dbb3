PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
KERNELS := $(shell find src -name '_[!_]*.py' -o -name '*.pxd')

.PHONY: demo test lint bench clean

demo: $(VENV)/built
	$(BIN)/exactgraph analyze examples/meetings.csv

test: $(VENV)/tools
	$(BIN)/pytest --numprocesses auto --dist worksteal

lint: $(VENV)/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# make bench ONLY="chordal reading" runs some of them.
bench: $(VENV)/tools
	$(BIN)/python -m benchmarks $(ONLY)

clean:
	rm -rf $(VENV) build dist src/*.egg-info
	find src -name '*.so' -delete

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/built: pyproject.toml setup.py $(KERNELS) | $(BIN)/pip
	@echo "Compiling the kernels; this takes a minute or two."
	$(BIN)/pip install --quiet --editable .
	$(BIN)/python -m compileall -q src
	@touch $@

# The groups are read here because an older pip has no --group.
$(VENV)/tools: pyproject.toml | $(VENV)/built
	$(BIN)/python -c "import tomllib; groups = tomllib.load(open('pyproject.toml', 'rb'))['dependency-groups']; \
		print(*groups['test'], *groups['lint'], sep='\n')" > $(VENV)/tools.txt
	$(BIN)/pip install --quiet --requirement $(VENV)/tools.txt
	@touch $@
