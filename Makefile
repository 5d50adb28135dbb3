PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
KERNELS := $(shell find src -name '_[!_]*.py' -o -name '*.pxd')

# The sanitizer's library must be loaded first, and the C++ library with it so that exceptions still work. GCC on Linux.
SANITIZED = PYTHONPATH=$(abspath build/sanitized) ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	LD_PRELOAD="$(shell $(CC) -print-file-name=libasan.so) $(shell $(CC) -print-file-name=libstdc++.so)"

.PHONY: demo test sweep lint bench docs packages sanitize sanitized fuzz clean

demo: $(VENV)/demo
	$(BIN)/exactgraph analyze examples/meetings.csv

test: $(VENV)/tools
	$(BIN)/pytest --numprocesses auto --dist worksteal

# The same tests on every small graph, where make test takes a sample.
sweep: $(VENV)/tools
	EXACTGRAPH_SWEEP=1 $(BIN)/pytest --numprocesses auto --dist worksteal

lint: $(VENV)/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

# make bench ONLY="chordal reading" runs some of them.
bench: $(VENV)/tools
	$(BIN)/pip install --quiet Cython ortools pymetis raphtory setuptools
	$(BIN)/python -m benchmarks $(ONLY)

docs: $(VENV)/tools
	$(BIN)/python -m tools.manual

packages: $(VENV)/tools
	$(BIN)/python -m tools.packages

sanitize: sanitized
	$(SANITIZED) $(BIN)/pytest --numprocesses auto --dist worksteal

# make fuzz ONLY="dot pajek" SECONDS=60
fuzz: sanitized
	$(BIN)/pip install --quiet atheris
	$(SANITIZED) $(BIN)/python -m tools.fuzz --seconds $(or $(SECONDS),600) $(ONLY)

# A second copy of the package, with bounds checks and AddressSanitizer.
sanitized: $(VENV)/tools
	EXACTGRAPH_CHECKED=address $(BIN)/pip install --quiet --no-deps --upgrade --target build/sanitized .

clean:
	rm -rf $(VENV) build dist src/*.egg-info
	find src -name '*.so' -delete

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

# The demo needs only the builds that this processor loads; the tests need the portable ones too.
$(VENV)/demo: export EXACTGRAPH_THIS_MACHINE = 1
$(VENV)/demo $(VENV)/built: pyproject.toml setup.py $(KERNELS) | $(BIN)/pip
	@echo "Compiling the kernels; this takes a minute or two."
	$(BIN)/pip install --quiet --no-compile --editable .
	$(BIN)/python -m compileall -q -j 0 src
	@touch $@

# The groups are read here because an older pip has no --group. The tests' children start faster with bytecode.
$(VENV)/tools: pyproject.toml | $(VENV)/built
	$(BIN)/python -c "import tomllib; groups = tomllib.load(open('pyproject.toml', 'rb'))['dependency-groups']; \
		print(*groups['test'], *groups['lint'], sep='\n')" > $(VENV)/tools.txt
	$(BIN)/pip install --quiet --requirement $(VENV)/tools.txt
	$(BIN)/python -m compileall -q -j 0 $(VENV)/lib/*/site-packages/numpy $(VENV)/lib/*/site-packages/scipy
	@touch $@
