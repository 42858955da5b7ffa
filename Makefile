# Each target sets up what it needs. `make run ARGS="--port 8000"` passes flags on.

PYTHON ?= python3
BIN := .venv/bin
IS_DEBIAN_ROOT := grep -qs '^ID=debian' /etc/os-release && [ "$$(id -u)" = 0 ]
APT_INSTALL := apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq

.PHONY: run test test-quick test-long test-browsers docs lint benchmark pins
.PHONY: ready kernels first-kernels packages browser other-browsers

run: .venv/installed
	$(BIN)/simplicial-dash serve $(ARGS)

test: ready
	$(BIN)/python -m pytest -n 2 --dist worksteal -m "not long and not other_browsers" $(ARGS)

test-quick: .venv/installed-tests kernels
	$(BIN)/python -m pytest -n 2 --dist worksteal --ignore tests/browser -m "not slow" $(ARGS)

test-long: ready
	$(BIN)/python -m pytest -n 2 --dist worksteal -m long $(ARGS)

test-browsers: ready other-browsers
	$(BIN)/python -m pytest -m other_browsers tests/browser $(ARGS)

docs: .venv/installed-docs
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir docs . build/manual
	@echo "The manual starts at build/manual/docs/index.html"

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

.venv/installed-docs: docs/requirements.txt .venv/installed
	$(BIN)/pip install --quiet -r $<
	touch $@

.venv/installed-benchmarks: benchmarks/requirements.txt .venv/installed-tests
	$(BIN)/pip install --quiet -r $<
	touch $@

# A Chromium on the PATH will do. Else Debian's package, or Playwright's own build.
browser: .venv/installed-tests
	@command -v chromium || command -v chromium-browser || command -v google-chrome || \
	if $(IS_DEBIAN_ROOT); then \
		$(APT_INSTALL) chromium; \
	else \
		$(BIN)/playwright install --with-deps chromium; \
	fi

OTHER_BROWSERS := firefox-esr webkit2gtk-driver xvfb
other-browsers:
	@{ command -v firefox || command -v firefox-esr; } && command -v WebKitWebDriver && \
	command -v Xvfb || \
	if $(IS_DEBIAN_ROOT); then \
		$(APT_INSTALL) --no-install-recommends $(OTHER_BROWSERS); \
	else \
		echo "Install these packages, as Debian names them: $(OTHER_BROWSERS)"; exit 1; \
	fi

# Rewrites the pinned versions from pyproject.toml. It needs uv.
PIN := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate
pins:
	$(PIN) pyproject.toml -o requirements.txt
	$(PIN) --group test -c requirements.txt -o tests/requirements.txt
	$(PIN) --group docs -c requirements.txt -c tests/requirements.txt -o docs/requirements.txt
