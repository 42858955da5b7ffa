# Each target sets up what it needs. `make run ARGS="--port 8000"` passes flags on.

PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-long ready kernels first-kernels packages lint benchmark browser pins

run: .venv/installed
	$(BIN)/simplicial-dash serve $(ARGS)

test: ready
	$(BIN)/python -m pytest -n 2 --dist worksteal -m "not long" $(ARGS)

test-long: ready
	$(BIN)/python -m pytest -m long $(ARGS)

# The kernels compile while the tests' tools install.
ready: .venv/installed
	$(MAKE) --no-print-directory -j 2 kernels browser

kernels: .venv/installed
	$(BIN)/python -m simplicial_dash.warmup

lint: .venv/installed-tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: .venv/installed-benchmarks browser
	$(BIN)/python -m benchmarks $(ARGS)

.venv/installed: requirements.txt pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -c requirements.txt numba scipy
	$(MAKE) --no-print-directory -j 2 first-kernels packages
	touch $@

# The first screen's kernels compile while the other packages install. Should that fail, the
# server compiles them.
first-kernels:
	-$(BIN)/python -m simplicial_dash.warmup first-screen

packages:
	$(BIN)/pip install --quiet -r requirements.txt -e .

.venv/installed-tests: tests/requirements.txt .venv/installed
	$(BIN)/pip install --quiet -r $<
	touch $@

.venv/installed-benchmarks: benchmarks/requirements.txt .venv/installed-tests
	$(BIN)/pip install --quiet -r $<
	touch $@

# A Chromium on the PATH will do. Else Debian's package, or Playwright's own build.
browser: .venv/installed-tests
	@command -v chromium || command -v chromium-browser || command -v google-chrome || \
	if grep -qs '^ID=debian' /etc/os-release && [ "$$(id -u)" = 0 ]; then \
		apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium; \
	else \
		$(BIN)/playwright install --with-deps chromium; \
	fi

# Rewrites the pinned versions from pyproject.toml. It needs uv.
PIN := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate
pins:
	$(PIN) pyproject.toml -o requirements.txt
	$(PIN) --group test -c requirements.txt -o tests/requirements.txt
	$(PIN) --group docs -c requirements.txt -c tests/requirements.txt -o docs/requirements.txt
